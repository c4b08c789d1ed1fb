using OnOffQp.NodeSolvers.Chains;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>Dynamic programming over chains and trees. It is exact where nothing else links them, and otherwise bounds the nodes.</summary>
internal sealed class ChainMethod : IMethod
{
    private const long HeadStart = 10_000_000_000;

    public string Name => "dynamic programming";

    public Bid Consider(SearchContext context, IReadOnlyList<IMethod> accepted) => context switch
    {
        { LeavesRelaxationToUs: false } => Bid.Declined("the relaxation was chosen"),
        { Discrete.Binaries: [] } => Bid.Declined("there is no switch"),
        { Chains: (null, var refusal) } => Bid.Declined(refusal),
        _ => new() { HeadStart = HeadStart + (100 * context.Size.PassWork), Share = 0.3 },
    };

    public ISearch? Start(SearchContext context)
    {
        if (ChainLayout.Of(context.Chains.Graph!) is not { } layout)
            return null;

        var program = new DynamicProgram(layout);
        if (program.Solve(new Domain(context.Problem), new double[layout.Links.Count]) is not { } bound)
            return null;

        var point = new double[context.Problem.Variables.Length];
        layout.WritePoint(program.Columns, point);
        if (layout.Links.Count == 0)
            return new Solved(context.Task, point, bound, program.Work);

        var split = context.Splits.Declared;
        context.Heuristics[0].BeforeRoot(context.Task.Incumbent);
        return new BranchAndBound(context, () => new ChainNodeSolver(layout, split));
    }

    /// <summary>A search with nothing left to do but to offer its point. If that fails its check, the other methods take over.</summary>
    private sealed class Solved(SearchTask task, double[] point, double bound, long work) : ISearch
    {
        public double Bound { get; private set; } = double.NegativeInfinity;

        public long Work => work;

        public long Nodes => 1;

        public SearchResult? Run(long work, long nodes)
        {
            task.Known?.Check("Dynamic programming", new Domain(task.Problem), bound);
            if (double.IsFinite(bound))
                task.Incumbent.Offer(point, "dynamic programming");
            return task.Incumbent.IsProvenBy(bound) ? task.Exhausted(Bound = bound, Nodes) : SearchResult.Withdrawn(Nodes);
        }
    }
}
