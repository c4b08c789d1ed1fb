using System.Runtime.InteropServices;
using OnOffQp.Numerics;

namespace OnOffQp.Problems;

/// <summary>
/// Moves the continuous variables of a nearly feasible point onto the rows, by Newton's method. Each moves in proportion to its distance from
/// its bounds and from 0, so what rests there stays there. A row whose terms are within its tolerance counts as met: mending it would take them
/// to 0, and with them every value that decays into them.
/// </summary>
internal static class Projection
{
    private const int MaxSteps = 10;
    private const double Regularisation = 1e-10;

    /// <summary>A breach of this share of a row's terms is not worth a step.</summary>
    private const double Met = 1e-12;

    /// <summary>The solution that a snapped point leads to, or null.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="point">The point, which is not changed.</param>
    /// <param name="tight">A row with less room than this share of its terms is made tight.</param>
    /// <param name="deadline">Ends the steps.</param>
    /// <param name="share">Whatever its tolerance, no row may be missed by more than this share of its terms.</param>
    public static double[]? Of(Problem problem, double[] point, double tight, Deadline deadline, double share = double.PositiveInfinity)
    {
        var (solution, last, met) = (default(double[]), double.PositiveInfinity, Math.Min(Met, share));
        for (var steps = 0; ; steps++)
        {
            var held = RowStanding.AllOf(problem, point).Where(row => !(row.Breach < -Math.Max(tight, Met) * row.Size))
                .Select(row => Math.Max(row.Size, row.Breach) < row.Tolerance && double.IsInfinity(share) ? row with { Breach = 0 } : row).ToList();
            if (held.TrueForAll(row => row.Breach <= row.Tolerance && !(row.Breach > share * row.Size)))
                solution = point;

            var worst = held.Select(row => IsMet(row, tight > 0 && steps == 0) ? 0 : Math.Abs(row.Breach) / row.Size).DefaultIfEmpty().Max();
            if (worst == 0 || steps == MaxSteps || !(worst < (steps > 3 ? last : 2)) || Step(problem, point, held, deadline) is not { } next)
                return solution;
            (point, last) = (next, worst);
        }

        bool IsMet(RowStanding row, bool mustBeTight) =>
            row.Breach <= Math.Min(row.Tolerance, met * row.Size) && !(mustBeTight && row.Breach < -met * row.Size);
    }

    /// <summary>The least u with A·W·u = −breach, for the weights W and the held rows A, each scaled to a largest entry of 1.</summary>
    private static double[]? Step(Problem problem, double[] point, List<RowStanding> held, Deadline deadline)
    {
        double[] weights = [.. problem.Variables.Zip(point, Weight)];
        var (positions, entries, right) = (new List<(int, int)>(), new List<Binary64>(), new List<Binary64>(new Binary64[point.Length]));
        foreach (var row in held)
        {
            var largest = row.Slopes.Entries().Select(entry => Math.Abs(entry.Value) * weights[entry.Index]).DefaultIfEmpty().Max();
            if (largest == 0 && row.Breach > row.Tolerance)
                return null;
            if (largest == 0)
                continue;

            foreach (var (variable, slope) in row.Slopes.Entries().Where(entry => weights[entry.Index] > 0))
            {
                positions.Add((right.Count, variable));
                entries.Add(slope * weights[variable] / largest);
            }

            right.Add(-row.Side * row.Breach / largest);
        }

        if (TryAnalyse(right.Count, positions) is not { } factors
            || !factors.Factor(CollectionsMarshal.AsSpan(entries), [.. right.Select((_, k) => k < point.Length ? 1 : -Regularisation)], deadline))
        {
            return null;
        }

        factors.Solve(CollectionsMarshal.AsSpan(right));
        var next = point.Select((value, j) => weights[j] > 0 ? Moved(problem.Variables[j], value, weights[j], right[j].Value) : value).ToArray();
        return Array.TrueForAll(next, double.IsFinite) ? next : null;
    }

    private static SparseLdl<Binary64>? TryAnalyse(int size, List<(int, int)> positions)
    {
        try
        {
            return new(size, CollectionsMarshal.AsSpan(positions));
        }
        catch (FactorTooLargeException)
        {
            return null;
        }
    }

    private static double Weight(Variable variable, double x) =>
        variable.IsInteger || x == 0 ? 0 : Math.Min(Math.Abs(x), Math.Min(x - variable.Lower, variable.Upper - x));

    /// <summary>A step of nearly the whole distance is meant to arrive.</summary>
    private static double Moved(Variable variable, double value, double weight, double share) =>
        variable.Rounded(Math.Clamp(value + (weight * share), variable.Lower, variable.Upper), 1e-6 * weight);
}
