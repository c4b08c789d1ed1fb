using OnOffQp.NodeSolvers.Conic;

namespace OnOffQp.Search;

/// <summary>The interior-point method at every node. It takes any problem, and stands by for when no other method gets through the root.</summary>
internal sealed class ConicMethod : IMethod
{
    /// <summary>About its own work for a root.</summary>
    private const int PassesBeforeStart = 15;

    public string Name => "interior point";

    public Bid Consider(SearchContext context, IReadOnlyList<IMethod> accepted) =>
        new() { StartsAfter = accepted.Count == 0 ? 0 : PassesBeforeStart * context.Size.PassWork, IsStandby = true };

    public ISearch Start(SearchContext context)
    {
        var split = context.Splits.Chosen;
        return new BranchAndBound(context, () => new ConicNodeSolver(split));
    }
}
