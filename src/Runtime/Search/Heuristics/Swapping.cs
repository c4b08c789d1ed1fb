namespace OnOffQp.Search;

/// <summary>
/// Decides when one thread's swap search runs: on every new solution, and otherwise for a share of the work that shrinks as it fails.
/// </summary>
internal sealed class Swapping(SearchContext context, int seed) : IHeuristic
{
    private const double LastingShare = 0.03, EarlyShare = 0.15;

    /// <summary>The early share ends once the swaps have worked this many times as long as they had at their last success.</summary>
    private const int Persistence = 5;

    /// <summary>A descent tries some dozens of new switches, and in a wide table each of them costs a pass over the entries.</summary>
    private readonly long minAllowance = 10_000_000 + (25 * context.Size.Entries);

    private readonly Lazy<SwapSearch?> swaps =
        new(() => Create(context, seed), LazyThreadSafetyMode.None);
    private double polished = double.PositiveInfinity;
    private long searchWork;
    private long workAtSuccess;
    private int runs;

    /// <summary>Whether a descent has reached a local optimum within the least allowance.</summary>
    public bool IsQuick { get; private set; }

    public long Visit(NodeInHand node)
    {
        var (incumbent, point, workSince) = (node.Incumbent, node.Point, node.WorkSince);
        if (swaps.Value is not { } search)
            return 0;
        searchWork += workSince;
        var (before, isNew) = (incumbent.Objective, !incumbent.IsGuess && incumbent.Objective < polished);
        var early = incumbent.IsGuess ? EarlyShare * searchWork : Math.Min(EarlyShare * searchWork, Persistence * workAtSuccess);
        if (!isNew && search.Work > (LastingShare * searchWork) + early)
            return 0;

        var (start, isGiven) = (search.Work, isNew && search.Work == 0);
        search.Allowance = minAllowance + (searchWork / 4);
        if (isNew)
            search.Improve(incumbent, 0);
        else if (incumbent.IsGuess || ++runs % 2 == 1)
            search.Round(incumbent, point);
        else
            search.Improve(incumbent, 2 + (runs % 5));
        (polished, IsQuick) = (incumbent.Objective, IsQuick || (!incumbent.IsGuess && search.HasSolved && search.Work - start < minAllowance));

        // Polishing a start says nothing for what more swaps would find.
        if (polished < before && searchWork > 0 && !isGiven)
            workAtSuccess = search.Work;
        return search.Work - start;
    }

    /// <summary>Swaps use the active-set method, which is slow where the simplex goes first.</summary>
    private static SwapSearch? Create(SearchContext context, int seed) =>
        SimplexMethod.GoesFirst(context) ? null : SwapSearch.TryCreate(context.Discrete, context.Splits.Declared, seed, context.Task.Deadline);
}
