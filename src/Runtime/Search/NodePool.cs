namespace OnOffQp.Search;

/// <summary>Nodes that are done with, for all threads. Once the tree stops growing, the search allocates no more.</summary>
internal sealed class NodePool(IntegerVariables discrete)
{
    private readonly Lock gate = new();
    private readonly Stack<SearchNode> spare = new();

    public SearchNode Rent()
    {
        lock (gate)
            return spare.TryPop(out var node) ? node : new SearchNode(discrete);
    }

    public void Return(SearchNode node)
    {
        lock (gate)
            spare.Push(node);
    }
}
