using OnOffQp.NodeSolvers.Precise;

namespace OnOffQp.Search;

/// <summary>Every node in extra precision, for when the faster methods have been caught in a contradiction.</summary>
internal sealed class PreciseMethod : IMethod
{
    public string Name => "extra precision";

    public Bid Consider(SearchContext context, IReadOnlyList<IMethod> accepted) =>
        context.Task.IsPrecise ? new() { IsExclusive = true } : Bid.Declined("no bound has contradicted a solution");

    public ISearch Start(SearchContext context) => new BranchAndBound(context, () => new PreciseNodeSolver(context.Task.Incumbent.Preparation));
}
