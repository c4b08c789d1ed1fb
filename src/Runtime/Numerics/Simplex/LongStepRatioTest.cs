using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics.Simplex;

/// <summary>
/// Chooses the entering variable. The step passes breakpoints, flipping their variables to the other bound, for as long as the dual objective
/// rises. Breakpoints within the tolerance of each other form a group, of which the largest pivot enters (Harris).
/// </summary>
internal sealed class LongStepRatioTest(Basis basis)
{
    private const double MinPivot = 1e-9;

    /// <summary>A shorter step is preferred to a pivot below this share of an earlier one.</summary>
    private const double MinPivotShare = 1e-2;

    private Breakpoint[] breakpoints = [];

    public long Work { get; private set; }

    /// <summary>By <see cref="Rest"/>, from its least value: the way in which a variable can move.</summary>
    private static ReadOnlySpan<double> Directions => [-1, 0, 1, 0];

    /// <summary>The number of variables that the step passes.</summary>
    public int FlipCount { get; private set; }

    public int Flipped(int index) => breakpoints[index].Variable;

    /// <summary>The entering variable; negative if the dual objective rises without end.</summary>
    /// <param name="row">The leaving row of the tableau.</param>
    /// <param name="breach">The leaving variable less the bound that it breaks.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Choose(IndexedVector row, double breach)
    {
        var slope = Math.Abs(breach) - (SteepestEdge.PrimalTolerance / 2);
        var count = Narrow(Collect(row, Math.Sign(breach)), slope);
        var (entering, largest, passed) = (-1, 0.0, 0);
        while (passed < count)
        {
            var limit = double.PositiveInfinity;
            foreach (ref var point in breakpoints.AsSpan(passed..count))
                limit = double.MinNative(limit, point.Ratio + (Basis.DualTolerance / point.Pivot));

            var (start, best) = (passed, passed);
            (passed, slope) = Pass(passed, count, limit, slope);
            for (var k = start + 1; k < passed; k++)
                best = breakpoints[k].Pivot > breakpoints[best].Pivot ? k : best;
            if (breakpoints[best].Pivot >= MinPivotShare * largest)
                (entering, FlipCount, largest) = (breakpoints[best].Variable, start, Math.Max(largest, Math.Min(breakpoints[best].Pivot, 1)));
            if (!(slope > 0) || passed == start)
                return entering;
        }

        return slope > DualSimplex.MinInfeasibility ? -1 : entering;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Collect(IndexedVector row, int sign)
    {
        Buffers.Reserve(ref breakpoints, row.Count);
        var (points, rests, costs, entries, count) = (breakpoints, basis.Rests, basis.ReducedCosts, row.Values, 0);
        foreach (var variable in row.Indices)
        {
            // Whether a variable blocks is as good as random, so it is written down in any case, and counted without a jump.
            var (rest, entry) = (rests[variable], sign * entries[variable]);
            var direction = rest == Rest.Free ? Math.CopySign(1, entry) : Directions[(int)rest + 1];
            points[count] = new(variable, direction * entry, direction * costs[variable]);
            count += direction * entry > MinPivot ? 1 : 0;
        }

        foreach (ref var point in points.AsSpan(0, count))
            point = point with { Ratio = double.MaxNative(point.Ratio, 0) / point.Pivot };
        Work += (5 * row.Count) + (6 * count);
        return count;
    }

    /// <summary>Moves to the front some breakpoints among which the step ends, in a few passes, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Narrow(int count, double slope)
    {
        var passed = 0;
        while (passed < count && slope > 0)
        {
            var least = double.PositiveInfinity;
            foreach (ref var point in breakpoints.AsSpan(passed..count))
                least = double.MinNative(least, point.Ratio);
            var start = passed;
            (passed, slope) = Pass(passed, count, (4 * least) + 1e-6, slope);
            if (passed == start)
                break;
        }

        return passed;
    }

    /// <summary>Moves the breakpoints up to the limit to the front, and returns where they end and the slope that is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Passed, double Slope) Pass(int passed, int count, double limit, double slope)
    {
        Work += 3 * (count - passed);
        for (var k = passed; k < count; k++)
        {
            if (!(breakpoints[k].Ratio <= limit))
                continue;
            slope -= breakpoints[k].Pivot * basis.RangeOf(breakpoints[k].Variable);
            (breakpoints[k], breakpoints[passed]) = (breakpoints[passed], breakpoints[k]);
            passed++;
        }

        return (passed, slope);
    }

    private readonly record struct Breakpoint(int Variable, double Pivot, double Ratio);
}
