using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.Search;

/// <summary>Chooses the split and the node solver.</summary>
internal static class Strategy
{
    public static SearchResult Search(SearchTask task)
    {
        var split = Splitter.Split(task.Problem, task.Splits, task.Deadline);
        return new Tree(task, () => SolverFor(split, task.Form)).Run()!;
    }

    /// <summary>Solves the root relaxation to the last digit. The bound is its value.</summary>
    public static SearchResult SolveRoot(SearchTask task)
    {
        var solver = SolverFor(Splitter.Split(task.Problem, task.Splits, task.Deadline), task.Form);
        var status = solver.Solve(new Domain(task.Problem), new NodeGoal(double.PositiveInfinity, IsExact: true, IsRoot: true), task.Deadline);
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

    private static NodeSolver SolverFor(SplitProblem split, RelaxationForm form) =>
        (form == RelaxationForm.Auto ? FastNodeSolver.TryCreate(split) : null) ?? (NodeSolver)new GeneralNodeSolver(split, form);
}
