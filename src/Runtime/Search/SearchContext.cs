using OnOffQp.Splitting;

namespace OnOffQp.Search;

/// <summary>
/// What the trees of one task share, besides its incumbent: the heuristics, the spare nodes, the count of nodes and the best bound.
/// </summary>
internal sealed class SearchContext
{
    /// <summary>The heuristics work on the given split, whatever the nodes are solved with.</summary>
    public SearchContext(SearchTask task, SplitProblem split)
    {
        (Task, Discrete) = (task, new IntegerVariables(task.Problem));
        (Pool, Bound) = (new NodePool(Discrete), task.Incumbent.Preparation.TrivialBound());
        Heuristics = [.. Enumerable.Range(0, task.Threads).Select(seed => new Heuristics(Discrete, split, seed, task.Deadline))];
    }

    public SearchTask Task { get; }

    public IntegerVariables Discrete { get; }

    public NodePool Pool { get; }

    /// <summary>One for each thread.</summary>
    public Heuristics[] Heuristics { get; }

    public long Nodes { get; set; }

    public double Bound { get; set; }
}
