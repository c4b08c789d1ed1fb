using OnOffQp.Problems;

namespace OnOffQp.NodeSolvers.Conic;

/// <summary>The outcome of one node's relaxation, in the problem's variables.</summary>
/// <param name="Status">Says which other members are set.</param>
/// <param name="Bound">Valid whatever the status: −∞ if nothing is known, +∞ if the node is infeasible.</param>
internal sealed record RelaxedNode(NodeStatus Status, double Bound)
{
    public static RelaxedNode Infeasible { get; } = new(NodeStatus.Infeasible, double.PositiveInfinity);

    /// <summary>When solved or in trouble. A variable with no bound can be far from 0 while its switch is next to 0.</summary>
    public double[] Point { get; init; } = [];

    /// <summary>When unbounded.</summary>
    public double[] Ray { get; init; } = [];

    /// <summary>When solved. Moving a whole variable by δ from its lower bound (if positive) or its upper one adds |cost|·δ to the bound.</summary>
    public double[] ReducedCosts { get; init; } = [];
}
