using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.Solving;

/// <summary>
/// Proves the best ratio by ordinary solves along the trade-off between its numerator and its radicand. Each gives a solution, and a bound on the
/// <see cref="TradeOffCurve"/>. Where the ratio does not change with scale, the curve is level without end, and a homogeneous relaxation caps it.
/// </summary>
internal sealed class RatioSearch(Ratio ratio, SolveOptions options, CancellationToken cancellation)
{
    private const int MaxSolves = 300;
    private const double MinGap = 1e-8, LooseGap = 0.05;

    /// <summary>A numerator below this share of the greatest one counts as 0.</summary>
    private const double Negligible = 1e-6;

    /// <summary>How far from the best solution's aversion the search goes, and the growth in it that suggests a solution with no risk.</summary>
    private const double Reach = 1e12, Suspicious = 1e4;

    private readonly Deadline deadline = new(options.TimeLimit, cancellation);
    private readonly double gap = Math.Max(options.Gap, MinGap), sign = ratio.Problem.Maximizes ? 1 : -1;
    private readonly TradeOffCurve curve = new();
    private readonly List<(double Numerator, double Radicand)> points = [];
    private readonly List<FoundSolution> improvements = [];
    private Outcome latest = new(SolveStatus.NumericalTrouble);
    private (double[]? Values, double Height, double Aversion) best = (null, 0, 1);
    private double[]? start;
    private SplitMemory? memory;
    private double cap = double.PositiveInfinity, firstAversion, floor;
    private long nodes;

    private double Target => best.Height * Math.Pow(1 + (0.999999 * gap), 2);

    private double Height => Math.Min(curve.Height, cap);

    private double GreatestNumerator => points.Count == 0 ? 0 : points.Max(point => point.Numerator);

    public Outcome Run(double[]? firstStart, SplitMemory? firstMemory)
    {
        (start, memory) = (firstStart, firstMemory);
        var status = SolveAt(0);
        if (status == SolveStatus.Infeasible)
            return latest;
        if (status == SolveStatus.Optimal && GreatestNumerator <= 0)
            return Finish(SolveStatus.Infeasible) with { HasNoGain = true };
        if (status == SolveStatus.Unbounded)
            status = SolveStatus.Optimal;

        for (var (solves, followed) = (1, 0.0); status == SolveStatus.Optimal && !(Height <= Target); solves++)
        {
            // A better solution is followed to the aversion at which it is the best (Dinkelbach).
            var isNew = best.Height > followed * (1 + (10 * gap));
            var aversion = isNew ? best.Aversion : curve.Next(Target);
            if (solves > MaxSolves || aversion / best.Aversion is < 1 / Reach or > Reach)
                return Finish(SolveStatus.NumericalTrouble);
            (followed, firstAversion) = (best.Height, firstAversion == 0 && isNew ? aversion : firstAversion);
            status = isNew && aversion > Suspicious * firstAversion ? SeekNoRisk() : status;
            status = status == SolveStatus.Optimal ? SolveAt(aversion) : status;
            if (solves is 8 or 32 or 128 && status == SolveStatus.Optimal && Height > Target)
                Cap();
            options.Progress?.Report(Progress());
        }

        return Finish(status != SolveStatus.Unbounded && best.Values is not null && Height <= Target ? SolveStatus.Optimal : status);
    }

    /// <summary>The shift keeps the optimum from 0, where a relative gap means nothing. Far below the best height, a rough bound will do.</summary>
    private SolveStatus SolveAt(double aversion)
    {
        var shift = aversion > 0 ? best.Height / (4 * aversion) : 0;
        var room = shift > 0 ? 1 - (points.Max(point => point.Numerator - (aversion * point.Radicand)) / shift) : 1;
        var problem = (floor > 0 ? ratio.From(floor) : ratio).TradeOff(aversion, shift);
        var outcome = latest = Solve(problem, Math.Max(gap / 4, Math.Min(room / 8, LooseGap)));
        if (outcome.Bound is { } bound)
            curve.Add(aversion, -bound - shift);
        var status = Take(outcome);
        if (outcome.Values is not null && best.Values is not null && points[^1].Numerator < Negligible * GreatestNumerator && floor == 0)
            floor = points[^1].Numerator - (aversion * points[^1].Radicand) >= -Negligible * GreatestNumerator ? Negligible * GreatestNumerator : 0;
        options.Log?.Invoke(FormattableString.Invariant(
            $"At an aversion of {aversion:G6}, {outcome.Nodes} nodes leave the ratio in {Math.Sqrt(best.Height):G8} to {Math.Sqrt(Height):G8}"));
        return status;
    }

    private SolveStatus SeekNoRisk()
    {
        firstAversion = best.Aversion;
        var safest = ratio.From(ratio.At(best.Values!).Numerator / 2).Problem with { Objective = ratio.Radicand, Maximizes = false };
        return Take(Solve(safest, LooseGap)) == SolveStatus.Unbounded ? SolveStatus.Unbounded : SolveStatus.Optimal;
    }

    private void Cap()
    {
        if (ratio.Homogenized() is not { } relaxed)
            return;
        var limits = Limits(gap / 2);
        limits = limits with { NodeLimit = Math.Min(1000 + (5 * nodes), limits.NodeLimit ?? long.MaxValue) };
        var outcome = Solver.Solve(relaxed, limits, null, cancellation);
        (nodes, cap) = (nodes + outcome.Nodes, outcome.Bound is > 0 and var bound ? Math.Min(cap, 1 / bound) : cap);
    }

    private Outcome Solve(Problem problem, double ownGap)
    {
        var outcome = Solver.Solve(problem, Limits(ownGap), best.Values ?? start, memory, cancellation);
        (nodes, memory) = (nodes + outcome.Nodes, outcome.Memory ?? memory);
        return outcome;
    }

    private SolveOptions Limits(double ownGap) => options.Within(deadline, nodes) with { Gap = ownGap, Progress = null, Log = null };

    /// <summary>Keeps the solution if its ratio is the best. One with no risk makes the ratio unbounded.</summary>
    private SolveStatus Take(Outcome outcome)
    {
        if (outcome.Values is not { } values)
            return outcome.Status == SolveStatus.Infeasible && points.Count > 0 ? SolveStatus.NumericalTrouble : outcome.Status;
        var (a, q) = ratio.At(values);
        points.Add((a, q));
        if (a <= 0 || a < Negligible / 2 * GreatestNumerator)
            return outcome.Status;
        if (ratio.Vanishes(values))
            return SolveStatus.Unbounded;
        if (a * a / q > best.Height)
        {
            best = (values, a * a / q, a / (2 * q));
            improvements.Add(new(sign * Math.Sqrt(best.Height), "the trade-off", options.BuildingTime + deadline.Elapsed));
        }

        return outcome.Status;
    }

    private SolveProgress Progress()
    {
        var (reached, bound) = (best.Values is null ? null : (double?)Math.Sqrt(best.Height), Math.Sqrt(Math.Max(Height, best.Height)));
        return double.IsFinite(bound)
            ? new(sign * reached, sign * bound, (bound - reached) / reached, nodes, deadline.Elapsed)
            : new(sign * reached, null, null, nodes, deadline.Elapsed);
    }

    private Outcome Finish(SolveStatus status)
    {
        var (end, outcome) = (Progress(), new Outcome(status) { Nodes = nodes, Elapsed = deadline.Elapsed, Memory = memory });
        outcome = outcome with { Statistics = latest.Statistics.With(improvements), RunawayVariable = latest.RunawayVariable };
        return status is SolveStatus.Infeasible or SolveStatus.Unbounded
            ? outcome with { RunawayVariable = status == SolveStatus.Unbounded ? outcome.RunawayVariable : null }
            : outcome with { Values = best.Values, Objective = end.Objective, Bound = end.Bound, Gap = end.Gap, RunawayVariable = null };
    }
}
