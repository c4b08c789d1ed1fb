using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>One side of a branching: the variable is at most <paramref name="Floor"/>, or, going up, more than that.</summary>
/// <param name="Variable">A whole variable.</param>
/// <param name="Floor">A whole number.</param>
/// <param name="IsUp">Which side.</param>
/// <param name="Distance">How far this side is from the parent's point, in the measure of the pseudocosts; zero if unknown.</param>
internal readonly record struct Branch(int Variable, double Floor, bool IsUp, double Distance)
{
    /// <summary>What is already proven of this side.</summary>
    public double Bound { get; init; } = double.NegativeInfinity;

    public void ApplyTo(Domain domain)
    {
        if (IsUp)
            domain.Lower[Variable] = Floor + 1;
        else
            domain.Upper[Variable] = Floor;
    }
}
