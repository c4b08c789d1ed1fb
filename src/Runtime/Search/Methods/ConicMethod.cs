using OnOffQp.NodeSolvers.Conic;

namespace OnOffQp.Search;

/// <summary>The interior-point method at every node. It takes any problem, and starts only where no other method is left.</summary>
internal sealed class ConicMethod : IMethod
{
    public string Name => "interior point";

    public Bid Consider(SearchContext context, IReadOnlyList<IMethod> accepted) => new() { StartsAfter = accepted.Count == 0 ? 0 : long.MaxValue };

    public ISearch Start(SearchContext context)
    {
        var split = context.Splits.Chosen;
        return new BranchAndBound(context, () => new ConicNodeSolver(split));
    }
}
