using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Search;

namespace OnOffQp.Solving;

/// <summary>Tells the user, in their variables, units and sense, how the search is going and how it ended.</summary>
internal sealed class Reporter(Problem written, IProgress<SolveProgress>? progress, Deadline deadline)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(200);

    private double[]? lastSolution;
    private TimeSpan lastTime;

    public void Report(Incumbent incumbent, double bound, long nodes)
    {
        if (progress is null || (incumbent.Values == lastSolution && deadline.Elapsed - lastTime < Interval))
            return;

        (lastSolution, lastTime) = (incumbent.Values, deadline.Elapsed);
        progress.Report(Describe(incumbent, incumbent.Contradicts(bound) ? double.NegativeInfinity : bound, nodes));
    }

    public Outcome Finish(Incumbent incumbent, SearchResult result)
    {
        var outcome = new Outcome(result.Status) { Nodes = result.Nodes, Memory = result.Memory };
        if (result.Runaway is { } runaway)
            return outcome with { RunawayVariable = WrittenVariable(incumbent, runaway), Elapsed = deadline.Elapsed };

        var end = Describe(incumbent, result.Bound, result.Nodes);
        progress?.Report(end);
        var values = incumbent.Values?[..written.Variables.Length];
        return outcome with { Values = values, Objective = end.Objective, Bound = end.Bound, Gap = end.Gap, Elapsed = end.Elapsed };
    }

    /// <summary>A variable that stands for a combination has the name of the first in it.</summary>
    private int WrittenVariable(Incumbent incumbent, int searched) =>
        incumbent.Preparation.RestoreVariable(searched) is var index && index < written.Variables.Length
            ? index
            : Array.FindIndex(written.Variables, variable => variable.Name == incumbent.Problem.Variables[searched].Name);

    /// <summary>A solution may use its rows' tolerance to beat the bound by a hair, and is then the bound itself.</summary>
    private SolveProgress Describe(Incumbent incumbent, double bound, long nodes)
    {
        var (preparation, isKnown) = (incumbent.Preparation, incumbent.Solution is not null);
        return new(
            isKnown ? preparation.RestoreObjective(incumbent.Objective) : null,
            preparation.RestoreObjective(Math.Min(bound, incumbent.Objective)) is var restored && double.IsFinite(restored) ? restored : null,
            isKnown && !double.IsNegativeInfinity(bound) ? incumbent.GapTo(bound) : null,
            nodes,
            deadline.Elapsed);
    }
}
