using OnOffQp.NodeSolvers.ActiveSet;
using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Solving;

/// <summary>An active-set solver on a plan, whose vectors are moved in place.</summary>
internal sealed class ResidentRelaxation(ResidentPlan plan)
{
    private readonly double[] snapped = new double[plan.Condensed.Kept.Length];
    private SplitAscent? tuner;
    private long workBeforeTuner;

    public NewtonSolver Solver { get; } = new(plan.Layout, Costs.Of(plan.Layout, plan.Split.Objective));

    public CondensedVectors Vectors { get; } = new(plan.Condensed);

    public bool HasTuned => tuner is not null;

    public long Work => Solver.Work + (tuner?.Work ?? 0);

    /// <summary>Gives the solver the vectors, and the split of the root. False if its layout rests on a limit that has changed.</summary>
    public bool TryUpdate(Domain root)
    {
        if (!Vectors.TryUpdate())
            return false;
        var (scaling, costs, coordinates) = (plan.Scaling, Solver.CostsOf(row: false), plan.Layout.CoordinateOf);
        for (var row = 0; row < plan.Places.Length; row++)
        {
            var (lower, upper) = (Vectors.Lower[row] / plan.RowUnits[row], Vectors.Upper[row] / plan.RowUnits[row]);
            if (plan.Places[row] >= 0)
                Solver.Rows.Limit(plan.Places[row], lower, upper);
            else if (lower != scaling.Problem.Rows[row].Lower || upper != scaling.Problem.Rows[row].Upper)
                return false;
        }

        for (var j = 0; j < coordinates.Length; j++)
            costs.Linear[coordinates[j]] = Vectors.Linear[plan.Condensed.Kept[j]] * scaling.Units[j] / scaling.ObjectiveUnit;

        // Lowered by what condensing may have cost in rounding, so that every bound still holds.
        costs.Constant = (Vectors.Constant - (Tolerances.Rounding * plan.Growth * Vectors.Size)) / scaling.ObjectiveUnit;
        tuner?.Load([], root);
        return double.IsFinite(costs.Constant);
    }

    /// <summary>After trouble it tries once more, from cold.</summary>
    public NodeStatus Solve(Domain domain, in NodeGoal goal, Deadline deadline)
    {
        var status = Solver.Solve(domain, goal, deadline);
        if (status != NodeStatus.Trouble)
            return status;
        Solver.Load([]);
        return Solver.Solve(domain, goal, deadline);
    }

    /// <summary>A further step in the multipliers takes the rows from their tolerance to rounding, as a projection would.</summary>
    public NodeStatus SolveExactly(Domain domain, double cutoff, Deadline deadline)
    {
        var status = Solve(domain, new(cutoff, Accuracy.Exact), deadline);
        if (status != NodeStatus.Solved || Solver.Rows.LargestResidual() <= Tolerances.Rounding)
            return status;
        Solver.Rows.AdoptMultipliers();
        return Solve(domain, new(cutoff, Accuracy.Exact), deadline);
    }

    /// <summary>Chooses the split again for a node that has just been solved, if that is due.</summary>
    public NodeStatus Tune(Domain domain, in NodeGoal goal, Deadline deadline)
    {
        if (tuner is null && Solver.CanTune(plan.Tunable))
            (tuner, workBeforeTuner) = (new(Solver, plan.Tunable), Work);
        return tuner?.IsDue(Work - workBeforeTuner) != true ? NodeStatus.Solved
            : tuner.Raise(domain, goal, deadline) is { } status and not NodeStatus.Trouble ? Solver.Publish(status)
            : Solve(domain, goal, deadline);
    }

    public void Save(WarmStart start, Domain domain)
    {
        start.Clear();
        if (tuner is null)
            start.Write(0);
        tuner?.Save(start, domain);
        Solver.Save(start);
    }

    public void Load(WarmStart start, Domain domain) => Solver.Load(tuner is null ? start.Numbers[1..] : tuner.Load(start.Numbers, domain));

    /// <summary>Writes the solver's point in the variables as written.</summary>
    public void Restore(double[] values)
    {
        Solver.Point.CopyTo(snapped, 0);
        SolutionCheck.Snap(plan.Scaling.Problem, snapped);
        Array.Clear(values);
        for (var j = 0; j < snapped.Length; j++)
            values[plan.Condensed.Kept[j]] = snapped[j] * plan.Scaling.Units[j];
        plan.Condensed.Define(values, Vectors.WrittenLower);
        SolutionCheck.Snap(plan.Condensed.Written, values);
    }
}
