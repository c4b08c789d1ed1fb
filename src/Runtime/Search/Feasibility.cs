using OnOffQp.NodeSolvers.Conic;
using OnOffQp.Presolve;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.Search;

/// <summary>Whether a part of the search holds any solution: with a ray, that is what makes a problem unbounded.</summary>
internal static class Feasibility
{
    /// <summary>Optimal if the domain holds a solution, Infeasible if not, else the limit that came first.</summary>
    public static SolveStatus Of(SearchTask task, Domain domain)
    {
        var outer = task.Incumbent.Preparation;
        if (Preparation.Of(outer.Original.Within(outer.Restore(domain)) with { Objective = QuadraticFunction.Zero }) is not { } preparation)
            return SolveStatus.Infeasible;

        var split = Splitter.Split(preparation.Problem, new SplitSettings(Relaxation.Natural));
        var inner = new SearchTask(new Incumbent(preparation, 1, task.Deadline), task.Splits, task.Deadline) { NodeLimit = task.NodeLimit };
        return new BranchAndBound(new SearchContext(inner, split), () => new ConicNodeSolver(split, RelaxationForm.Cones)).Finish().Status;
    }
}
