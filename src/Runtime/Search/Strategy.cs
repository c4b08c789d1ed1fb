using OnOffQp.NodeSolvers;
using OnOffQp.NodeSolvers.ActiveSet;
using OnOffQp.NodeSolvers.Conic;
using OnOffQp.NodeSolvers.Precise;
using OnOffQp.NodeSolvers.Subsets;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.Search;

/// <summary>
/// Chooses the split and the node solver. Where the user leaves that to us, each split has to be earned: the search starts with none, and begins
/// again with a diagonal, and then with pairs, only after it has worked for about as long as these take to find.
/// </summary>
internal sealed class Strategy
{
    /// <summary>The work of a stage, in Newton steps of the split.</summary>
    private const int PlainSteps = 3, DiagonalSteps = 100, RecalledSteps = 10, SubsetSteps = 2000;

    /// <summary>A split whose step is less work than this is not worth trying to do without.</summary>
    private const long CheapStep = 50_000;

    private readonly SearchTask task;
    private readonly Splitter splitter;
    private readonly SplitChooser chooser;
    private readonly long stepWork;

    private Strategy(SearchTask task)
    {
        (this.task, splitter) = (task, new Splitter(task.Problem, task.Splits));
        chooser = new SplitChooser(splitter, task.Deadline);
        stepWork = splitter.Parts.Select(part => part.Component.Variables.Length).Sum(size => BarrierSplit.WorkOfStep(size, size));
    }

    private bool IsOurs => task.Form == RelaxationForm.Auto && stepWork > 0
        && splitter.Parts.All(part => part.Component is { Split: Split.Auto, Relaxation: Relaxation.Auto });

    public static SearchResult Search(SearchTask task)
    {
        var strategy = new Strategy(task);
        var context = new SearchContext(task, strategy.splitter.Current());
        return task.IsPrecise ? new BranchAndBound(context, () => new PreciseNodeSolver(task.Incumbent.Preparation)).Finish()
            : !strategy.IsOurs ? strategy.SplitAndPlant(context).Finish()
            : LeastSquares.Of(task.Problem) is { } fit ? strategy.Race(context, fit)
            : strategy.Escalate(context) with { Memory = new SplitMemory(strategy.splitter) };
    }

    /// <summary>Solves the root relaxation to the last digit. The bound is its value.</summary>
    public static SearchResult SolveRoot(SearchTask task)
    {
        var strategy = new Strategy(task);
        strategy.chooser.Choose();
        var solver = strategy.SolverFor(strategy.splitter.Current(), []);
        var status = solver.Solve(new Domain(task.Problem), new NodeGoal(double.PositiveInfinity, Accuracy.Exact, IsRoot: true), task.Deadline);
        if (status == NodeStatus.Solved)
            task.Incumbent.Offer(solver.Point);
        return status switch
        {
            NodeStatus.Infeasible => new(SolveStatus.Infeasible, double.PositiveInfinity, 1),
            NodeStatus.Trouble => new(SolveStatus.NumericalTrouble, solver.Bound, 1),
            NodeStatus.Interrupted => new(task.LimitReached(0) ?? SolveStatus.TimeLimit, solver.Bound, 0),
            _ => new(task.Incumbent.IsProvenBy(solver.Bound) ? SolveStatus.Optimal : SolveStatus.NodeLimit, solver.Bound, 1),
        };
    }

    private SearchResult Escalate(SearchContext context)
    {
        var memory = task.Memory is { IsEmpty: false } ? task.Memory : null;
        var tree = memory is null && stepWork > CheapStep ? Plant(context) : null;
        if (tree?.Run(PlainSteps * stepWork) is { } unsplit)
            return unsplit;

        if (memory is null)
            chooser.Choose();
        else
            chooser.Recall(memory);
        if (tree is null || chooser.Tunable.Length > 0)
            tree = Plant(context);
        if (tree.Run((memory is null ? DiagonalSteps : RecalledSteps) * stepWork) is { } onDiagonal)
            return onDiagonal;

        return (chooser.PairTheRest() ? Plant(context) : tree).Finish();
    }

    /// <summary>
    /// Dropping columns wins where they are correlated and the perspective where they are not. Neither shows early, so they take turns.
    /// </summary>
    private SearchResult Race(SearchContext context, LeastSquares fit)
    {
        var (dropping, perspective) = (new BranchAndBound(context, () => new SubsetNodeSolver(fit)), default(BranchAndBound));
        for (var work = SubsetSteps * stepWork; ; work += work / 2)
        {
            if ((dropping.Run(work) ?? (perspective ??= SplitAndPlant(context)).Run(work / 2)) is { } result)
                return result;
        }
    }

    private BranchAndBound SplitAndPlant(SearchContext context)
    {
        chooser.Choose();
        return Plant(context);
    }

    /// <summary>A tree on the present splits.</summary>
    private BranchAndBound Plant(SearchContext context)
    {
        var (split, tunable) = (splitter.Current(), chooser.TunableAtNodes());
        return new BranchAndBound(context, () => SolverFor(split, tunable));
    }

    private NodeSolver SolverFor(SplitProblem split, DenseSplit[] tunable) =>
        task.Form == RelaxationForm.Auto && ActiveSetSolver.TryCreate(split) is { } support
            ? new ActiveSetNodeSolver(split, support, tunable.Length == 0 ? null : new SplitAscent(support, tunable))
            : new ConicNodeSolver(split, task.Form);
}
