namespace OnOffQp.Search;

/// <summary>
/// One thread's open nodes. The best bound goes first while memory lasts; past that, new nodes are searched depth first, which adds none for long.
/// </summary>
internal sealed class NodeQueue(long mostBytes)
{
    /// <summary>A dive for a first solution that has turned back this often is given up for one from the best bound.</summary>
    private const int MaxBacktracks = 32;

    private readonly PriorityQueue<SearchNode, double> byBound = new();
    private readonly Stack<SearchNode> byDepth = new();
    private long bytes;
    private bool isDiving = true;
    private int backtracks;

    public int Count => byBound.Count + byDepth.Count;

    /// <summary>Whether new nodes are searched depth first.</summary>
    public bool IsDeep => isDiving || bytes > mostBytes || byDepth.Count > 0;

    public double LeastBound
    {
        get
        {
            var least = byBound.TryPeek(out _, out var bound) ? bound : double.PositiveInfinity;
            foreach (var node in byDepth)
                least = Math.Min(least, node.Bound);
            return least;
        }
    }

    public void Add(SearchNode node)
    {
        if (IsDeep)
            byDepth.Push(node);
        else
            AddByBound(node);
    }

    public void AddByBound(SearchNode node)
    {
        byBound.Enqueue(node, node.Bound);
        bytes += node.Bytes;
    }

    /// <summary>The next node. Until there is a solution the search dives for one.</summary>
    public SearchNode? Take(bool hasSolution)
    {
        if (isDiving && (hasSolution || ++backtracks % MaxBacktracks == 0))
        {
            isDiving = !hasSolution;
            while (bytes <= mostBytes && byDepth.TryPop(out var deep))
                AddByBound(deep);
        }

        return byDepth.TryPop(out var node) ? node : TakeByBound();
    }

    public SearchNode? TakeByBound()
    {
        if (!byBound.TryDequeue(out var node, out _))
            return null;
        bytes -= node.Bytes;
        return node;
    }
}
