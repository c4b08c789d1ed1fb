using OnOffQp.Numerics;

namespace OnOffQp.Problems;

/// <summary>How far a row may be missed. Beyond rounding, neither a big M nor another variable's size widens it.</summary>
internal static class RowTolerance
{
    /// <summary>A breach is never more than the row's weakest variable could make up by moving this share of a step.</summary>
    private const double MaxSteps = 1e-7;

    /// <summary>A limit may be what rounding left of a difference, so even a row whose terms vanish may miss by this share of a step.</summary>
    private const double MinSteps = 1e-14;

    /// <summary>The tolerance, given the size of the row's terms and its <see cref="LeastStep"/>.</summary>
    public static double Of(double size, double leastStep) =>
        (Tolerances.Rounding * size) + Math.Min(Tolerances.Row * size, MaxSteps * leastStep) + (MinSteps * leastStep);

    /// <summary>
    /// The limit that the row meets with all its variables at 0. Where one of them is on-off, such a limit is taken as 0, or it would force a switch
    /// on that a solution may leave off.
    /// </summary>
    public static double Residue(SparseVector row, Variable[] variables)
    {
        foreach (var variable in row.Indices)
        {
            if (variables[variable].IsOnOff)
                return Of(0, LeastStep(row, variables));
        }

        return 0;
    }

    /// <summary>The least that any one variable adds to the row by moving 1, or as far as its bounds reach if that is less.</summary>
    public static double LeastStep(SparseVector row, ReadOnlySpan<Variable> variables)
    {
        var least = double.PositiveInfinity;
        for (var k = 0; k < row.Count; k++)
        {
            if (Math.Abs(row.Values[k]) * Math.Min(variables[row.Indices[k]].Reach, 1) is > 0 and var step)
                least = Math.Min(least, step);
        }

        return double.IsFinite(least) ? least : row.Count == 0 ? 1 : Dense.LargestMagnitude(row.Values);
    }
}
