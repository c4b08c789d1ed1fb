using System.ComponentModel;

namespace OnOffQp.Benchmarks;

/// <summary>Best subset of every size up to 8, against the exhaustive search of R's package leaps.</summary>
internal static class Leaps
{
    private const int LargestSize = 8;

    private const string Script = "a <- commandArgs(TRUE); d <- as.matrix(read.csv(a[1])); p <- ncol(d); "
        + "t <- system.time(f <- leaps::regsubsets(d[, -p], d[, p], nvmax = as.integer(a[2]), really.big = TRUE)); "
        + "cat(sprintf('%.12g', c(t[['elapsed']], summary(f)$rss)))";

    public static void Race(Settings settings, Report report)
    {
        Instance[] instances = [.. Enumerable.Range(1, LargestSize).Select(SharedData.Diabetes)];
        var runs = Races.Alone(instances, settings.Options(120), report);
        var total = runs.Sum(run => run.Seconds);
        if (!settings.Peers || Solve() is not [var seconds, .. var sums])
        {
            report.Say($"We took {Report.Figure(total)} s in all.");
            if (settings.Peers)
                report.Say("leaps is skipped: it needs R and r-cran-leaps.");
            return;
        }

        foreach (var (instance, run, sum) in instances.Zip(runs, sums))
            report.RequireAgreement(instance.Name, sum, run);
        var measured = $"{Report.Figure(total)} s against {Report.Figure(seconds)} s";
        report.Target("every size, sooner than leaps", measured, runs.All(run => run.IsProven) && total < seconds);
    }

    /// <summary>The seconds and then each size's residual sum of squares; null without R or leaps.</summary>
    private static double[]? Solve()
    {
        try
        {
            var output = Programs.Output(new("Rscript", ["-e", Script, SharedData.DiabetesFile, $"{LargestSize}"]));
            return output?.Split(' ').Select(SharedData.Number).ToArray();
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
