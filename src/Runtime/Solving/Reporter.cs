using OnOffQp.LinearAlgebra;
using OnOffQp.Search;

namespace OnOffQp.Solving;

/// <summary>Tells the user, in their units and sense, how the search is going and how it ended.</summary>
internal sealed class Reporter(Preparation preparation, Incumbent incumbent, IProgress<SolveProgress>? progress, Deadline deadline)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(200);

    private double lastObjective = double.PositiveInfinity;
    private TimeSpan lastTime;

    public void Report(double bound, long nodes)
    {
        if (progress is null || (incumbent.Objective == lastObjective && deadline.Elapsed - lastTime < Interval))
            return;
        (lastObjective, lastTime) = (incumbent.Objective, deadline.Elapsed);
        var objective = incumbent.Solution is null ? default(double?) : preparation.RestoreObjective(incumbent.Objective);
        progress.Report(new SolveProgress(objective, UserBound(bound, objective), Gap(bound), nodes, lastTime));
    }

    public Outcome Finish(SearchResult result)
    {
        var outcome = new Outcome(result.Status) { Nodes = result.Nodes, Memory = result.Memory };
        if (result.Runaway is { } runaway)
            return outcome with { RunawayVariable = preparation.RestoreVariable(runaway), Elapsed = deadline.Elapsed };

        var values = incumbent.Solution is { } solution && result.Status != SolveStatus.Unbounded ? preparation.Restore(solution) : null;
        var objective = values is null ? default(double?) : preparation.InUserSense(preparation.Original.Objective.Evaluate(values));
        var (bound, gap, elapsed) = (UserBound(result.Bound, objective), Gap(result.Bound), deadline.Elapsed);
        progress?.Report(new SolveProgress(objective, bound, gap, result.Nodes, elapsed));
        return outcome with { Values = values, Objective = objective, Bound = bound, Gap = gap, Elapsed = elapsed };
    }

    private double? Gap(double bound) => incumbent.Solution is null || double.IsNegativeInfinity(bound) ? null : incumbent.GapTo(bound);

    /// <summary>The bound never passes the objective, not even by rounding.</summary>
    private double? UserBound(double bound, double? objective)
    {
        var restored = preparation.RestoreObjective(bound);
        var capped = objective is not { } value ? restored : preparation.Original.Maximizes ? Math.Max(restored, value) : Math.Min(restored, value);
        return double.IsFinite(capped) ? capped : null;
    }
}
