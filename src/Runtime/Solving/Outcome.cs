using OnOffQp.Numerics;
using OnOffQp.Splitting;

namespace OnOffQp.Solving;

/// <summary>How a solve ended, in the user's variables and the user's sense. What is unknown is null.</summary>
internal sealed record Outcome(SolveStatus Status)
{
    /// <summary>The best solution, checked against the problem as given. Whole variables are whole, and what is off is exactly 0.</summary>
    public double[]? Values { get; init; }

    public double? Objective { get; init; }

    public double? Bound { get; init; }

    public double? Gap { get; init; }

    public long Nodes { get; init; }

    public TimeSpan Elapsed { get; init; }

    public SolveStatistics Statistics { get; init; } = new();

    /// <summary>For an unbounded problem, a variable that runs off to infinity.</summary>
    public int? RunawayVariable { get; init; }

    /// <summary>A ratio is infeasible only because its numerator cannot be positive.</summary>
    public bool HasNoGain { get; init; }

    /// <summary>What a solve of a similar problem can start from, besides the values.</summary>
    public SplitMemory? Memory { get; init; }

    /// <summary>All that is left for the next solve, if this was one of a series.</summary>
    public SolveMemory? Series { get; init; }

    /// <summary>The outcome of a solve that the deadline ended before its search.</summary>
    public static Outcome Interrupted(Deadline deadline) =>
        new(deadline.IsCancelled ? SolveStatus.Cancelled : SolveStatus.TimeLimit) { Elapsed = deadline.Elapsed };
}
