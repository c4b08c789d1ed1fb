using OnOffQp.Presolve;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>Whether a part of the search holds any solution: with a ray, that is what makes a problem unbounded.</summary>
internal static class Feasibility
{
    /// <summary>Optimal if the domain holds a solution, Infeasible if not, else the limit that came first.</summary>
    public static SolveStatus Of(SearchTask task, Domain domain)
    {
        var outer = task.Incumbent.Preparation;
        return Preparation.Of(outer.Original.Within(outer.Restore(domain)) with { Objective = QuadraticFunction.Zero }) is { } preparation
            ? MethodRace.Search(task.For(preparation, gap: 1) with { NodeLimit = task.NodeLimit, MaxWork = task.MaxWork }).Status
            : SolveStatus.Infeasible;
    }
}
