using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>
/// Minimises f subject to one quadratic row g ≤ 0, by searching for its multiplier θ. Every θ ≥ 0 gives the bound min f + θ·g, and a point with
/// g &gt; 0 mixed with one that has g ≤ 0 gives a feasible point, so the search ends when the two meet.
/// </summary>
internal sealed class CappedSolver : ActiveSetSolver
{
    private const int MaxTrials = 60;

    /// <summary>The range of θ. At its top the objective hardly counts, which shows whether the row can be met at all.</summary>
    private const double MinMultiplier = 1e-12, MaxMultiplier = 1e12, MaxElasticMultiplier = 1e4;

    /// <summary>From this θ on, a row that is still breached is minimised alone. A least value above the margin proves the node infeasible.</summary>
    private const double SuspectMultiplier = 1e3, BreachMargin = 1e-9;

    private readonly Costs objective;
    private readonly Costs row;
    private readonly Costs blend;
    private readonly NewtonSolver inner;
    private readonly Trial breaching;
    private readonly Trial meeting;
    private readonly double[] reducedCosts;
    private readonly double[] scratch;
    private double multiplier = 1;

    public CappedSolver(ActiveSetLayout layout, Costs objective, Costs row)
        : base(layout.Problem)
    {
        (this.objective, this.row, blend) = (objective, row, Costs.Blending(layout, objective, row));
        var variables = layout.Problem.Variables.Length;
        (inner, breaching, meeting) = (new NewtonSolver(layout, blend), new Trial(variables), new Trial(variables));
        (reducedCosts, scratch) = (new double[variables], new double[layout.Coordinates]);
    }

    public override ActiveSetLayout Layout => inner.Layout;

    public override ConvexCombination Combination => inner.Combination;

    public override long Work => inner.Work * 4 / 3;

    public override double RowMultiplier => multiplier;

    /// <summary>The share of the breaching point in the mix that just meets the row.</summary>
    private double BreachingShare => breaching.IsSet && meeting.IsSet ? meeting.Row / (meeting.Row - breaching.Row) : meeting.IsSet ? 0 : 1;

    public override Costs CostsOf(bool row) => row ? this.row : objective;

    public override NodeStatus Iterate(Domain domain, in NodeGoal goal, Deadline deadline)
    {
        (Bound, breaching.IsSet, meeting.IsSet) = (double.NegativeInfinity, false, false);
        var most = goal.Accuracy == Accuracy.Elastic ? MaxElasticMultiplier : MaxMultiplier;
        multiplier = Math.Clamp(multiplier, MinMultiplier, most);
        var (stride, lastWork) = (1.1, Work + goal.MaxWork);
        for (var trial = 0; trial < MaxTrials && Work < lastWork; trial++, stride = Math.Min(stride * stride, 30))
        {
            if (Try(domain, goal, deadline) is not NodeStatus.Solved and var status)
                return status;
            if (Bound >= goal.Cutoff)
                return NodeStatus.CutOff;
            var reached = (BreachingShare * breaching.Objective) + ((1 - BreachingShare) * meeting.Objective);
            if (meeting.IsSet && reached - Bound <= 4 * goal.Tolerance(Bound))
                return NodeStatus.Solved;
            if (!meeting.IsSet && multiplier >= most)
                return goal.Accuracy == Accuracy.Elastic ? NodeStatus.Solved : NodeStatus.Trouble;
            if (!meeting.IsSet && multiplier > SuspectMultiplier && goal.Accuracy != Accuracy.Elastic && CannotMeetRow(domain, goal, deadline))
                return NodeStatus.Infeasible;
            var next = !meeting.IsSet ? multiplier * stride : !breaching.IsSet ? multiplier / stride : Between(trial);
            multiplier = Math.Clamp(next, MinMultiplier, most);
        }

        return NodeStatus.Trouble;
    }

    public override void WritePoint(Span<double> point)
    {
        point.Clear();
        Dense.AddScaled(BreachingShare, breaching.Point, 1 - BreachingShare, meeting.Point, point);
    }

    public override void WriteReducedCosts(Span<double> byVariable) => reducedCosts.CopyTo(byVariable);

    public override double SlopeOf(int variable) => inner.SlopeOf(variable);

    public override void Save(WarmStart start)
    {
        start.Write(multiplier);
        inner.Save(start);
    }

    public override void Load(ReadOnlySpan<double> numbers)
    {
        multiplier = numbers.IsEmpty ? 1 : numbers[0];
        inner.Load(numbers.IsEmpty ? [] : numbers[1..]);
    }

    /// <summary>Solves for the present θ, with the costs divided by 1 + θ to keep them near 1.</summary>
    private NodeStatus Try(Domain domain, in NodeGoal goal, Deadline deadline)
    {
        var scale = 1 + multiplier;
        blend.Blend(objective, 1 / scale, row, multiplier / scale);
        var status = inner.Iterate(domain, goal with { Cutoff = goal.Cutoff / scale }, deadline);
        if (scale * inner.Bound > Bound)
        {
            Bound = scale * inner.Bound;
            inner.WriteReducedCosts(reducedCosts);
            Dense.Scale(scale, reducedCosts);
        }

        if (status == NodeStatus.CutOff)
            Bound = Math.Max(Bound, goal.Cutoff);
        if (status != NodeStatus.Solved)
            return status;
        var excess = Combination.Evaluate(row, scratch);
        var side = excess > 0 ? breaching : meeting;
        (side.IsSet, side.Multiplier, side.Objective, side.Row) = (true, multiplier, Combination.Evaluate(objective, scratch), excess);
        inner.WritePoint(side.Point);
        return status;
    }

    private bool CannotMeetRow(Domain domain, in NodeGoal goal, Deadline deadline)
    {
        blend.Blend(objective, 0, row, 1);
        return inner.Iterate(domain, goal with { Cutoff = BreachMargin }, deadline) is NodeStatus.CutOff or NodeStatus.Infeasible;
    }

    /// <summary>The secant's root of g over log θ; every third time, where the two points' Lagrangians cross, which also finds a kink.</summary>
    private double Between(int trial)
    {
        var crossing = (meeting.Objective - breaching.Objective) / (breaching.Row - meeting.Row);
        return trial % 3 == 2 && crossing > 0 ? crossing : meeting.Multiplier * Math.Pow(breaching.Multiplier / meeting.Multiplier, BreachingShare);
    }

    private sealed class Trial(int variables)
    {
        public bool IsSet { get; set; }

        public double Multiplier { get; set; }

        public double Objective { get; set; }

        public double Row { get; set; }

        public double[] Point { get; } = new double[variables];
    }
}
