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

    /// <summary>Adds the quadratic part of the squares of the equalities that lie within the component.</summary>
    public void AddTo(Component component)
    {
        var (variables, matrix) = (component.Variables, component.Matrix);
        var diagonal = Symmetric.Diagonal(matrix);
        var rows = variables.SelectMany(variable => rowsByFirstVariable[variable])
            .Select(row => (Row: row, Places: Array.ConvertAll(row.Coefficients.Indices, index => Array.BinarySearch(variables, index))))
            .Where(candidate => Array.TrueForAll(candidate.Places, place => place >= 0));
        foreach (var (row, places) in rows.Take(MaxRowsPerComponent))
        {
            var normal = new SparseVector(places, row.Coefficients.Values).ToDense(variables.Length);
            var weight = Lift / places.Sum(place => normal[place] * normal[place] / diagonal[place]);
            if (!(weight > 0))
                continue;
            Dense.Scale(Math.Sqrt(weight), normal);
            foreach (var place in places)
                Dense.AddScaled(normal[place], normal, matrix.Row(place));
            linear.AddRange(row.Coefficients.Times(-2 * weight * row.Upper).Entries());
            constant += weight * row.Upper * row.Upper;
        }
    }

    /// <summary>The function with the linear and constant parts of the squares added so far.</summary>
    public QuadraticFunction Complete(QuadraticFunction function) => linear.Count == 0
        ? function
        : function with { Constant = function.Constant + constant, Linear = SparseVector.Of(function.Linear.Entries().Concat(linear)) };
}
