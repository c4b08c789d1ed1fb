using OnOffQp.LinearAlgebra;
using OnOffQp.Problems;
using OnOffQp.Splitting;
using OnOffQp.Support;
using OnOffQp.Tuning;

namespace OnOffQp.Search;

/// <summary>
/// Solves nodes on their support, and hands those that give trouble to the conic layer. If that turns out the cheaper of the two, as it does
/// where the support is large and sparse, it gets them all.
/// </summary>
internal sealed class FastNodeSolver(SplitProblem split, SupportRelaxation support, Tuner? tuner) : NodeSolver(split.Problem)
{
    /// <summary>The work that the support solver may spend before it has saved any, in conic solves: the root has no warm start.</summary>
    private const int Advance = 3;

    /// <summary>And this much more, so that a tiny problem does not fall back at its first hard node.</summary>
    private const long LeastAdvance = 2_000_000;

    private readonly long conicWork = GeneralNodeSolver.WorkPerSolve(split);
    private GeneralNodeSolver? fallback;
    private bool fellBack;
    private long successes;

    public override long Work => support.Work + (tuner?.Work ?? 0) + (fallback?.Work ?? 0);

    private long Credit => ((Advance + successes) * conicWork) + LeastAdvance - support.Work;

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
        var status = tuner.Raise(domain, goal with { MostWork = Credit }, deadline);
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
        var status = Credit > 0 ? support.Solve(domain, goal with { MostWork = Credit }, deadline) : NodeStatus.Trouble;
        if (status == NodeStatus.Trouble)
            support.Load([]);
        else
            successes++;
        return status;
    }

    private NodeStatus Conclude(NodeStatus status, Domain domain, in NodeGoal goal, Deadline deadline)
    {
        fellBack = status == NodeStatus.Trouble;
        if (fellBack)
        {
            fallback ??= new GeneralNodeSolver(split, RelaxationForm.Cones);
            status = fallback.Solve(domain, goal, deadline);
            fallback.Point.CopyTo(Point, 0);
            fallback.SwitchCosts.CopyTo(SwitchCosts, 0);
            Bound = fallback.Bound;
            return status;
        }

        Bound = support.Bound;
        if (status == NodeStatus.Solved)
        {
            support.WritePoint(Point);
            support.WriteSwitchCosts(SwitchCosts);
        }

        return status;
    }
}
