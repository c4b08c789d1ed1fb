using OnOffQp.Search;
using OnOffQp.Tests.Oracles;

namespace OnOffQp.Tests.Search;

public class NodeQueueTests
{
    [Fact]
    public void Past_its_memory_it_takes_the_newest_nodes_first_and_loses_none()
    {
        var whole = new IntegerVariables(RandomMarket.Make(0, 5));
        var frontier = new NodeQueue(mostBytes: (3 * new SearchNode(whole).Bytes) - 1);
        Assert.Null(frontier.Take(hasSolution: true));
        foreach (var bound in new double[] { 3, 2, 4, 1, 6, 5 })
            frontier.Add(new SearchNode(whole) { Bound = bound });

        Assert.Equal(1, frontier.LeastBound);
        Assert.Equal([5, 6, 1, 2, 3, 4], Enumerable.Range(0, 6).Select(_ => frontier.Take(hasSolution: true)!.Bound));
    }
}
