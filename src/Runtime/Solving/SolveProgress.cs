namespace OnOffQp;

/// <summary>The state of a running solve.</summary>
public sealed class SolveProgress
{
    internal SolveProgress(double? objective, double? bound, double? gap, long nodes, TimeSpan elapsed) =>
        (Objective, Bound, Gap, Nodes, Elapsed) = (objective, bound, gap, nodes, elapsed);

    /// <summary>The objective of the best solution so far; null if there is none yet.</summary>
    public double? Objective { get; }

    /// <summary>A value that no solution beats; null if none is known yet.</summary>
    public double? Bound { get; }

    /// <summary>The relative gap between the two; null if either is unknown.</summary>
    public double? Gap { get; }

    /// <summary>The number of nodes solved.</summary>
    public long Nodes { get; }

    /// <summary>The time since the solve began.</summary>
    public TimeSpan Elapsed { get; }
}
