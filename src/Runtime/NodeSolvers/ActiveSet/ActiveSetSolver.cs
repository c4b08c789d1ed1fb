using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>Solves the nodes of one split problem on their support, each from where the last one ended. An instance serves one thread.</summary>
internal abstract class ActiveSetSolver(Problem problem) : NodeSolver(problem)
{
    public abstract ActiveSetLayout Layout { get; }

    public abstract ConvexCombination Combination { get; }

    /// <summary>The last multiplier of the quadratic row.</summary>
    public virtual double RowMultiplier => 0;

    /// <summary>A solver for the split problem, or null if it needs the conic layer.</summary>
    public static ActiveSetSolver? TryCreate(SplitProblem split)
    {
        if (split.QuadraticRows.Length > 1 || split.Problem.HasCones || LayoutBuilder.TryBuild(split) is not { } layout)
            return null;
        var costs = Costs.Of(layout, split.Objective);
        return split.QuadraticRows is [var row] ? new CappedSolver(layout, costs, Costs.Of(layout, row)) : new NewtonSolver(layout, costs);
    }

    /// <summary>The costs of the objective or of the quadratic row, for a tuner to split again.</summary>
    public abstract Costs CostsOf(bool row);

    /// <summary>Whether a tuner can move weight between the remainder and the pieces of these components, which takes a full matrix.</summary>
    public bool CanTune(DenseSplit[] parts) => parts.Length > 0 && Array.TrueForAll(parts, part => CostsOf(part.IsInRow).Remainder is DenseRemainder);

    public sealed override NodeStatus Solve(Domain domain, in NodeGoal goal, Deadline deadline) => Publish(Iterate(domain, goal, deadline));

    /// <summary>Solves for the bound alone, which spares a caller that makes many solves the writing of each point.</summary>
    public abstract NodeStatus Iterate(Domain domain, in NodeGoal goal, Deadline deadline);

    /// <summary>Writes the point and the reduced costs of an iteration that ended with this status.</summary>
    public NodeStatus Publish(NodeStatus status)
    {
        if (status == NodeStatus.Solved)
        {
            WritePoint(Point);
            WriteReducedCosts(ReducedCosts);
        }

        return status;
    }

    /// <summary>Writes the relaxation's point by variable.</summary>
    public abstract void WritePoint(Span<double> point);

    /// <summary>Writes, for each switch's variable, the least price with it on minus the least with it off.</summary>
    public abstract void WriteReducedCosts(Span<double> byVariable);

    /// <summary>The objective's derivative by a variable, without its piece and with the rows priced in, as last priced.</summary>
    public abstract double SlopeOf(int variable);

    /// <summary>Adds the state to a warm start.</summary>
    public abstract void Save(WarmStart start);

    /// <summary>Reads what <see cref="Save"/> wrote; no numbers mean a cold start.</summary>
    public abstract void Load(ReadOnlySpan<double> numbers);
}
