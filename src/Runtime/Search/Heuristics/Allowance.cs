namespace OnOffQp.Search;

/// <summary>
/// The share of the search's work that one heuristic may have. It is large while the heuristic closes the gap, and otherwise small unless a long
/// search has left a wide gap.
/// </summary>
/// <param name="context">The search.</param>
/// <param name="swapping">Where swaps are quick to reach a local optimum they are far cheaper, and the heuristic starts with the small share.</param>
/// <param name="mostLasting">The share that a wide gap earns.</param>
internal sealed class Allowance(SearchContext context, Swapping swapping, double mostLasting = 0.03)
{
    private const double MinShare = 0.002, MaxShare = 0.6;

    /// <summary>With fewer integer variables than this the tree soon finds solutions by itself, and the shares shrink in proportion.</summary>
    private const double ManyIntegers = 500;

    /// <summary>So many runs in a row that find nothing halve the share that a wide gap earns.</summary>
    private const double Patience = 4;

    /// <summary>A solution that closes this share of the gap is a success.</summary>
    private const double Progress = 0.02;

    /// <summary>A tree whose nodes cost several presolves each will not close a wide gap, so the share grows by up to this factor.</summary>
    private const double MaxSlowness = 6;

    private const double ShareBesideSwaps = 0.1;
    private const long LongSearch = 200_000_000;
    private const int MaxRunsAtOneNode = 50;

    private double? share;
    private double credit;
    private long searchWork;
    private int failures;

    /// <summary>Runs the heuristic, which returns its work, for as long as it can afford its estimate. Returns all that work.</summary>
    public long Spend(NodeInHand node, long estimate, Func<long> run)
    {
        var (work, incumbent) = (0L, node.Incumbent);
        if (share is null)
            (share, credit) = swapping.IsQuick || IsWithinHeuristic(incumbent) ? (0, 0) : (MaxShare, incumbent.IsGuess ? estimate : 0);

        searchWork += node.WorkSince;
        var gap = searchWork < LongSearch ? 0 : incumbent.IsGuess ? 1 : incumbent.GapTo(Bound(node));
        var slowness = swapping.IsQuick ? ShareBesideSwaps : Math.Clamp((double)node.WorkSince / context.Size.PassWork, 1, MaxSlowness);
        var lasting = mostLasting * Math.Min(gap / 0.05, 1) * slowness * Patience / (Patience + failures);
        credit += node.WorkSince * (MinShare + ((share.Value + lasting) * Math.Min(context.Discrete.Count / ManyIntegers, 1)));
        for (var runs = 0; credit >= estimate && runs < MaxRunsAtOneNode && node.Bound < incumbent.Cutoff; runs++)
        {
            if (context.Task.Deadline.HasPassed)
                break;

            var before = incumbent.Objective;
            var spent = Math.Max(run(), estimate / 10);
            var succeeded = incumbent.Objective < before && !(before - incumbent.Objective < Progress * (before - Bound(node)));
            failures = incumbent.Objective < before ? 0 : failures + 1;
            share = succeeded ? (share + MaxShare) / 2 : share / 2;
            (work, credit) = (work + spent, credit - spent);
            node.Announce();
        }

        return work;
    }

    /// <summary>A heuristic's own search needs no more heuristics once it has a solution.</summary>
    private bool IsWithinHeuristic(Incumbent incumbent) => context.Task.Depth > 0 && !incumbent.IsGuess;

    /// <summary>The search has no bound until its root is done.</summary>
    private double Bound(NodeInHand node) => searchWork == node.WorkSince ? node.Bound : context.BestBound();
}
