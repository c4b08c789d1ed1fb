using OnOffQp.Numerics;

namespace OnOffQp.Problems;

/// <summary>The test that every reported solution passes. Bounds, whole values and the on-off rules hold exactly, rows up to rounding.</summary>
internal static class SolutionCheck
{
    /// <summary>Rounds whole variables, sets what is off to zero, and moves the rest into their bounds.</summary>
    public static void Snap(Problem problem, Span<double> point)
    {
        var variables = problem.Variables;
        for (var index = 0; index < variables.Length; index++)
        {
            var value = variables[index].IsInteger ? Math.Round(point[index]) : point[index];
            var isOff = variables[index].IsOnOff && point[variables[index].Switch] < 0.5;

            // Adding zero turns −0 into 0.
            point[index] = isOff ? 0 : Math.Min(Math.Max(value, variables[index].Lower), variables[index].Upper) + 0.0;
        }
    }

    /// <summary>Whether the point is a solution.</summary>
    public static bool Holds(Problem problem, double[] point) =>
        HoldsBounds(problem, point) && RowStanding.AllOf(problem, point).All(row => row.Breach <= row.Tolerance);

    /// <summary>
    /// The same for a problem with only linear rows, under other limits, and without allocating. The point has not been projected, so only the
    /// terms of its continuous variables earn a row any tolerance beyond rounding.
    /// </summary>
    public static bool HoldsWithin(Problem problem, double[] point, double[] lower, double[] upper)
    {
        for (var i = 0; i < lower.Length; i++)
        {
            var row = RowStanding.Of(problem.Rows[i].Coefficients, lower[i], upper[i], problem.Variables, point);
            if (row.Breach <= 0)
                continue;
            var movable = 0.0;
            foreach (var (variable, value) in row.Slopes.Entries())
                movable += problem.Variables[variable].IsInteger ? 0 : Math.Abs(value * point[variable]);
            if (!(row.Breach <= Math.Min(row.Tolerance, (Tolerances.Row * movable) + (Tolerances.Slope * row.Size))))
                return false;
        }

        return HoldsBounds(problem, point);
    }

    /// <summary>Whether the point meets every rule but the rows.</summary>
    public static bool HoldsBounds(Problem problem, ReadOnlySpan<double> point)
    {
        for (var index = 0; index < point.Length; index++)
        {
            var (variable, value) = (problem.Variables[index], point[index]);
            var isOff = variable.IsOnOff && point[variable.Switch] == 0;
            if (isOff ? value != 0 : !(value >= variable.Lower && value <= variable.Upper && double.IsFinite(value)))
                return false;
            if (variable.IsInteger && value != Math.Round(value))
                return false;
        }

        return true;
    }
}
