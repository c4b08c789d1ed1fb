namespace OnOffQp.Benchmarks;

/// <summary>An interval known to hold the optimum. Both ends are +∞ for a minimisation that has no solution.</summary>
internal sealed record Reference(double AtLeast, double AtMost, double RelativeError, double AbsoluteError = 0)
{
    public static Reference Unknown { get; } = new(double.NegativeInfinity, double.PositiveInfinity, 0);

    public bool Maximizes { get; init; }

    /// <summary>With this sign, a smaller objective is the better.</summary>
    private int Sense => Maximizes ? -1 : 1;

    private double BestValue => Maximizes ? -AtLeast : AtMost;

    private double BestBound => Maximizes ? -AtMost : AtLeast;

    /// <summary>How much worse the run's solution is than the best known, as a share of it.</summary>
    public double? Distance(Run run) => (Sense * run.Objective) - BestValue is not { } excess || !double.IsFinite(excess) ? null
        : Math.Abs(excess) <= AbsoluteError ? 0
        : excess / Math.Max(Math.Abs(BestValue), Run.LeastObjective);

    /// <summary>How the run contradicts the interval; null if it does not.</summary>
    public string? Fault(Run run) =>
        run.Status == SolveStatus.Infeasible && double.IsFinite(BestValue) ? "wrongly infeasible"
        : run.Status == SolveStatus.Unbounded ? "wrongly unbounded"
        : Sense * run.Objective < BestBound - Error(BestBound) ? "wrong value"
        : Sense * run.Bound > BestValue + Error(BestValue) ? "wrong bound"
        : run.IsProven && Sense * run.Objective > BestValue + Error(BestValue) + (Settings.Gap * Math.Abs(run.Objective ?? 0)) ? "wrongly optimal"
        : null;

    private double Error(double value) => double.IsFinite(value) ? (RelativeError * Math.Abs(value)) + AbsoluteError : 0;
}
