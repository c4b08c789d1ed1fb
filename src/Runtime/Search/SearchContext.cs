using OnOffQp.NodeSolvers.Chains;
using OnOffQp.Presolve;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>What the methods of one task share, besides its incumbent: the splits, the heuristics, and the spare nodes.</summary>
internal sealed class SearchContext
{
    private (FactorGraph?, string)? chains;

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

    public (FactorGraph? Graph, string Refusal) Chains => chains ??= FactorGraph.Of(Problem);

    public AssetBlocks Blocks => field ??= new(Problem, Discrete.Curvatures);

    /// <summary>Whether neither the options nor a block's attribute ask for a relaxation, a split or a form.</summary>
    public bool LeavesRelaxationToUs => Task is { Form: RelaxationForm.Auto, Splits: { Relaxation: Relaxation.Auto, Split: Split.Auto } }
        && Problem.Functions.SelectMany(function => function.Terms).All(term => term is { Relaxation: Relaxation.Auto, Split: Split.Auto });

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
