using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>What the methods of one task share, besides its incumbent: the splits, the heuristics, and the spare nodes.</summary>
internal sealed class SearchContext
{
    public SearchContext(SearchTask task)
    {
        (Task, Discrete, Size) = (task, new IntegerVariables(task.Problem), ProblemSize.Of(task.Problem));
        (Pool, Splits) = (new NodePool(Discrete), new SplitStages(task));
        Heuristics = [.. Enumerable.Range(0, task.Threads).Select(thread => new HeuristicSchedule(this, thread))];
    }

    public SearchTask Task { get; }

    public Problem Problem => Task.Problem;

    public ProblemSize Size { get; }

    public IntegerVariables Discrete { get; }

    public SplitStages Splits { get; }

    public NodePool Pool { get; }

    /// <summary>One for each thread.</summary>
    public HeuristicSchedule[] Heuristics { get; }

    /// <summary>The start, until a method has made what it can of it.</summary>
    public double[]? Start { get; set; }

    /// <summary>The best bound of any method, as of the end of its last round.</summary>
    public Func<double> BestBound { get; init; } = () => double.NegativeInfinity;

    /// <summary>Passes the incumbent, the best bound and the number of nodes on to the user. Only the first thread may call it.</summary>
    public Action Report { get; init; } = () => { };
}
