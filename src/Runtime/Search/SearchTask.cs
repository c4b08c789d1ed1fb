using OnOffQp.Numerics;
using OnOffQp.Presolve;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.Search;

/// <summary>What a back end is asked to do: prove the optimum of a presolved and scaled problem, offering its solutions to the incumbent.</summary>
internal sealed record SearchTask(Incumbent Incumbent, SplitSettings Splits, Deadline Deadline)
{
    public Problem Problem => Incumbent.Problem;

    public long NodeLimit { get; init; } = long.MaxValue;

    /// <summary>The work after which a search within a heuristic gives up.</summary>
    public long MaxWork { get; init; } = long.MaxValue;

    /// <summary>The number of heuristics that this search lies within.</summary>
    public int Depth { get; init; }

    /// <summary>The root is known to be solved in less time than a first guess would take.</summary>
    public bool HasQuickRoot { get; init; }

    /// <summary>Null for a search within another.</summary>
    public SolveLog? Log { get; init; }

    public int Threads { get; init; } = 1;

    public RelaxationForm Form { get; init; }

    /// <summary>A value for each variable, which need not be feasible. If it is, the incumbent has it already.</summary>
    public double[]? Start { get; init; }

    /// <summary>The splits of the solve that the start came from.</summary>
    public SplitMemory? Memory { get; init; }

    /// <summary>With an objective below this, a search that seems badly scaled ends in trouble, to be scaled again.</summary>
    public double RescalesBelow { get; init; } = double.NegativeInfinity;

    /// <summary>A bound has contradicted a solution, so every node is solved in extra precision.</summary>
    public bool IsPrecise { get; init; }

    public DebugSolution? Known { get; init; }

    /// <summary>Takes the bound and the number of nodes. Call it often, from one thread: it passes on only what is news.</summary>
    public Action<double, long> Report { get; init; } = (_, _) => { };

    /// <summary>The status to stop with after so many nodes, or null to go on.</summary>
    public SolveStatus? LimitReached(long nodes) =>
        Deadline.IsCancelled ? SolveStatus.Cancelled : Deadline.HasPassed ? SolveStatus.TimeLimit : nodes >= NodeLimit ? SolveStatus.NodeLimit : null;

    /// <summary>The debug solution, if there is one and the domain holds it.</summary>
    public DebugSolution? KnownIn(Domain domain) => Known?.IsIn(domain) == true ? Known : null;

    /// <summary>A task for a problem within this one, on one thread and with nothing reported.</summary>
    public SearchTask For(Preparation preparation, double gap) =>
        new(Incumbent.For(preparation, gap), Splits with { Units = preparation.Units }, Deadline) { Form = Form };

    /// <summary>The result if a limit has been reached before the search begins.</summary>
    public SearchResult? StoppedAtOnce() => LimitReached(0) is { } limit ? new(limit, double.NegativeInfinity, 0) : null;

    /// <summary>The result of a search that has nothing left to explore, and whose least bound is this.</summary>
    public SearchResult Exhausted(double bound, long nodes) => new(
        Incumbent.IsProvenBy(bound) ? SolveStatus.Optimal : double.IsPositiveInfinity(bound) ? SolveStatus.Infeasible : SolveStatus.NumericalTrouble,
        bound,
        nodes);
}
