using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>Rounds the relaxation's point, the surest values first, lets propagation repair what that breaks, and solves for the rest.</summary>
internal sealed class Rounding(SearchContext context, Allowance allowance, int seed) : IHeuristic
{
    private readonly Random random = new(seed);
    private int runs;

    private Fixer Fixer => field ??= new(context);

    public long Visit(NodeInHand node) => allowance.Spend(node, 4 * context.Size.PassWork, () => Math.Max(Round(node), 4 * context.Size.PassWork));

    private long Round(NodeInHand node)
    {
        var (point, domain, first) = (node.Point, new Domain(context.Problem), Fixer.Work);
        domain.CopyFrom(node.Domain);

        // A switch that is at all on is often needed, so the threshold varies.
        var threshold = runs++ switch { 0 => 0.5, 1 => 0.01, _ => 0.7 * random.NextDouble() };
        int[] order = [.. context.Discrete.Binaries.OrderBy(j => point[j] > threshold ? -1 - point[j] : point[j]), .. context.Discrete.Integers];
        var isFixed = Fixer.Fix(domain, order, j => context.Discrete.IsBinary(j) ? (point[j] > threshold ? 1 : 0) : point[j]);
        return Fixer.Work - first + (isFixed ? SubSearch.Run(context, node.Incumbent, domain, 1, "rounding").Work : 0);
    }
}
