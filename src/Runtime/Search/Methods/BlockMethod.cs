using OnOffQp.Numerics;
using OnOffQp.Presolve;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.Search;

/// <summary>Where most rows belong to single assets, writes each asset as a choice among its patterns, and searches that problem.</summary>
internal sealed class BlockMethod : IMethod
{
    private const int MaxLinkingRows = 300, FewLinkingRows = 30;
    private const long HeadStart = 20_000_000_000;

    public string Name => "asset blocks";

    public Bid Consider(SearchContext context, IReadOnlyList<IMethod> accepted) => context switch
    {
        { LeavesRelaxationToUs: false } => Bid.Declined("the relaxation was chosen"),
        { Problem.HasCones: true } => Bid.Declined("there is a second-order cone"),
        { Discrete.Binaries: [] } or { Blocks.OwnRows: 0 } => Bid.Declined("no asset has rows of its own"),
        { Blocks: var blocks } when blocks.LinkingRows > AllowedLinks(blocks.OwnRows) => Bid.Declined("too many rows link the assets"),
        _ => new() { HeadStart = HeadStart },
    };

    public ISearch? Start(SearchContext context)
    {
        var blocks = context.Blocks.Find();
        if (2 * blocks.Sum(block => block.Rows.Length) < context.Blocks.OwnRows)
            return null;

        // A matrix gives up its diagonal first, since only that is an asset's own.
        var (problem, objective, rows) = context.Splits.Chosen;
        var disjunction = new Disjunction(
            problem with
            {
                Objective = Joined(objective),
                QuadraticRows = [.. problem.QuadraticRows.Zip(rows, (row, split) => row with { Function = Joined(split) })],
            },
            blocks);
        return ReformulatedSearch.Of(context, disjunction.Problem, disjunction.Reduce, disjunction.Restore);
    }

    /// <summary>As many blocks may be mixed as there are linking rows, so with more of those than blocks the hull gains little.</summary>
    private static int AllowedLinks(int ownRows) => Math.Clamp(ownRows / 4, Math.Min(4 + (ownRows / 2), FewLinkingRows), MaxLinkingRows);

    private static QuadraticFunction Joined(SplitFunction split) => split.Remainder with
    {
        Terms =
        [
            .. split.Remainder.Terms,
            new DiagonalTerm(SparseVector.Of(split.Singles.Select(single => (single.Variable, single.Weight)))),
            new PairsTerm(Array.ConvertAll(split.Pairs, pair => new PairBlock(pair.First, pair.Second, pair.Cost))),
        ],
    };
}
