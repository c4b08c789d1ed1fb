namespace OnOffQp.Benchmarks;

/// <summary>The suites in which we and SCIP solve the same instances.</summary>
internal static class Races
{
    public static void Quick(Settings settings, Report report)
    {
        Instance[] instances = [.. Generated.Paper(size: 20, seeds: 1), Generated.SeededMarket(20, 4), Generated.SeededMarket(40, 6)];
        var races = Against(instances, 5, settings, report);
        if (races is [{ Scip: not null }, ..])
            report.Say($"SCIP takes {Report.Figure(Speedup(races))} times as long, in geometric mean.");
    }

    public static void Portfolios(Settings settings, Report report)
    {
        var races = Against(SharedData.Portfolios(), 30, settings, report);
        var (seconds, megabytes) = (races.Sum(race => race.Ours.Seconds), races.Max(race => race.Ours.Megabytes));
        var measured = $"{Proven(races)} proven in {Report.Figure(seconds)} s and {megabytes:N0} MB";
        var isMet = Proven(races) == races.Length && seconds <= 15 && megabytes < 300;
        report.Target("all proven within 15 s together, in under 300 MB", measured, isMet);
        if (races is not [{ Scip: not null }, ..])
            return;
        SpeedupTarget(report, Array.FindAll(races, race => race.Scip!.Seconds > 1), 100, " where it needs over 1 s");
        var least = races.Min(race => race.Ratio);
        report.Target("on no row slower than SCIP", $"the least ratio is {Report.Figure(least)}", least >= 1);
    }

    public static void Paper(Settings settings, Report report) =>
        SpeedupTarget(report, Against(Generated.Paper(size: 40, seeds: 5), 30, settings, report), 100);

    public static void MeanVariance(Settings settings, Report report)
    {
        var races = Against(SharedData.MeanVariance(), 120, settings, report);
        report.Target("all proven", $"{Proven(races)} of {races.Length}", Proven(races) == races.Length);
        SpeedupTarget(report, races, 50);
    }

    public static void MinlpLib(Settings settings, Report report) => SpeedupTarget(report, Against(SharedData.MinlpLib(), 120, settings, report), 1);

    /// <summary>Solves each instance with no peer, as one table.</summary>
    public static Run[] Alone(Instance[] instances, SolveOptions options, Report report)
    {
        report.Table("Instance", "Objective", "Seconds", "Nodes", "MB");
        return Array.ConvertAll(instances, instance =>
        {
            var run = Timing.Measure(instance.Solve, options);
            report.RequireAgreement(instance.Name, instance.Optimum, run);
            report.Row(instance.Name, $"{run.Objective:G7}", Report.Time(run), run.Nodes, run.Megabytes);
            return run;
        });
    }

    private static Race[] Against(Instance[] instances, double limit, Settings settings, Report report)
    {
        report.Say($"The time limit is {settings.Limit(limit)} s.");
        if (!Scip.TakesPart(settings, report))
            return Array.ConvertAll(Alone(instances, settings.Options(limit), report), run => new Race(run, null));

        // Instances differ in the code that they reach, so each has its part in warming up. All of ours come first, since writing SCIP's
        // formulations would add to our peak memory.
        Timing.WarmUp(() => Array.ForEach(instances, instance => instance.Solve(settings.Options(0.3))));
        var ours = Array.ConvertAll(instances, instance => Timing.Measure(instance.Solve, settings.Options(limit)));
        report.Table("Instance", "Objective", "Seconds", "Nodes", "MB", "SCIP seconds", "SCIP nodes", "SCIP MB", "SCIP's form", "Ratio");
        return [.. instances.Zip(ours, (instance, run) => AgainstScip(instance, run, settings.Limit(limit), report))];
    }

    private static Race AgainstScip(Instance instance, Run ours, double limit, Report report)
    {
        var (scip, form) = ScipPeer.Solve(instance, ours.Objective, limit);
        var race = new Race(ours, scip);
        report.RequireAgreement(instance.Name, instance.Optimum, ours, scip);
        report.Finishes.Add(new(ours.IsProven ? ours.Seconds : null, scip.IsProven ? scip.Seconds : null));
        report.Row(
            instance.Name, $"{ours.Objective:G7}", Report.Time(ours), ours.Nodes, ours.Megabytes,
            Report.Time(scip), scip.Nodes, scip.Megabytes, form, race.Ratio);
        return race;
    }

    private static int Proven(Race[] races) => races.Count(race => race.Ours.IsProven);

    private static double Speedup(Race[] races) => Timing.GeometricMean(races.Select(race => race.Ratio));

    private static void SpeedupTarget(Report report, Race[] races, double factor, string where = "")
    {
        if (races is not [{ Scip: not null }, ..])
            return;
        var target = $"{(factor == 1 ? "faster than" : $"{factor} times as fast as")} SCIP{where}, in geometric mean";
        report.Target(target, $"{Report.Figure(Speedup(races))} times on {races.Length} instances", Speedup(races) >= factor);
    }

    private sealed record Race(Run Ours, Run? Scip)
    {
        public double Ratio => (Scip?.Seconds ?? double.NaN) / Ours.Seconds;
    }
}
