using OnOffQp.Problems;
using OnOffQp.Splitting;
using OnOffQp.Support;
using OnOffQp.Tuning;

namespace OnOffQp.Search;

/// <summary>
/// Chooses the split and the node solver. Where the user leaves that to us, each split has to be earned: the search starts with none, and moves on
/// to a diagonal and then to pairs only after it has worked for about as long as these take to find.
/// </summary>
internal static class Strategy
{
    /// <summary>The work of a stage, in Newton steps of the split.</summary>
    private const int PlainSteps = 3, DiagonalSteps = 1500;

    /// <summary>The share of the root gap that pairs must close to make up for their dearer nodes.</summary>
    private const double LeastGainOfPairs = 0.08;

    public static SearchResult Search(SearchTask task)
    {
        var splitter = new Splitter(task.Problem, task.Splits);
        var (chooser, plain) = (new SplitChooser(splitter, task.Deadline), splitter.Current());
        var tree = new Tree(task, plain);
        var stepWork = splitter.Parts.Select(part => part.Component.Variables.Length).Sum(size => BarrierSplit.WorkOfStep(size, size));
        var isOurs = task.Form == RelaxationForm.Auto
            && splitter.Parts.All(part => part.Component is { Split: Split.Auto, Relaxation: Relaxation.Auto });
        if (isOurs && stepWork > 50_000)
        {
            tree.Restart(() => SolverFor(plain, [], task.Form));
            if (tree.Run(PlainSteps * stepWork) is { } result)
                return result;
        }

        chooser.Choose();
        var split = splitter.Current();
        if (tree.Nodes == 0 || chooser.Tunable.Length > 0)
            tree.Restart(() => SolverFor(split, chooser.Tunable, task.Form));
        if (isOurs && tree.Run(DiagonalSteps * stepWork) is { } second)
            return second;

        if (isOurs && chooser.PairTheRest() is var (diagonal, paired) && paired - diagonal > LeastGainOfPairs * (task.Incumbent.Objective - diagonal))
        {
            split = splitter.Current();
            tree.Restart(() => SolverFor(split, chooser.Tunable, task.Form));
        }

        return tree.Finish();
    }

    /// <summary>Solves the root relaxation to the last digit. The bound is its value.</summary>
    public static SearchResult SolveRoot(SearchTask task)
    {
        var splitter = new Splitter(task.Problem, task.Splits);
        new SplitChooser(splitter, task.Deadline).Choose();
        var solver = SolverFor(splitter.Current(), [], task.Form);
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

    private static NodeSolver SolverFor(SplitProblem split, DenseSplit[] tunable, RelaxationForm form) =>
        form == RelaxationForm.Auto && SupportRelaxation.TryCreate(split) is { } support
            ? new FastNodeSolver(split, support, tunable.Length == 0 ? null : new Tuner(support, tunable))
            : new GeneralNodeSolver(split, form);
}
