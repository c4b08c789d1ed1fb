namespace OnOffQp.Search;

/// <summary>Nodes that are done with, for all threads. Once the tree stops growing, the search allocates no more.</summary>
internal sealed class NodePool(WholeVariables whole)
{
    private readonly Lock gate = new();
    private readonly Stack<Node> spare = new();

    public Node Rent()
    {
        lock (gate)
            return spare.TryPop(out var node) ? node : new Node(whole);
    }

    public void Return(Node node)
    {
        lock (gate)
            spare.Push(node);
    }
}
