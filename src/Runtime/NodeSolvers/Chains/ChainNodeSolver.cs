using OnOffQp.NodeSolvers.Conic;
using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.NodeSolvers.Chains;

/// <summary>
/// Bounds a node by the dynamic programme, at multipliers for the links that a bundle method improves. The conic layer takes a node whose
/// binaries are all fixed, and one on which the programme fails.
/// </summary>
internal sealed class ChainNodeSolver(ChainLayout layout, SplitProblem split) : NodeSolver(split.Problem)
{
    /// <summary>A solve takes one round of steps, which is enough for the heuristics. Strengthening takes more while they pay.</summary>
    private const int StepsPerRound = 25, MaxRounds = 20;

    /// <summary>The share of the distance to the cutoff, or else of the bound, that the steps must promise, and that a round must gain.</summary>
    private const double StepShare = 0.003, BoundShare = 1e-6, RoundShare = 0.1;

    private const double FirstStride = 0.02;

    private readonly DynamicProgram program = new(layout);
    private readonly Bundle bundle = new([.. layout.Links.Select(link => !link.IsEquation)]) { Stride = FirstStride };
    private ConicNodeSolver? conic;
    private bool mayGain;

    public override long Work => program.Work + bundle.Work + (conic?.Work ?? 0);

    public override NodeStatus Solve(Domain domain, in NodeGoal goal, Deadline deadline)
    {
        (Bound, mayGain) = (double.NegativeInfinity, false);
        bundle.Restart();
        return domain.IsLeafOf(split.Problem) ? SolveByCones(domain, goal, deadline) : TakeRound(domain, goal, deadline);
    }

    public override NodeStatus? Strengthen(Domain domain, in NodeGoal goal, Deadline deadline)
    {
        var status = default(NodeStatus?);
        for (var round = 0; round < MaxRounds && mayGain; round++)
        {
            var before = Bound;
            status = TakeRound(domain, goal, deadline);
            mayGain &= Bound - before > RoundShare * (goal.Cutoff - before);
        }

        return status;
    }

    public override void Save(WarmStart start, Domain domain)
    {
        start.Clear();
        start.Write(bundle.Stride);
        Array.ForEach(bundle.Centre, start.Write);
    }

    public override void Load(WarmStart start, Domain domain)
    {
        if (start.Numbers is not [var stride, .. var centre])
            return;
        bundle.Stride = stride;
        centre.CopyTo(bundle.Centre);
    }

    /// <summary>The steps go by estimates, and only the multipliers that they end with are priced for a proof.</summary>
    private NodeStatus TakeRound(Domain domain, in NodeGoal goal, Deadline deadline)
    {
        mayGain = true;
        for (var step = 0; step < StepsPerRound && mayGain; step++)
        {
            if (deadline.HasPassed)
                return Stop(NodeStatus.Interrupted);
            if (program.Estimate(domain, bundle.Trial) is not { } value)
                return SolveByCones(domain, goal, deadline);
            if (double.IsPositiveInfinity(value))
            {
                Bound = value;
                return Stop(NodeStatus.Infeasible);
            }

            var columns = program.Columns.ToArray();
            bundle.Add(value, [.. layout.Links.Select(link => link.Sum.Dot(columns) - link.Side)], columns);
            var worthwhile = double.IsFinite(goal.Cutoff) ? StepShare * (goal.Cutoff - bundle.Value) : BoundShare * Math.Abs(bundle.Value);
            mayGain = bundle.Value < goal.Cutoff && bundle.Promise > worthwhile;
        }

        var proven = program.Solve(domain, bundle.Centre) ?? Bound;
        Bound = Math.Max(Bound, proven);
        layout.WritePoint(bundle.MixedPoint(), Point);
        if (bundle.Value - proven > BoundShare * Math.Abs(bundle.Value) && program.TryWidenEstimates())
        {
            bundle.Restart();
            mayGain = true;
        }

        return Bound >= goal.Cutoff ? Stop(NodeStatus.CutOff) : NodeStatus.Solved;
    }

    private NodeStatus SolveByCones(Domain domain, in NodeGoal goal, Deadline deadline)
    {
        var status = (conic ??= new(split)).Solve(domain, goal, deadline);
        Bound = Math.Max(Bound, conic.Bound);
        conic.Point.CopyTo(Point, 0);
        return Stop(status);
    }

    private NodeStatus Stop(NodeStatus status)
    {
        mayGain = false;
        return status;
    }
}
