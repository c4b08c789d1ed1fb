using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.NodeSolvers.Subsets;

/// <summary>
/// A problem that only chooses columns: minimise Constant − 2b'x + x'Gx, for a positive definite G and free x, with at most so many switches on.
/// G is scaled to a unit diagonal.
/// </summary>
internal sealed record LeastSquares(Problem Problem, int[] Columns, double[] Scales, SquareMatrix Gram, double[] Correlations)
{
    private const int MaxColumns = 1000;

    /// <summary>A column that the others explain this well makes the updates of the inverse too inexact.</summary>
    private const double MaxInflation = 1e9;

    public required int[] Switches { get; init; }

    public required int Limit { get; init; }

    /// <summary>A bound on the rounding error in a fit's value, which is taken off every bound.</summary>
    public required double Margin { get; init; }

    /// <summary>The problem in this form, or null if it has bounds, other rows, costs on switches, or dependent columns.</summary>
    public static LeastSquares? Of(Problem problem)
    {
        var variables = problem.Variables;
        var kinds = Enumerable.Range(0, variables.Length).ToLookup(index => variables[index].Kind);
        var (columns, switches) = (kinds[VariableKind.Continuous].ToArray(), kinds[VariableKind.Binary].ToArray());
        if (problem.QuadraticRows.Length > 0 || kinds.Contains(VariableKind.Integer) || columns.Length is 0 or > MaxColumns
            || Array.Exists(columns, index => double.IsFinite(variables[index].Lower) || double.IsFinite(variables[index].Upper))
            || LimitOf(problem, switches) is not { } limit
            || problem.Objective.Terms.SelectMany(term => term.UsedVariables()).Concat(problem.Objective.Linear.Indices)
                .Any(index => variables[index].IsInteger))
        {
            return null;
        }

        var places = new int[variables.Length];
        for (var place = 0; place < columns.Length; place++)
            places[columns[place]] = place;
        var gram = new SquareMatrix(columns.Length);
        Array.ForEach(problem.Objective.Terms, term => term.AddTo(gram, places));
        var scales = Array.ConvertAll(Symmetric.Diagonal(gram), entry => 1 / Math.Sqrt(entry));
        var slopes = problem.Objective.Linear.Renumbered(places).ToDense(columns.Length);
        double[] correlations = [.. slopes.Select((slope, place) => -slope * scales[place] / 2)];
        gram = gram.Scaled(scales);
        var rounding = Tolerances.Rounding * Math.Abs(problem.Objective.Constant);
        return MarginOf(gram, correlations) is { } margin
            ? new LeastSquares(problem, columns, scales, gram, correlations) { Switches = switches, Limit = limit, Margin = margin + rounding }
            : null;
    }

    /// <summary>The only row counts every switch. A least count changes nothing, as a free variable that is on may still be zero.</summary>
    private static int? LimitOf(Problem problem, int[] switches)
    {
        if (problem.Rows is not [var row] || !row.Coefficients.Indices.AsSpan().SequenceEqual(switches) || switches.Length == 0)
            return null;
        var unit = row.Coefficients.Values[0];
        var limit = Math.Floor(Math.Max(row.Lower / unit, row.Upper / unit) + 1e-9);
        var isCount = Array.TrueForAll(row.Coefficients.Values, value => value == unit)
            && limit >= Math.Min(row.Lower / unit, row.Upper / unit) - 1e-9;
        return isCount && limit >= 0 && limit < switches.Length ? (int)limit : null;
    }

    /// <summary>Rounding of ε in G moves a fit's value by about ε·|x|², and no fit has |x|² above trace(G⁻¹)·b'G⁻¹b.</summary>
    private static double? MarginOf(SquareMatrix gram, double[] correlations)
    {
        var cholesky = new Cholesky();
        cholesky.Load(gram);
        if (!cholesky.TryFactor())
            return null;
        var inverse = cholesky.Invert();
        var (inflation, explained) = (0.0, 0.0);
        for (var i = 0; i < gram.Size; i++)
        {
            inflation += inverse[(i * cholesky.Stride) + i];
            explained += correlations[i] * Dense.Dot(correlations, inverse[(i * cholesky.Stride)..]);
        }

        return inflation <= MaxInflation ? 1e-15 * inflation * explained : null;
    }
}
