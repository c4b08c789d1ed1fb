using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>
/// The fast node solver: Newton's method on the few patterns in use, with the rest priced in closed form. The bound comes from the prices alone,
/// by weak duality, so it is valid however far the iteration has come. Once its buffers have grown it allocates nothing.
/// </summary>
internal sealed class NewtonSolver : ActiveSetSolver
{
    /// <summary>A Newton step costs the cube of its moves, so a larger support is left to the conic layer.</summary>
    private const int MaxMoves = 1200;

    /// <summary>The patterns that may enter at one step; more where the support is large.</summary>
    private const int Entering = 6;

    /// <summary>
    /// After this many steps from a warm start, patterns enter one at a time, which breaks cycles. After thrice as many it gives up.
    /// </summary>
    private const int Patience = 25;

    /// <summary>A point this far out suggests a ray, which is for the conic layer to certify.</summary>
    private const double Runaway = 1e9;

    private readonly Costs costs;
    private readonly NodeBox box;
    private readonly AugmentedLagrangian rows;
    private readonly NewtonModel model;
    private readonly RatioTest step;
    private readonly Prediction prediction;
    private readonly BlockPrices prices;
    private readonly EnteringRule enteringRule;
    private readonly InfeasibilityProof infeasibility;
    private readonly double[] slopes, farSizes;
    private long work;

    public NewtonSolver(ActiveSetLayout layout, Costs costs)
        : base(layout.Problem)
    {
        (Layout, this.costs, box, rows) = (layout, costs, new NodeBox(layout), new AugmentedLagrangian(layout));
        Combination = new ConvexCombination(layout, box);
        model = new NewtonModel(layout, box, Combination, rows);
        step = new RatioTest(model, rows);
        prediction = new Prediction(layout, Combination);
        prices = new BlockPrices(layout, box, Combination);
        enteringRule = new EnteringRule(layout, box, Combination, prices);
        infeasibility = new InfeasibilityProof(layout, box, rows);
        (slopes, farSizes) = (new double[layout.Coordinates], new double[layout.FarItems.Length]);
    }

    public override ActiveSetLayout Layout { get; }

    public override ConvexCombination Combination { get; }

    public AugmentedLagrangian Rows => rows;

    public override long Work => work + costs.Remainder.CachingWork;

    public override Costs CostsOf(bool row) => costs;

    public override NodeStatus Iterate(Domain domain, in NodeGoal goal, Deadline deadline)
    {
        if (!box.Load(domain))
        {
            Bound = double.PositiveInfinity;
            return NodeStatus.Infeasible;
        }

        Begin(goal);
        var patience = Combination.Support.IsEmpty || goal.IsRoot ? 4 * Patience : Patience;
        var lastWork = work + goal.MaxWork;
        for (var steps = 0; steps < 3 * patience && work < lastWork; steps++)
        {
            if (steps > 3 && deadline.HasPassed)
                return NodeStatus.Interrupted;
            if (!BuildModel())
                break;
            var reachedAim = step.Take();
            var drift = prediction.Advance(model.FreeDirections, step);
            CountWork();
            if (!reachedAim)
                continue;

            var pull = rows.ReleasePulling();
            var gap = Price(goal.Accuracy);
            if (Judge(goal, gap, pull, drift) is { } status)
                return status;

            enteringRule.ReleaseValues(costs, slopes);
            var entering = steps < patience ? Math.Max(Entering, model.FreeDirections.Count / 8) : drift < 1e-3 ? 1 : 0;
            enteringRule.EnterPatterns(entering, 1e-3 * goal.Tolerance(Bound));
            Combination.Combine();
        }

        return NodeStatus.Trouble;
    }

    public override void WritePoint(Span<double> point)
    {
        var (coordinateOf, coordinates) = (Layout.CoordinateOf, Combination.Point);
        for (var variable = 0; variable < coordinateOf.Length; variable++)
            point[variable] = coordinates[coordinateOf[variable]];
    }

    public override void WriteReducedCosts(Span<double> byVariable) => prices.WriteReducedCosts(byVariable);

    public override double SlopeOf(int variable) => slopes[Layout.CoordinateOf[variable]];

    public override void Save(WarmStart start)
    {
        CombinationStore.Save(Combination, Layout, start);
        rows.Save(start);
    }

    public override void Load(ReadOnlySpan<double> numbers) => rows.Load(CombinationStore.Load(Combination, Layout, numbers.IsEmpty ? [0] : numbers));

    private void Begin(in NodeGoal goal)
    {
        Combination.Restrict();
        Combination.Combine();
        Bound = double.NegativeInfinity;
        if (goal.Accuracy == Accuracy.Elastic)
            rows.ForgetMultipliers();
    }

    private bool BuildModel()
    {
        if (model.ListMoves() > MaxMoves)
            return false;
        rows.Measure(Combination);
        costs.Linear.AsSpan().CopyTo(slopes);
        costs.Remainder.AddSlopes(1, Combination.Point, Combination.Support, model.FreeDirections, slopes);
        return model.Build(costs, slopes);
    }

    /// <summary>Sets the bound, from x'Rx ≥ 2x̄'Rx − x̄'Rx̄ at the predicted x̄ and the rows' multipliers. Returns the duality gap.</summary>
    private double Price(Accuracy accuracy)
    {
        costs.Linear.AsSpan().CopyTo(slopes);
        var remainder = costs.Remainder.AddGradient(1, prediction.Point, prediction.Support, slopes);
        if (farSizes.Length > 0)
            AugmentedLagrangian.DropNoise(rows.Multipliers);
        var offset = rows.AddSlopes(rows.Multipliers, slopes);
        var (linearWork, quadraticSize) = MeasureTerms();
        var size = Math.Abs(costs.Constant) + offset.Size + quadraticSize;
        var least = prices.Compute(costs, slopes, farSizes);
        var give = accuracy == Accuracy.Elastic ? Dense.Dot(rows.Multipliers, rows.Multipliers) / (2 * AugmentedLagrangian.Stiffness) : 0;
        var bound = costs.Constant - remainder - offset.Value + least - give - (Tolerances.Rounding * (size + Math.Abs(least)));
        var holds = prices.OverlookedWork <= Tolerances.SlopeWork * (Math.Abs(remainder) + offset.Size + Math.Abs(least) + linearWork);
        Bound = holds && double.IsFinite(bound) ? bound : double.NegativeInfinity;
        return enteringRule.PriceOfCombination(costs, slopes) - least;
    }

    /// <summary>Sets the size of each far item's slope, and returns those of the objective's terms, all at the predicted point.</summary>
    private (double Linear, double Quadratic) MeasureTerms()
    {
        var (linear, root) = (0.0, 0.0);
        foreach (var item in prediction.Support)
        {
            var value = Math.Abs(prediction.Point[item]);
            (linear, root) = (linear + (Math.Abs(costs.Linear[item]) * value), root + (costs.Roots[item] * value));
        }

        for (var k = 0; k < farSizes.Length; k++)
        {
            var item = Layout.FarItems[k];
            farSizes[k] = Math.Abs(costs.Linear[item]) + (2 * costs.Roots[item] * root) + rows.SizeOfSlope(rows.Multipliers, item);
        }

        return (linear, root * root);
    }

    /// <summary>The status to end with, or null to go on. Where only the rows are still missed, it takes a step in their multipliers.</summary>
    private NodeStatus? Judge(in NodeGoal goal, double gap, double pull, double drift)
    {
        if (double.IsNaN(gap) || prediction.Largest > Runaway)
            return NodeStatus.Trouble;
        if (Bound >= goal.Cutoff)
            return NodeStatus.CutOff;

        var (tolerance, residual) = (goal.Tolerance(Bound), rows.LargestResidual());
        var hasSettled = gap <= tolerance && double.IsFinite(Bound) && pull <= Math.Max(tolerance, 1e-9) && drift <= goal.Drift;
        if (residual <= goal.Residual)
            return hasSettled ? NodeStatus.Solved : null;

        // A residual that more steps cannot remove shows in a gap that is small beside its penalty.
        if ((hasSettled || gap < 1e-3 * AugmentedLagrangian.Stiffness * residual * residual) && residual > 1e-8 && infeasibility.Holds())
            return NodeStatus.Infeasible;
        if (hasSettled)
            rows.AdoptMultipliers();
        return null;
    }

    private void CountWork()
    {
        long moves = model.FreeDirections.Count;
        Interruption.Poll(8L * Layout.Coordinates);
        work += 600 + (8 * Layout.Coordinates) + (50 * Layout.Pairs.Length) + costs.Remainder.WorkOfStep(prediction.Support.Length, moves)
            + (90 * moves) + (moves * moves * (moves + 40 + (12 * step.Pins)) / 60) + (rows.Count * (30 + moves) * (3 + step.Pins) / 6);
    }
}
