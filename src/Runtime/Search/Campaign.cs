using OnOffQp.Splitting;

namespace OnOffQp.Search;

/// <summary>
/// What the trees of one task share, besides its incumbent: the heuristics, the spare nodes, the count of nodes and the best bound.
/// </summary>
internal sealed class Campaign
{
    /// <summary>The heuristics work on the given split, whatever the nodes are solved with.</summary>
    public Campaign(SearchTask task, SplitProblem split)
    {
        (Task, Whole) = (task, new WholeVariables(task.Problem));
        (Pool, Bound) = (new NodePool(Whole), task.Incumbent.Preparation.TrivialBound());
        Heuristics = [.. Enumerable.Range(0, task.Threads).Select(seed => new Heuristics(Whole, split, seed, task.Deadline))];
    }

    public SearchTask Task { get; }

    public WholeVariables Whole { get; }

    public NodePool Pool { get; }

    /// <summary>One for each thread.</summary>
    public Heuristics[] Heuristics { get; }

    public long Nodes { get; set; }

    public double Bound { get; set; }
}
