using OnOffQp.LinearAlgebra;

namespace OnOffQp.Problems;

/// <summary>The test that every reported solution passes. Bounds, whole values and the on-off rules hold exactly, rows up to rounding.</summary>
internal static class SolutionCheck
{
    /// <summary>A row may be missed by this share of the size of its terms.</summary>
    public const double RelativeTolerance = 1e-8;

    /// <summary>And by this share of its coefficients times the largest value, which matters where all its terms are near zero.</summary>
    private const double FloorTolerance = 1e-9;

    /// <summary>Rounds whole variables, sets what is off to zero, and moves the rest into their bounds.</summary>
    public static void Snap(Problem problem, Span<double> point)
    {
        var variables = problem.Variables;
        for (var index = 0; index < variables.Length; index++)
        {
            var value = variables[index].IsWhole ? Math.Round(point[index]) : point[index];
            var isOff = variables[index].IsOnOff && point[variables[index].Switch] < 0.5;

            // Adding zero turns −0 into 0.
            point[index] = isOff ? 0 : Math.Min(Math.Max(value, variables[index].Lower), variables[index].Upper) + 0.0;
        }
    }

    /// <summary>Whether the point is a solution, with the rows' tolerances widened by a factor.</summary>
    public static bool Holds(Problem problem, ReadOnlySpan<double> point, double leniency = 1)
    {
        var largest = 1.0;
        for (var index = 0; index < point.Length; index++)
        {
            var (variable, value) = (problem.Variables[index], point[index]);
            var isOff = variable.IsOnOff && point[variable.Switch] == 0;
            if (isOff ? value != 0 : !(value >= variable.Lower && value <= variable.Upper && double.IsFinite(value)))
                return false;
            if (variable.IsWhole && value != Math.Round(value))
                return false;
            largest = Math.Max(largest, Math.Abs(value));
        }

        foreach (var row in problem.Rows)
        {
            var activity = row.Coefficients.Dot(point);
            var breach = Math.Max(row.Lower - activity, activity - row.Upper);
            if (breach > 0 && breach > leniency * Tolerance(problem, row.Coefficients, point, largest))
                return false;
        }

        foreach (var (_, function) in problem.QuadraticRows)
        {
            var own = RelativeTolerance * (Math.Abs(function.Constant) + function.EvaluateTerms(point));
            if (function.Evaluate(point) > leniency * ((10 * own) + Tolerance(problem, function.Linear, point, largest) + 1e-14))
                return false;
        }

        return true;
    }

    private static double Tolerance(Problem problem, SparseVector row, ReadOnlySpan<double> point, double largest)
    {
        var (terms, floor) = (0.0, 0.0);
        for (var k = 0; k < row.Count; k++)
        {
            terms += Math.Abs(row.Values[k] * point[row.Indices[k]]);
            floor = Math.Max(floor, problem.Variables[row.Indices[k]].IsWhole ? 0 : Math.Abs(row.Values[k]) * largest);
        }

        return (RelativeTolerance * terms) + (FloorTolerance * floor);
    }
}
