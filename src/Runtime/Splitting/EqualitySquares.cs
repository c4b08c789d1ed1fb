using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Splitting;

/// <summary>
/// The square ρ·(a'x − b)² of an equality is zero at every feasible point, so adding it to the objective changes no value that matters.
/// It does raise the matrix along a, and the remainder then has to be convex only in the directions that the row allows.
/// </summary>
internal sealed class EqualitySquares(Problem problem)
{
    /// <summary>The eigenvalue that a square adds to the matrix scaled to a unit diagonal. More gains next to nothing.</summary>
    private const double Lift = 10;

    private const int MaxRowsPerComponent = 20;

    private readonly ILookup<int, LinearRow> rowsByFirstVariable =
        problem.Rows.Where(row => row.Lower == row.Upper && row.Coefficients.Count > 1).ToLookup(row => row.Coefficients.Indices[0]);

    private readonly List<(int, double)> linear = [];
    private double constant;

    private double[] Diagonal => field ??= new double[problem.Variables.Length];

    /// <summary>The component with the quadratic part of the squares of the equalities that lie within it.</summary>
    public Component AddTo(Component component)
    {
        var variables = component.Variables;
        var rows = variables.SelectMany(variable => rowsByFirstVariable[variable])
            .Where(row => Array.TrueForAll(row.Coefficients.Indices, index => Array.BinarySearch(variables, index) >= 0))
            .Take(MaxRowsPerComponent).ToArray();
        if (rows.Length == 0)
            return component;

        var normals = new List<SparseVector>();
        component.AddDiagonal(Diagonal);
        foreach (var row in rows)
        {
            var weight = Lift / row.Coefficients.Entries().Sum(entry => entry.Value * entry.Value / Diagonal[entry.Index]);
            if (!(weight > 0))
                continue;
            normals.Add(row.Coefficients.Times(Math.Sqrt(weight)));
            linear.AddRange(row.Coefficients.Times(-2 * weight * row.Upper).Entries());
            constant += weight * row.Upper * row.Upper;
        }

        Array.ForEach(variables, variable => Diagonal[variable] = 0);
        return component.With(new SquaresTerm([.. normals]));
    }

    /// <summary>The function with the linear and constant parts of the squares added so far.</summary>
    public QuadraticFunction Complete(QuadraticFunction function) => linear.Count == 0
        ? function
        : function with { Constant = function.Constant + constant, Linear = SparseVector.Of(function.Linear.Entries().Concat(linear)) };
}
