using OnOffQp.Splitting;

namespace OnOffQp.Search;

/// <summary>How a search ended. No solution of the scaled problem beats both the incumbent and the bound.</summary>
internal sealed record SearchResult(SolveStatus Status, double Bound, long Nodes)
{
    /// <summary>For an unbounded problem, a variable that runs off.</summary>
    public int? Runaway { get; init; }

    public SplitMemory? Memory { get; init; }
}
