using OnOffQp.LinearAlgebra;
using OnOffQp.Problems;
using OnOffQp.Splitting;
using OnOffQp.Support;

namespace OnOffQp.Search;

/// <summary>Solves nodes on their support, and hands the few that give trouble to the conic layer.</summary>
internal sealed class FastNodeSolver(SplitProblem split, SupportSolver support) : NodeSolver(split.Problem)
{
    private static readonly WarmStart Cold = new();

    private GeneralNodeSolver? fallback;
    public static long Fallbacks;

    public SupportSolver Support => support;

    public override long Work => support.Work + (fallback?.Work ?? 0);

    public static FastNodeSolver? TryCreate(SplitProblem split) =>
        LayoutBuilder.TryBuild(split) is { } layout && Costs.Of(layout, split.Objective) is { } costs
            ? new FastNodeSolver(split, new SupportSolver(layout, costs))
            : null;

    public override NodeStatus Solve(Domain domain, in NodeGoal goal, Deadline deadline)
    {
        var status = support.Solve(domain, goal, deadline);
        if (status == NodeStatus.Trouble && !goal.IsRoot)
        {
            support.Load(Cold);
            status = support.Solve(domain, goal, deadline);
        }

        if (status == NodeStatus.Trouble)
            return FallBack(domain, goal, deadline);
        Bound = support.Bound;
        if (status == NodeStatus.Solved)
        {
            support.WritePoint(Point);
            support.WriteSwitchCosts(SwitchCosts);
        }

        return status;
    }

    public override void Save(WarmStart start) => support.Save(start);

    public override void Load(WarmStart start) => support.Load(start);

    private NodeStatus FallBack(Domain domain, in NodeGoal goal, Deadline deadline)
    {
        Fallbacks++;
        support.Load(Cold);
        fallback ??= new GeneralNodeSolver(split, RelaxationForm.Cones);
        var status = fallback.Solve(domain, goal, deadline);
        Bound = fallback.Bound;
        fallback.Point.CopyTo(Point, 0);
        fallback.SwitchCosts.CopyTo(SwitchCosts, 0);
        return status;
    }
}
