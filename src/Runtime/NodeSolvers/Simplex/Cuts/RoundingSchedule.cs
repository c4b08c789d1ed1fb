using OnOffQp.Numerics;
using OnOffQp.Numerics.Simplex;
using OnOffQp.Problems;

namespace OnOffQp.NodeSolvers.Simplex.Cuts;

/// <summary>
/// Decides when the separators run: at the root until the bound tails off, and in the tree for a small share of the work if they paid there.
/// A thread that never sees the root takes its first node for it.
/// </summary>
internal sealed class RoundingSchedule(LinearMaster master, DualSimplex simplex, CutPool pool)
{
    /// <summary>A round stalls if it adds less than this share of what all rounds have added to the bound.</summary>
    private const double Tail = 0.015;

    private const double MinClosed = 0.15;
    private const double TreeShare = 0.03;
    private const int MaxRootRounds = 50, MaxStalls = 3, MaxIdleSolves = 500;
    private const long MaxRoundWork = 20_000_000, MaxRootWork = 600_000_000;

    private Separators? separators;
    private int rootRounds, stalls;
    private double first, last;
    private long startingWork;
    private bool isFirstNode, hasRunAtNode;

    public long Work => separators?.Work ?? 0;

    public bool HasBegun => rootRounds > 0;

    /// <summary>The last call added cuts, and more may follow.</summary>
    public bool IsUnderWay { get; private set; }

    /// <summary>Cuts slow every node, so the tree has them only while they have closed a share of the root's gap.</summary>
    public bool Pays(double cutoff) => last - first > (double.IsFinite(cutoff) ? MinClosed * (cutoff - first) : 1e-6 * Math.Abs(last));

    public void StartNode() => (isFirstNode, hasRunAtNode) = (!HasBegun, false);

    /// <summary>Perhaps adds cuts, given all the work of the node solver so far.</summary>
    public bool Separate(in NodeGoal goal, long work, Deadline deadline)
    {
        var isDue = goal.Accuracy == Accuracy.Guiding && !master.IsIntegral(simplex.Basis.Values)
            && (goal.IsRoot || isFirstNode ? GoesOnAtRoot(work) : Pays(goal.Cutoff) && !hasRunAtNode && Work < TreeShare * work);
        if (!isDue)
            return IsUnderWay = false;
        hasRunAtNode = true;
        pool.Retire(MaxIdleSolves);
        return IsUnderWay = (separators ??= new(master, simplex, pool)).Separate(MaxRoundWork, deadline) > 0;
    }

    /// <summary>The root may be solved in several calls, so these counts are never reset.</summary>
    private bool GoesOnAtRoot(long work)
    {
        var objective = simplex.Basis.Objective;
        if (rootRounds++ == 0)
            (first, startingWork) = (objective, work);
        else if (objective - last <= (Tail * (objective - first)) + (1e-6 * Math.Abs(objective)))
            stalls++;
        else if (stalls < MaxStalls)
            stalls = 0;
        last = objective;
        return rootRounds <= MaxRootRounds && stalls < MaxStalls && work - startingWork < MaxRootWork;
    }
}
