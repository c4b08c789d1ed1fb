using OnOffQp.Splitting;

namespace OnOffQp.Search;

/// <summary>How a search ended. No solution of the scaled problem beats both the incumbent and the bound.</summary>
internal sealed record SearchResult(SolveStatus Status, double Bound, long Nodes)
{
    /// <summary>A variable that runs off, if the search has met a ray. Only the status says whether the problem is unbounded.</summary>
    public int? Runaway { get; init; }

    /// <summary>One method has given up, and the others may go on.</summary>
    public bool HasWithdrawn { get; private init; }

    public SplitMemory? Memory { get; init; }

    public static SearchResult Withdrawn(long nodes) => new(SolveStatus.NumericalTrouble, double.NegativeInfinity, nodes) { HasWithdrawn = true };
}
