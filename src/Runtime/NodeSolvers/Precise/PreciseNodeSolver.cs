using OnOffQp.Numerics;
using OnOffQp.Numerics.Conic;
using OnOffQp.Presolve;
using OnOffQp.Problems;

namespace OnOffQp.NodeSolvers.Precise;

/// <summary>
/// The last resort for a node: the natural relaxation of the problem as the user wrote it, in double-double arithmetic. It owes nothing to
/// the scaling or the split, and its rays are checked.
/// </summary>
internal sealed class PreciseNodeSolver(Preparation preparation) : NodeSolver(preparation.Problem)
{
    private const long WorkPerEntryAndIteration = 3000;

    private long work;

    public override long Work => work;

    public long Solves { get; private set; }

    public override NodeStatus Solve(Domain domain, in NodeGoal goal, Deadline deadline)
    {
        var problem = preparation.Original.Within(preparation.Restore(domain));
        (Solves, Bound) = (Solves + 1, double.NegativeInfinity);
        if (Recession.FindRay(problem, deadline) is { } ray)
        {
            preparation.ReduceRay(ray).CopyTo(Point, 0);
            return NodeStatus.Unbounded;
        }

        var program = new NaturalProgram(problem).Program;
        var settings = ConicSettings.Precise with { Cutoff = goal.Cutoff * preparation.ObjectiveUnit, Deadline = deadline };
        var solution = ConicSolver.Solve(program, settings);
        work += WorkPerEntryAndIteration * (solution.Iterations + 1L) * (program.VariableCount + program.Entries.Count + program.Products.Count);

        Bound = solution.Bound / preparation.ObjectiveUnit;
        preparation.Reduce(solution.X).CopyTo(Point, 0);
        return solution.Status switch
        {
            ConicStatus.Infeasible => NodeStatus.Infeasible,
            _ when Bound >= goal.Cutoff => NodeStatus.CutOff,
            ConicStatus.Interrupted => NodeStatus.Interrupted,
            _ => solution.IsSolved ? NodeStatus.Solved : NodeStatus.Trouble,
        };
    }
}
