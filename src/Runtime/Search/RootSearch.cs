using OnOffQp.NodeSolvers;
using OnOffQp.NodeSolvers.ActiveSet;
using OnOffQp.NodeSolvers.Conic;
using OnOffQp.NodeSolvers.Simplex;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>Solves only the root relaxation, to the last digit. The bound is its value.</summary>
internal static class RootSearch
{
    public static SearchResult Run(SearchTask task)
    {
        var split = new SplitStages(task with { Memory = null }).Chosen;
        NodeSolver solver = task.Form == RelaxationForm.Auto && ActiveSetSolver.TryCreate(split) is { } activeSet
            ? new ActiveSetNodeSolver(split, activeSet, null)
            : task.Form == RelaxationForm.Cuts ? new SimplexNodeSolver(split)
            : new ConicNodeSolver(split);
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
}
