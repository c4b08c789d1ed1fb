namespace OnOffQp.Search;

/// <summary>The share of the search's work that one heuristic may have. It is large while the heuristic succeeds, and small otherwise.</summary>
/// <param name="swapping">Where swaps find solutions, they are far cheaper, and the heuristic starts with the small share.</param>
internal sealed class Allowance(Swapping swapping)
{
    private const double LastingShare = 0.005;
    private const int MaxRunsAtOneNode = 20;

    private double? share;
    private double credit;

    /// <summary>Runs the heuristic, which returns its work, for as long as it can afford its estimate. Returns all that work.</summary>
    public long Spend(NodeInHand node, long estimate, Func<long> run)
    {
        var (work, incumbent) = (0L, node.Incumbent);
        if (share is null)
            (share, credit) = swapping.HasSucceeded ? (0, 0) : (1, incumbent.IsGuess ? estimate : 0);

        credit += node.WorkSince * (LastingShare + share.Value);
        for (var runs = 0; credit >= estimate && runs < MaxRunsAtOneNode; runs++)
        {
            var cutoff = incumbent.Cutoff;
            var spent = Math.Max(run(), estimate / 10);
            var succeeded = incumbent.Objective < cutoff;
            share = succeeded ? (share + 1) / 2 : share * 0.6;
            (work, credit) = (work + spent, credit - spent);
        }

        return work;
    }
}
