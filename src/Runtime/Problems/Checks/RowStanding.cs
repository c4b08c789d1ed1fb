using OnOffQp.Numerics;

namespace OnOffQp.Problems;

/// <summary>How a linear or quadratic row stands at a point.</summary>
/// <param name="Slopes">The row's gradient there.</param>
/// <param name="Breach">How far the nearer limit is passed; negative if there is room.</param>
/// <param name="Side">+1 if that is the upper limit, −1 if the lower.</param>
/// <param name="Size">The size of the row's terms.</param>
/// <param name="Tolerance">The breach that a solution may have.</param>
internal readonly record struct RowStanding(SparseVector Slopes, double Breach, int Side, double Size, double Tolerance)
{
    /// <summary>The linear rows and then the quadratic ones.</summary>
    public static IEnumerable<RowStanding> AllOf(Problem problem, double[] point)
    {
        foreach (var row in problem.Rows)
            yield return Of(row.Coefficients, row.Lower, row.Upper, problem.Variables, point);

        var scratch = new SparseSum(problem.QuadraticRows.Length > 0 ? point.Length : 0);
        foreach (var row in problem.QuadraticRows)
            yield return Of(row.IsCone ? Multiplied(row, point) : row.Function, problem.Variables, point, scratch);
    }

    public static RowStanding Of(SparseVector row, double lower, double upper, Variable[] variables, double[] point)
    {
        var activity = ExactSum.Of(row, point);
        var (above, below) = (Excess(activity.Total, upper), Excess(-activity.Total, -lower));
        var size = activity.Size + Math.Abs(activity.Value);
        var tolerance = Math.Max(above, below) > 0 ? RowTolerance.Of(size, RowTolerance.LeastStep(row, variables)) : 0;
        return new(row, Math.Max(above, below), above >= below ? 1 : -1, size, tolerance);

        static double Excess(DoubleDouble value, double limit) => double.IsFinite(limit) ? (value - limit).Value : -limit;
    }

    /// <summary>
    /// A cone is Terms(x) + s·(Linear'x + Constant) ≤ 0. This function has the same value and gradient at the point. At s = 0, where the product
    /// says nothing of the linear part, it is that part if it is broken.
    /// </summary>
    private static QuadraticFunction Multiplied(QuadraticRow cone, double[] point)
    {
        var (linear, divisor) = (cone.Function with { Terms = [] }, point[cone.Divisor]);
        var value = linear.Evaluate(point);
        if (divisor == 0 && value > 0 && cone.Function.EvaluateTerms(point) == 0)
            return linear;

        var slopes = SparseVector.Of([.. linear.Linear.Times(divisor).Entries(), (cone.Divisor, value)]);
        return new(divisor * (linear.Constant - value), slopes, cone.Function.Terms);
    }

    /// <summary>Rounding the point alone moves the row by a share of Σ |slope·x|.</summary>
    private static RowStanding Of(QuadraticFunction function, Variable[] variables, double[] point, SparseSum scratch)
    {
        var (sum, slopes) = (function.Sum(point), function.Gradient(point, scratch));
        var size = sum.Size + ExactSum.Of(slopes, point).Size;
        return new(slopes, sum.Value, 1, size, RowTolerance.Of(size, slopes.Count > 0 ? RowTolerance.LeastStep(slopes, variables) : 0));
    }
}
