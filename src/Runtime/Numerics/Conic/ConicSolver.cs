namespace OnOffQp.Numerics.Conic;

/// <summary>Solves a <see cref="ConicProgram"/>. Misuse is an exception; every mathematical outcome is a status.</summary>
internal static class ConicSolver
{
    public static ConicSolution Solve(ConicProgram program, ConicSettings? settings = null)
    {
        program.RequireClosed();
        try
        {
            return SolveInBestUnits(program, settings ?? ConicSettings.Default);
        }
        catch (FactorTooLargeException)
        {
            return new(ConicStatus.Stalled, new double[program.VariableCount], new double[program.RowCount], new double[program.VariableCount]);
        }
    }

    private static ConicSolution SolveInBestUnits(ConicProgram program, ConicSettings settings)
    {
        var form = new StandardForm(program, settings.HasExactData ? Tolerances.Rounding : Tolerances.Row);
        if (form.BrokenRow is not null || Enumerable.Range(0, program.VariableCount).Any(j => program.Lower[j] > program.Upper[j]))
            return PlainlyInfeasible(program, form);

        // A run that ends badly nearly always had bad units: try those of its own best point, and then the other way of guessing them.
        var geometric = GeometricUnits.AreNeeded(form);
        var scaling = Equilibration.Of(form, geometric);
        var best = Run();
        var (latest, iterations) = (best, best.Solution.Iterations);

        if (best.SeemsInfeasible && ProveInfeasible(program, settings) is { } infeasible)
            return infeasible;
        if (!IsFinal(best))
            Retry(scaling.Around(latest.ScaledPoint));
        if (best.Solution.Status == ConicStatus.Stalled)
        {
            Retry(Equilibration.Of(form, !geometric));
            if (!IsFinal(best))
                Retry(scaling.Around(latest.ScaledPoint));
        }

        return best.Solution with { Iterations = iterations };

        ConicRun Run() => settings.IsPrecise
            ? new InteriorPoint<DoubleDouble>(program, new(form, scaling), settings).Run()
            : new InteriorPoint<Binary64>(program, new(form, scaling), settings).Run();

        void Retry(Equilibration next)
        {
            scaling = next;
            latest = Run();
            iterations += latest.Solution.Iterations;
            if (IsBetter(latest, best))
                best = latest;
        }
    }

    /// <summary>A certificate of infeasibility has no objective, whose curvature in the method's factors would keep it from being refined.</summary>
    private static ConicSolution? ProveInfeasible(ConicProgram program, ConicSettings settings)
    {
        var hasObjective = program.Products.Count > 0 || program.Cost.Exists(cost => cost != 0);
        if (!hasObjective && settings.IsPrecise)
            return null;

        settings = settings with { Cutoff = double.PositiveInfinity, IsPrecise = settings.IsPrecise || !hasObjective };
        return Solve(program.WithoutObjective(), settings) is { Status: ConicStatus.Infeasible } infeasible ? infeasible : null;
    }

    private static ConicSolution PlainlyInfeasible(ConicProgram program, StandardForm form)
    {
        var duals = new double[program.RowCount];
        if (form.BrokenRow is var (row, multiplier))
            duals[row] = multiplier;
        return ConicSolution.Infeasible(program, duals);
    }

    /// <summary>A solution far smaller than its units has met tolerances that were too loose for it.</summary>
    private static bool IsFinal(ConicRun run) => run.Solution.IsSolved
        ? run.ScaledPoint.Length == 0 || (run.Error < 1e-7 && Dense.LargestMagnitude(run.ScaledPoint) > Math.Min(1e-3, 1e10 * run.Error))
        : run.Solution.Status != ConicStatus.Stalled;

    private static bool IsBetter(ConicRun run, ConicRun other) => (run.Solution.Status, other.Solution.Status) switch
    {
        (ConicStatus.Optimal or ConicStatus.Infeasible or ConicStatus.CutOff, _) => true,
        (ConicStatus.Stalled, ConicStatus.Stalled) => run.Error < other.Error,
        (_, ConicStatus.Stalled) => true,
        (ConicStatus.NearlyOptimal, _) => run.Error < other.Error,
        _ => false,
    };
}
