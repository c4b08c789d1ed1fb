namespace OnOffQp.Numerics.Conic;

/// <summary>One run of the method under one scaling: what it found, and the error and the scaled variables of its best point.</summary>
internal sealed record ConicRun(ConicSolution Solution, double Error, double[] ScaledPoint)
{
    /// <summary>The run stalled on its way to a certificate of infeasibility.</summary>
    public bool SeemsInfeasible { get; init; }
}

/// <summary>The primal-dual predictor-corrector method on the homogeneous embedding of a scaled program (Goulart and Chen 2024).</summary>
internal sealed class InteriorPoint<T>
    where T : struct, IReal<T>
{
    private const int MaxIterations = 200;
    private const int Patience = 8;
    private const double LargestRegularisation = 1e-5;

    private readonly ConicProgram written;
    private readonly ScaledProgram program;
    private readonly ConicSettings settings;
    private readonly ProductCone<T> cone;
    private readonly Iterate<T> point, step, best;
    private readonly Residuals<T> residuals;
    private readonly Forecast<T> forecast;
    private readonly NewtonSystem<T> newton;
    private readonly DualCheck check;
    private DualBound? proven;
    private double regularisation = LeastRegularisation, leastRatio = 1, error = double.PositiveInfinity;
    private int iterations, idleIterations;

    public InteriorPoint(ConicProgram written, ScaledProgram program, ConicSettings settings)
    {
        (this.written, this.program, this.settings, cone) = (written, program, settings, new(program.Groups));
        var (n, m) = (program.VariableCount, program.RowCount);
        (point, step, best) = (new(n, m), new(n, m), new(n, m));
        residuals = new(program, point);
        forecast = new(program, point, residuals);
        newton = new(program, cone, point, residuals);
        check = new(written, program, settings, newton.SolveAgain);
        cone.Start(program.B, point.S, point.Z);
    }

    private static double LeastRegularisation => 1e6 * T.Epsilon;

    private bool IsNearlySolved => error <= (Reals<T>.IsPlain ? ConicSettings.LooseTolerance : 1e-15);

    public ConicRun Run()
    {
        for (; iterations < MaxIterations && idleIterations <= (IsNearlySolved ? 3 : Patience); iterations++)
        {
            residuals.Update();
            idleIterations = HasGained() ? 0 : idleIterations + 1;
            if (Judge() is { } verdict)
                return verdict;
            if (settings.Deadline.HasPassed || !TryStep())
                break;
        }

        residuals.Update();
        var isSolved = Closes(best, ConicSettings.LooseTolerance) && error <= ConicSettings.LooseTolerance;
        return isSolved ? AtBest(error <= settings.Tolerance ? ConicStatus.Optimal : ConicStatus.NearlyOptimal)
            : settings.Deadline.HasPassed ? AtBest(ConicStatus.Interrupted)
            : Infeasible() ?? Unbounded(1e-7) ?? AtBest(ConicStatus.Stalled) with { SeemsInfeasible = point.Tau.Value < 1e-3 * point.Kappa.Value };
    }

    /// <summary>Far from a solution the error may rise for a long while, so an accurate step counts as a gain there.</summary>
    private bool HasGained()
    {
        var ratio = point.Tau.Value / point.Kappa.Value;
        var nearsCertificate = ratio < 0.5 * leastRatio && ratio > T.Epsilon * T.Epsilon;
        if (nearsCertificate)
            leastRatio = ratio;
        return nearsCertificate || residuals.Error < 0.9 * error || (newton.Error < 0.1 && !IsNearlySolved && ratio > 1e-3);
    }

    private ConicRun? Judge()
    {
        if (residuals.Error < error)
        {
            error = residuals.Error;
            best.CopyFrom(point);
            if (error * residuals.Understatement <= settings.Tolerance && Closes(point, Math.Max(100 * settings.Tolerance, 1e-12)))
                return AtBest(ConicStatus.Optimal);
        }

        if (forecast.IsInfeasible() && Infeasible() is { } infeasible)
            return infeasible;
        if (forecast.Bound() >= settings.Cutoff && Prove(point).Value >= settings.Cutoff)
            return AtBest(ConicStatus.CutOff);
        return Unbounded(1e-9);
    }

    /// <summary>Whether the proven bound comes within this share of the point's objective, or of a small scaled one.</summary>
    private bool Closes(Iterate<T> candidate, double tolerance)
    {
        var objective = Prove(candidate).Objective;
        var size = Math.Max(Math.Max(Math.Abs(objective), 1e-7 * written.ConstantSize), 1e-3 / program.CostScale);
        return objective - proven!.Value <= tolerance * size;
    }

    private DualBound Prove(Iterate<T> candidate)
    {
        var bound = check.Bound(Reals<T>.ToDoubles(candidate.X, candidate.Tau.Value), Reals<T>.ToDoubles(candidate.Z, candidate.Tau.Value));
        proven = proven is null || bound.Value >= proven.Value ? bound : proven;
        return bound;
    }

    private ConicRun? Infeasible() =>
        check.Infeasibility(Reals<T>.ToDoubles(point.Z, point.Kappa.Value)) is { } duals ? End(ConicSolution.Infeasible(written, duals)) : null;

    private ConicRun? Unbounded(double tolerance)
    {
        if (settings.IsPrecise || !forecast.IsUnbounded(tolerance))
            return null;

        var ray = program.RestoreVariables(Reals<T>.ToDoubles(point.X, point.X.Max(value => Math.Abs(value.Value))), isRay: true);
        return End(new(ConicStatus.Unbounded, ray, [], []) { Objective = double.NegativeInfinity });
    }

    private ConicRun AtBest(ConicStatus status)
    {
        var x = program.RestoreVariables(Array.ConvertAll(best.X, value => (value / best.Tau).Value), isRay: false);
        return End(new(status, x, proven!.Duals, proven.Slopes) { Objective = written.Evaluate(x), Bound = proven.Value });
    }

    private ConicRun End(ConicSolution solution) => new(solution with { Iterations = iterations }, error, Reals<T>.ToDoubles(best.X, best.Tau.Value));

    private bool TryStep()
    {
        var mu = point.Complementarity.Value / (cone.Degree + 1);
        while (mu > 1e-100 && newton.Factor(regularisation, settings.Deadline))
        {
            newton.Predict(step);
            var reach = LongestStep(1);
            newton.Correct(Math.Max(Math.Pow(1 - reach, 3), 1e-4), mu, reach < 0.1 ? reach : 1, step);

            // A step that is cut short keeps further from the boundary, or the next one would be short too.
            var longest = LongestStep(1 / 0.99);
            var length = longest * Math.Min(0.99, 0.86 + (0.13 * longest));
            if (newton.Error < 1 && length > 1e-6)
            {
                point.Add(length, step);
                regularisation = Math.Max(LeastRegularisation, regularisation / 10);
                return true;
            }

            // Rounding has spoilt the factors, and a larger shift makes them more stable.
            regularisation *= 100;
            if (regularisation > LargestRegularisation)
                break;
        }

        return false;
    }

    private double LongestStep(double limit)
    {
        if (step.Tau.Value < 0)
            limit = Math.Min(limit, -point.Tau.Value / step.Tau.Value);
        if (step.Kappa.Value < 0)
            limit = Math.Min(limit, -point.Kappa.Value / step.Kappa.Value);
        return cone.LongestStep(point.Z, step.Z, cone.LongestStep(point.S, step.S, limit));
    }
}
