namespace OnOffQp.Search;

/// <summary>A search that can be run in turns. Work is in about nanoseconds, counted and not timed, so that every run takes the same path.</summary>
internal interface ISearch
{
    /// <summary>No solution beats both this and the incumbent.</summary>
    double Bound { get; }

    long Work { get; }

    long Nodes { get; }

    /// <summary>Searches to its end, or returns null after about this much more work, this many more nodes, or at the deadline.</summary>
    SearchResult? Run(long work, long nodes);
}
