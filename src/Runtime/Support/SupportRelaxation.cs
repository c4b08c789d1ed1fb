using OnOffQp.LinearAlgebra;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.Support;

/// <summary>Solves the nodes of one split problem on their support, each from where the last one ended. An instance serves one thread.</summary>
internal abstract class SupportRelaxation
{
    public abstract SupportLayout Layout { get; }

    public abstract Mixture Mixture { get; }

    /// <summary>The bound that the last prices give: valid whatever the status.</summary>
    public double Bound { get; protected set; }

    /// <summary>The work done so far, in about nanoseconds, counted and not timed so that every run agrees.</summary>
    public abstract long Work { get; }

    /// <summary>The last multiplier of the quadratic row.</summary>
    public virtual double RowMultiplier => 0;

    /// <summary>A solver for the split problem, or null if it needs the conic layer.</summary>
    public static SupportRelaxation? TryCreate(SplitProblem split)
    {
        if (split.QuadraticRows.Length > 1 || LayoutBuilder.TryBuild(split) is not { } layout || Costs.Of(layout, split.Objective) is not { } costs)
            return null;
        return split.QuadraticRows is not [var row] ? new SupportSolver(layout, costs)
            : Costs.Of(layout, row) is { } rowCosts ? new CappedSolver(layout, costs, rowCosts)
            : null;
    }

    /// <summary>The costs of the objective or of the quadratic row, for a tuner to split again.</summary>
    public abstract Costs CostsOf(bool row);

    public abstract NodeStatus Solve(Domain domain, in NodeGoal goal, Deadline deadline);

    /// <summary>Writes the relaxation's point by variable.</summary>
    public abstract void WritePoint(Span<double> point);

    /// <summary>Writes, for each switch's variable, the least price with it on minus the least with it off.</summary>
    public abstract void WriteSwitchCosts(Span<double> byVariable);

    /// <summary>The objective's derivative by a variable, without its piece and with the rows priced in, as last priced.</summary>
    public abstract double SlopeOf(int variable);

    /// <summary>Adds the state to a warm start.</summary>
    public abstract void Save(WarmStart start);

    /// <summary>Reads what <see cref="Save"/> wrote; no numbers mean a cold start.</summary>
    public abstract void Load(ReadOnlySpan<double> numbers);
}
