using OnOffQp.NodeSolvers.Simplex;

namespace OnOffQp.Search;

/// <summary>The dual simplex on cuts.</summary>
internal sealed class SimplexMethod : IMethod
{
    public string Name => "dual simplex";

    public Bid Consider(SearchContext context, IReadOnlyList<IMethod> accepted) => context.Task.Form switch
    {
        RelaxationForm.Cones => Bid.Declined("the form Cones was asked for"),
        RelaxationForm.Cuts => new(),
        _ when context.Discrete.Count == 0 => Bid.Declined("there is only one node"),
        _ => new() { StartsAfter = accepted.Count == 0 ? 0 : long.MaxValue },
    };

    public ISearch Start(SearchContext context)
    {
        var split = context.Splits.Chosen;
        return new BranchAndBound(context, () => new SimplexNodeSolver(split));
    }
}
