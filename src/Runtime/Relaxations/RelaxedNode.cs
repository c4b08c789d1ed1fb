namespace OnOffQp.Relaxations;

internal enum RelaxedStatus
{
    Solved,

    /// <summary>The bound reached the cutoff.</summary>
    CutOff,

    Infeasible,

    /// <summary>The relaxation has a ray along which the objective falls. That does not show it to be feasible.</summary>
    Unbounded,

    /// <summary>The deadline passed.</summary>
    Interrupted,

    /// <summary>Rounding errors ended the solve. The point is the best one met, and need not be feasible.</summary>
    Trouble,
}

/// <summary>The outcome of one node's relaxation, in the problem's variables.</summary>
/// <param name="Status">Says which other members are set.</param>
/// <param name="Bound">Valid whatever the status: −∞ if nothing is known, +∞ if the node is infeasible.</param>
internal sealed record RelaxedNode(RelaxedStatus Status, double Bound)
{
    public static RelaxedNode Infeasible { get; } = new(RelaxedStatus.Infeasible, double.PositiveInfinity);

    /// <summary>When solved or in trouble. A variable with no bound can be far from 0 while its switch is next to 0.</summary>
    public double[] Point { get; init; } = [];

    /// <summary>When unbounded.</summary>
    public double[] Ray { get; init; } = [];

    /// <summary>When solved. Moving a whole variable by δ from its lower bound (if positive) or its upper one adds |cost|·δ to the bound.</summary>
    public double[] ReducedCosts { get; init; } = [];
}
