namespace OnOffQp.Conic;

/// <summary>The primal-dual predictor-corrector method on the homogeneous embedding of a scaled program (Goulart and Chen 2024).</summary>
internal sealed class InteriorPoint
{
    private const double SlightDoubt = 1e-6;

    private const int MostIterations = 150;
    private const int Patience = 8;
    private const double LeastRegularisation = 1e-10;
    private const double LargestRegularisation = 1e-5;

    private readonly ScaledProgram program;
    private readonly ConicSettings settings;
    private readonly Iterate point, step;
    private readonly Residuals residuals;
    private readonly Certificates certificates;
    private readonly NewtonSystem newton;
    private readonly int degree;
    private double regularisation = LeastRegularisation, leastRatio = 1;
    private int idleIterations;

    public InteriorPoint(ScaledProgram program, ConicSettings settings)
    {
        (this.program, this.settings, degree) = (program, settings, program.Cone.Degree + 1);
        var (n, m) = (program.VariableCount, program.RowCount);
        (point, step, Best) = (new(n, m), new(n, m), new(n, m));
        residuals = new(program, point);
        certificates = new(program, point, residuals);
        newton = new(program, point, residuals);
        program.Cone.Start(program.B, point.S, point.Z);
    }

    /// <summary>The point with the least error, or the one that holds the certificate.</summary>
    public Iterate Best { get; }

    public double Error { get; private set; } = double.PositiveInfinity;

    /// <summary>The <see cref="Residuals.Doubt"/> at the best point.</summary>
    public double Doubt { get; private set; } = double.PositiveInfinity;

    /// <summary>The highest bound that any point gave, in the units of the program as written.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    public int Iterations { get; private set; }

    private bool IsNearlySolved => Error <= ConicSettings.LooseTolerance;

    public ConicStatus Run()
    {
        for (; Iterations < MostIterations && idleIterations <= (IsNearlySolved ? 3 : Patience); Iterations++)
        {
            residuals.Update();
            idleIterations = HasGained() ? 0 : idleIterations + 1;
            if (Judge() is { } verdict)
                return verdict;
            if (settings.Deadline.HasPassed || !TryStep())
                break;
        }

        residuals.Update();
        return Error <= settings.Tolerance && Doubt <= SlightDoubt ? ConicStatus.Optimal
            : settings.Deadline.HasPassed ? ConicStatus.Interrupted
            : IsNearlySolved && Doubt <= Residuals.Near && double.IsFinite(Bound) ? ConicStatus.NearlyOptimal
            : certificates.ShowInfeasible(horizon: 1e6) ? Keep(ConicStatus.Infeasible)
            : certificates.ShowUnbounded(tolerance: 1e-7) ? Keep(ConicStatus.Unbounded)
            : ConicStatus.Stalled;
    }

    /// <summary>Far from a solution the error may rise for a long while, so an accurate step counts as a gain there.</summary>
    private bool HasGained()
    {
        var nearsCertificate = point.Tau / point.Kappa < 0.5 * leastRatio;
        if (nearsCertificate)
            leastRatio = point.Tau / point.Kappa;
        return nearsCertificate || residuals.Error < 0.9 * Error || (newton.Error < 0.1 && !IsNearlySolved);
    }

    private ConicStatus? Judge()
    {
        Bound = Math.Max(Bound, certificates.Bound() / program.CostScale);
        if (residuals.Error < Error)
        {
            (Error, Doubt) = (residuals.Error, residuals.Doubt);
            Best.CopyFrom(point);
        }

        return Error * residuals.Understatement <= settings.Tolerance && Doubt <= SlightDoubt ? ConicStatus.Optimal
            : certificates.ShowInfeasible() ? Keep(ConicStatus.Infeasible)
            : Bound >= settings.Cutoff ? Keep(ConicStatus.CutOff)
            : certificates.ShowUnbounded() ? Keep(ConicStatus.Unbounded)
            : null;
    }

    private bool TryStep()
    {
        var mu = point.Complementarity / degree;
        while (mu > 1e-60 && newton.Factor(regularisation, settings.Deadline))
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
        if (step.Tau < 0)
            limit = Math.Min(limit, -point.Tau / step.Tau);
        if (step.Kappa < 0)
            limit = Math.Min(limit, -point.Kappa / step.Kappa);
        return program.Cone.LongestStep(point.Z, step.Z, program.Cone.LongestStep(point.S, step.S, limit));
    }

    private ConicStatus Keep(ConicStatus status)
    {
        Best.CopyFrom(point);
        return status;
    }
}
