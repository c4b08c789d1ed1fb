using OnOffQp.NodeSolvers.Conic;
using OnOffQp.Presolve;
using OnOffQp.Problems;
using OnOffQp.Search;
using OnOffQp.Tests.Oracles;

namespace OnOffQp.Tests.Search;

/// <summary>Each heuristic alone, at the roots of random problems that have general integers and quadratic rows among them.</summary>
public class HeuristicTests
{
    [Theory]
    [InlineData("rounding")]
    [InlineData("relaxed neighbourhood")]
    [InlineData("diving")]
    [InlineData("agreement neighbourhood")]
    public void It_finds_solutions_and_leaves_the_node_as_it_was(string source)
    {
        var (tried, found) = (0, new List<Problem>());
        foreach (var problem in Enumerable.Range(0, 600).Select(seed => RandomProblem.Make(seed)))
        {
            if (Preparation.Of(problem) is not { } preparation || Enumeration.Optimum(problem) is var optimum && !double.IsFinite(optimum))
                continue;

            var context = new SearchContext(new(new Incumbent(preparation, 1e-4), new(), default));
            var (incumbent, domain) = (context.Task.Incumbent, new Domain(context.Problem));
            var solver = new ConicNodeSolver(context.Splits.Chosen);
            if (solver.Solve(domain, new(double.PositiveInfinity, Accuracy.Guiding), default) != NodeStatus.Solved
                || new Brancher(context.Discrete).Choose(domain, solver.Point) is null)
            {
                continue;
            }

            if (source == "agreement neighbourhood")
                new FirstGuess(context).Run(incumbent);
            tried += incumbent.Values is { } guess && problem.Objective.Evaluate(guess) < optimum + 1e-3 ? 0 : 1;
            Create(source, context).Visit(new NodeInHand(incumbent, domain, solver).At(solver.Point, solver.Bound, 100_000_000));
            Assert.Equal(new Domain(context.Problem).Lower, domain.Lower);
            Assert.Equal(new Domain(context.Problem).Upper, domain.Upper);
            if (incumbent.Latest is null or { Source: FirstGuess.Source })
                continue;

            Assert.True(SolutionCheck.Holds(problem, incumbent.Values!));
            Assert.InRange(problem.Objective.Evaluate(incumbent.Values), optimum - (1e-6 * (1 + Math.Abs(optimum))), double.MaxValue);
            found.Add(problem);
        }

        Assert.InRange(found.Count, tried / 2, 600);
        Assert.Contains(found, problem => Array.Exists(problem.Variables, variable => variable.Kind == VariableKind.Integer));
    }

    private static IHeuristic Create(string source, SearchContext context)
    {
        var allowance = new Allowance(context, new(context, 0));
        return source switch
        {
            "rounding" => new Rounding(context, allowance, 0),
            "relaxed neighbourhood" => new RelaxedNeighbourhood(context, allowance),
            "diving" => new Diving(context, allowance, 0),
            _ => new IncumbentNeighbourhood(context, allowance, 0),
        };
    }
}
