namespace OnOffQp.Benchmarks;

/// <summary>The suites on instances that are beyond the peers.</summary>
internal static class LargeModels
{
    public static void Paper(Settings settings, Report report)
    {
        foreach (var (size, limit) in new[] { (60, 20), (80, 120) })
        {
            var runs = Races.Alone(Generated.Paper(size, seeds: 5), settings.Options(limit), report);
            var measured = $"{runs.Count(run => run.IsProven)} of {runs.Length}, the longest in {Report.Figure(runs.Max(run => run.Seconds))} s";
            report.Target($"all proven within {limit} s at n = {size}", measured, runs.All(run => run.IsProven));
        }
    }

    public static void Factor(Settings settings, Report report)
    {
        report.Table("Instance", "Objective", "Gap", "Seconds", "Nodes", "MB");
        var widest = 0.0;
        foreach (var instance in Enumerable.Range(1, 3).Select(seed => Generated.Factor(assets: 2000, factors: 20, holdings: 50, seed)))
        {
            var run = Timing.Measure(instance.Solve, settings.Options(10));
            var gap = (run.Objective - run.Bound) / run.Objective ?? double.PositiveInfinity;
            widest = Math.Max(widest, gap);
            report.Row(instance.Name, $"{run.Objective:G7}", $"{gap:0.000%}", Report.Time(run), run.Nodes, run.Megabytes);
        }

        var megabytes = Run.PeakMegabytes();
        var measured = $"{widest:0.000%} at most, in {megabytes:N0} MB";
        report.Target("a gap under 0.5% in 10 s, in under 500 MB", measured, widest < 0.005 && megabytes < 500);
    }

    public static void Singular(Settings settings, Report report)
    {
        // No portfolio loses everything, so this floor leaves the minimum variance.
        var instance = Generated.Portfolio("indtrack6", SharedData.IndexStocks("indtrack6.txt"), holdings: 20, targetReturn: -1);
        Timing.WarmUp(() => instance.Solve(settings.Options(1)));
        report.Table("Time limit", "Seconds", "Objective", "Bound", "Nodes");
        var (early, late) = (SolveWithin(1), SolveWithin(60));
        var (excess, overrun) = ((early.Objective / Math.Min(early.Objective, late.Objective)) - 1, Math.Max(early.Overrun, late.Overrun));
        report.Target("within 1% of the best of 60 s after 1 s", $"{excess:0.00%} above it", excess <= 0.01);
        report.Target("the time limit kept to 0.2 s", $"{Report.Figure(overrun)} s over at most", overrun <= 0.2);

        (double Objective, double Overrun) SolveWithin(double limit)
        {
            var (outcome, seconds) = Timing.Once(() => instance.Solve(settings.Options(limit)));
            report.Row(settings.Limit(limit), seconds, $"{outcome.Objective:G7}", $"{outcome.Bound:G7}", outcome.Nodes);
            return (outcome.Objective ?? double.PositiveInfinity, Math.Max(0, seconds - settings.Limit(limit)));
        }
    }
}
