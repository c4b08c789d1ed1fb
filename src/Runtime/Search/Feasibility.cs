using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.Search;

/// <summary>Whether a part of the search holds any solution: with a ray, that is what makes a problem unbounded.</summary>
internal static class Feasibility
{
    /// <summary>Optimal if the domain holds a solution, Infeasible if not, else the limit that came first.</summary>
    public static SolveStatus Of(SearchTask task, Domain domain)
    {
        var variables = task.Problem.Variables.Select((variable, index) =>
            variable with { Lower = domain.Lower[index], Upper = domain.Upper[index] });
        var problem = task.Problem with { Variables = [.. variables], Objective = QuadraticFunction.Zero };
        var split = Splitter.Split(problem, new SplitSettings(Relaxation.Natural));
        var inner = new SearchTask(new Incumbent(problem, 1, _ => true), task.Splits, task.Deadline) { NodeLimit = task.NodeLimit };
        return new Tree(new Campaign(inner, split), () => new GeneralNodeSolver(split, RelaxationForm.Cones)).Finish().Status;
    }
}
