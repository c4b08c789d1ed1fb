using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>RENS (Berthold 2014): keeps what the relaxation has whole, and searches the roundings of the rest.</summary>
internal sealed class RelaxedNeighbourhood(SearchContext context, Allowance allowance) : IHeuristic
{
    private const double Whole = 1e-3;
    private const int PassesOfWork = 30;

    public long Visit(NodeInHand node) =>
        context.Task.Depth < SubSearch.MaxDepth - 1 ? allowance.Spend(node, PassesOfWork * context.Size.PassWork, () => Search(node)) : 0;

    private long Search(NodeInHand node)
    {
        var (domain, open) = (new Domain(context.Problem), 0);
        foreach (var j in context.Discrete.All)
        {
            var (lower, upper) = (domain.Lower[j], domain.Upper[j]);
            if (lower > upper || (context.Problem.Variables[j] is { IsOnOff: true, Switch: var on } && node.Point[on] < 1 - Whole))
                continue;
            domain.Lower[j] = Math.Clamp(Math.Floor(node.Point[j] + Whole), lower, upper);
            domain.Upper[j] = Math.Clamp(Math.Ceiling(node.Point[j] - Whole), lower, upper);
            open += domain.IsFixed(j) ? 0 : 1;
        }

        return open == context.Discrete.Count && context.Discrete.Integers.Length == 0
            ? 0
            : SubSearch.Run(context, node.Incumbent, domain, PassesOfWork * context.Size.PassWork, "relaxed neighbourhood").Work;
    }
}
