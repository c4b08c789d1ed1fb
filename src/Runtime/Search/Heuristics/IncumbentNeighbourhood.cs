using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>
/// Keeps most of the incumbent and searches the rest. In turn it frees where the relaxation disagrees (RINS; Danna, Rothberg and Le Pape 2005),
/// and the surroundings of some such variables. Each kind's size follows what its searches can finish.
/// </summary>
internal sealed class IncumbentNeighbourhood(SearchContext context, Allowance allowance, int seed) : IHeuristic
{
    private const int PassesOfWork = 3;

    /// <summary>A switch seldom moves without the few that its short rows tie it to.</summary>
    private const int NearestKin = 3;

    private const long MinWork = 20_000_000;

    private readonly Random random = new(seed);
    private readonly double[] sizes = [FirstSize(context), FirstSize(context)];
    private int runs;

    private VariableGraph Graph => field ??= new(context.Problem);

    private long Work => MinWork + (PassesOfWork * context.Size.PassWork);

    public long Visit(NodeInHand node) =>
        context.Task.Depth == 0 && node.Incumbent.Solution is not null ? allowance.Spend(node, Work / 2, () => Search(node)) : 0;

    private static double FirstSize(SearchContext context) => Math.Min(context.Discrete.Count / 2.0, 2 * Math.Sqrt(context.Discrete.Count));

    private long Search(NodeInHand node)
    {
        var (solution, kind) = (node.Incumbent.Solution!, runs++ % sizes.Length);
        int[] byDisagreement = [.. context.Discrete.All.OrderByDescending(j => (Math.Abs(node.Point[j] - solution[j]) + 1e-3) * random.NextDouble())];
        var aroundEach = kind == 0 ? NearestKin : (int)(sizes[kind] / (1 + random.Next(4)));
        var freed = Graph.Around(byDisagreement, aroundEach).Take((int)sizes[kind]).ToHashSet();
        var domain = new Domain(context.Problem);
        foreach (var j in context.Discrete.All.Where(j => !freed.Contains(j)))
        {
            if (context.Problem.Variables[j] is not { IsOnOff: true, Switch: var on } || solution[on] == 1)
                domain.Fix(j, solution[j]);
        }

        var (work, isExhausted) = SubSearch.Run(context, node.Incumbent, domain, Work, kind == 0 ? "agreement neighbourhood" : "local neighbourhood");
        sizes[kind] = Math.Clamp(sizes[kind] * (isExhausted ? 1.3 : 0.85), 4, Math.Max(0.8 * context.Discrete.Count, 4));
        return work;
    }
}
