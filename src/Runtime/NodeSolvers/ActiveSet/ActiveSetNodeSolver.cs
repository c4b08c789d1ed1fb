using OnOffQp.NodeSolvers.Conic;
using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>
/// Solves nodes on their support, and hands those that give trouble to the conic layer. If that turns out the cheaper of the two, as it does
/// where the support is large and sparse, it gets them all.
/// </summary>
internal sealed class ActiveSetNodeSolver(SplitProblem split, ActiveSetSolver support, SplitAscent? tuner) : NodeSolver(split.Problem)
{
    /// <summary>The work that the support solver may spend before it has saved any, in conic solves: the root has no warm start.</summary>
    private const int Advance = 3;

    /// <summary>And this much more, so that a tiny problem does not fall back at its first hard node.</summary>
    private const long MinAdvance = 2_000_000;

    private readonly long conicWork = ConicNodeSolver.WorkPerSolve(split);
    private ConicNodeSolver? fallback;
    private bool fellBack;
    private long successes;

    public override long Work => support.Work + (tuner?.Work ?? 0) + (fallback?.Work ?? 0);

    public override double[] Point => Latest.Point;

    public override double[] ReducedCosts => Latest.ReducedCosts;

    private NodeSolver Latest => fellBack ? fallback! : support;

    private long Credit => ((Advance + successes) * conicWork) + MinAdvance - support.Work;

    public override NodeStatus Solve(Domain domain, in NodeGoal goal, Deadline deadline)
    {
        var status = SolveOnSupport(domain, goal, deadline);
        if (status == NodeStatus.Trouble && !goal.IsRoot)
            status = SolveOnSupport(domain, goal, deadline);
        return Conclude(status, domain, goal, deadline);
    }

    public override NodeStatus? SolveAgain(Domain domain, in NodeGoal goal, Deadline deadline) =>
        fellBack ? null : Conclude(NodeStatus.Trouble, domain, goal, deadline);

    public override NodeStatus? Strengthen(Domain domain, in NodeGoal goal, Deadline deadline)
    {
        if (tuner is null || fellBack || !tuner.IsDue(Work))
            return null;
        var status = tuner.Raise(domain, goal with { MaxWork = Credit }, deadline);
        successes++;
        return status switch
        {
            null => null,
            NodeStatus.Trouble => Solve(domain, goal, deadline),
            { } solved => Conclude(solved, domain, goal, deadline),
        };
    }

    public override void Save(WarmStart start, Domain domain)
    {
        start.Clear();
        tuner?.Save(start, domain);
        support.Save(start);
    }

    public override void Load(WarmStart start, Domain domain) => support.Load(tuner is null ? start.Numbers : tuner.Load(start.Numbers, domain));

    /// <summary>After trouble, the next solve starts cold.</summary>
    private NodeStatus SolveOnSupport(Domain domain, in NodeGoal goal, Deadline deadline)
    {
        var status = Credit > 0 ? support.Iterate(domain, goal with { MaxWork = Credit }, deadline) : NodeStatus.Trouble;
        if (status == NodeStatus.Trouble)
            support.Load([]);
        else
            successes++;
        return status;
    }

    private NodeStatus Conclude(NodeStatus status, Domain domain, in NodeGoal goal, Deadline deadline)
    {
        fellBack = status == NodeStatus.Trouble;
        status = fellBack ? (fallback ??= new ConicNodeSolver(split)).Solve(domain, goal, deadline) : support.Publish(status);
        Bound = Latest.Bound;
        return status;
    }
}
