namespace OnOffQp.Search;

/// <summary>
/// One thread's open nodes. The best bound goes first while memory lasts; past that, new nodes are searched depth first, which adds none for long.
/// </summary>
internal sealed class Frontier(long mostBytes)
{
    private readonly PriorityQueue<Node, double> byBound = new();
    private readonly Stack<Node> byDepth = new();
    private long bytes;

    public int Count => byBound.Count + byDepth.Count;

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

    public void Add(Node node)
    {
        if (bytes > mostBytes || byDepth.Count > 0)
            byDepth.Push(node);
        else
            AddByBound(node);
    }

    public void AddByBound(Node node)
    {
        byBound.Enqueue(node, node.Bound);
        bytes += node.Bytes;
    }

    public Node? Take() => byDepth.TryPop(out var node) ? node : TakeByBound();

    public Node? TakeByBound()
    {
        if (!byBound.TryDequeue(out var node, out _))
            return null;
        bytes -= node.Bytes;
        return node;
    }
}
