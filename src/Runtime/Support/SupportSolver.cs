using OnOffQp.LinearAlgebra;
using OnOffQp.Problems;

namespace OnOffQp.Support;

/// <summary>
/// The fast node solver: Newton's method on the few patterns in use, with the rest priced in closed form. The bound comes from the prices alone,
/// by weak duality, so it is valid however far the iteration has come. After the first nodes it allocates nothing.
/// </summary>
internal sealed class SupportSolver
{
    private const int MostMoves = 1200;

    /// <summary>After this many steps, patterns enter one at a time, which breaks cycles.</summary>
    private const int PatientAfter = 25;

    private readonly Mixture mixture;
    private readonly NodeBox box;
    private readonly RowPenalties rows;
    private readonly NewtonModel model;
    private readonly BoundedStep step;
    private readonly Prices prices;
    private readonly Improvements improvements;
    private readonly InfeasibilityProof infeasibility;
    private readonly double[] slopes;
    private readonly double[] predicted;
    private readonly int[] predictedSupport;

    public static long Steps, Solves, PinCount, MoveCount, Stalls;
    public static int Entering = 6;

    public SupportSolver(SupportLayout layout, Costs costs)
    {
        (Layout, Costs) = (layout, costs);
        box = new NodeBox(layout);
        mixture = new Mixture(layout, box);
        rows = new RowPenalties(layout);
        model = new NewtonModel(layout, box, mixture, rows);
        step = new BoundedStep(model, rows);
        prices = new Prices(layout, box, mixture);
        improvements = new Improvements(layout, box, mixture, prices);
        infeasibility = new InfeasibilityProof(layout, box, rows);
        (slopes, predicted, predictedSupport) = (new double[layout.Coordinates], new double[layout.Items.Length], new int[layout.Items.Length]);
    }

    public SupportLayout Layout { get; }

    public Costs Costs { get; set; }

    public Mixture Mixture => mixture;

    /// <summary>The bound that the last prices give.</summary>
    public double Bound { get; private set; }

    /// <summary>The work done so far, in about nanoseconds, counted and not timed so that every run agrees.</summary>
    public long Work { get; private set; }

    public NodeStatus Solve(Domain domain, in NodeGoal goal, Deadline deadline)
    {
        box.Load(domain);
        mixture.Restrict();
        mixture.Combine();
        Bound = double.NegativeInfinity;
        Solves++;
        var (mostSteps, patientAfter) = mixture.Support.IsEmpty || goal.IsRoot ? (200 + Layout.Items.Length, 100 + (Layout.Items.Length / 2)) : (80, PatientAfter);
        for (var steps = 0; steps < mostSteps; steps++)
        {
            if (model.ListMoves() > MostMoves || !BuildModel())
                break;
            if (steps > 3 && deadline.HasPassed)
                return NodeStatus.Interrupted;
            var reachedAim = step.Take();
            var drift = Advance();
            CountWork();
            if (!reachedAim)
                continue;

            var pull = rows.ReleasePulling();
            var gap = Price();
            if (double.IsNaN(gap) || Dense.LargestMagnitude(predicted) > 1e9)
                break;
            if (Bound >= goal.Cutoff)
                return NodeStatus.CutOff;

            var tolerance = goal.Tolerance(Bound);
            var residual = rows.LargestResidual();
            if (residual > 1e-5 && gap < 1e-3 * RowPenalties.Stiffness * residual * residual && infeasibility.Holds())
                return NodeStatus.Infeasible;
            if (gap <= tolerance && pull <= Math.Max(tolerance, 1e-9) && drift <= goal.Drift)
            {
                if (residual <= goal.Residual)
                    return NodeStatus.Solved;
                if (residual > 1e-8 && infeasibility.Holds())
                    return NodeStatus.Infeasible;
                rows.AdoptMultipliers();
            }

            improvements.ReleaseValues(Costs, slopes);
            improvements.EnterPatterns(steps < patientAfter ? Entering : drift < 1e-3 ? 1 : 0, 1e-3 * tolerance);
        }

        Stalls++;
        return NodeStatus.Trouble;
    }

    /// <summary>Writes the relaxation's point by variable.</summary>
    public void WritePoint(Span<double> point)
    {
        var coordinateOf = Layout.CoordinateOf;
        for (var variable = 0; variable < coordinateOf.Length; variable++)
            point[variable] = mixture.Point[coordinateOf[variable]];
    }

    /// <inheritdoc cref="Prices.WriteSwitchCosts"/>
    public void WriteSwitchCosts(Span<double> byVariable) => prices.WriteSwitchCosts(byVariable);

    public void Save(WarmStart start)
    {
        start.Clear();
        mixture.Save(start);
        rows.Save(start);
    }

    public void Load(WarmStart start) => rows.Load(mixture.Load(start.Numbers.IsEmpty ? [0] : start.Numbers));

    private bool BuildModel()
    {
        rows.Measure(mixture);
        Costs.Linear.AsSpan().CopyTo(slopes);
        Costs.Remainder.AddGradient(mixture.Point, mixture.Support, slopes);
        return model.Build(Costs, slopes);
    }

    /// <summary>Applies the step. Returns how far x lands from the model's prediction: the second-order term Δshare·Δvalue.</summary>
    private double Advance()
    {
        var amounts = step.Step;
        mixture.Point.AsSpan(0, predicted.Length).CopyTo(predicted);
        foreach (var effect in model.Moves.Leads)
        {
            if (effect.Amount != 0)
                predicted[effect.Item] += amounts[effect.Move] * effect.Amount;
        }

        foreach (var effect in model.Moves.Extras)
            predicted[effect.Item] += amounts[effect.Move] * effect.Amount;

        // Backwards, since a block's shifts follow its transfers and are measured in the old shares.
        var moves = model.Moves.All;
        for (var index = moves.Length - 1; index >= 0; index--)
            mixture.Apply(moves[index], amounts[index], step.IsPinned(index));

        mixture.DropEmpty();
        supportCount = mixture.Support.Length;
        mixture.Support.CopyTo(predictedSupport);
        mixture.Combine();
        var drift = 0.0;
        foreach (var item in predictedSupport.AsSpan(0, supportCount))
            drift += Math.Abs(predicted[item] - mixture.Point[item]);
        return drift;
    }

    private int supportCount;

    /// <summary>Sets the bound, from x'Rx ≥ 2x̄'Rx − x̄'Rx̄ at the predicted x̄ and the rows' multipliers. Returns the duality gap.</summary>
    private double Price()
    {
        Costs.Linear.AsSpan().CopyTo(slopes);
        var remainder = Costs.Remainder.AddGradient(predicted, predictedSupport.AsSpan(0, supportCount), slopes);
        var offset = rows.AddSlopes(rows.Multipliers, slopes);
        var least = prices.Compute(Costs, slopes);
        Bound = Costs.Constant - remainder - offset + least;
        return improvements.PriceOfMixture(Costs, slopes) - least;
    }

    private void CountWork()
    {
        long moves = model.Moves.Count;
        Steps++; PinCount += step.Pins; MoveCount += moves;
        Work += 500 + (5 * Layout.Coordinates) + (supportCount * Costs.Remainder.WorkPerItem / 6) + (40 * moves)
            + (moves * moves * (moves + 40 + (8 * step.Pins)) / 60) + (rows.Count * (20 + moves) * (2 + step.Pins) / 6);
    }
}
