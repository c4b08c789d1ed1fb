namespace OnOffQp.Benchmarks;

/// <summary>The table of the suites in which many runs end at the limit, so that first solutions and gaps count as much as proofs.</summary>
internal sealed class Scoreboard
{
    private const double DefaultSeconds = 10, Near = 0.02, ShiftSeconds = 0.5;

    private readonly Report report;
    private readonly List<(Run Run, Reference Reference)> ours = [], scips = [];

    public Scoreboard(Settings settings, Report report)
    {
        (this.report, Seconds, HasPeer) = (report, settings.TimeLimit ?? DefaultSeconds, Scip.TakesPart(settings, report));
        report.Say($"The time limit is {Seconds} s. Each solve has a process of its own and is run once. Distance is from the best known value.");
        string[] peer = HasPeer ? ["SCIP status", "SCIP objective", "SCIP seconds", "SCIP first", "SCIP gap", "SCIP MB", "SCIP check"] : [];
        report.Table(["Instance", "Status", "Objective", "Bound", "Seconds", "First", "Gap", "Distance", "Past limit", "MB", "Check", .. peer]);
    }

    public double Seconds { get; }

    public bool HasPeer { get; }

    /// <summary>Only our faults fail the suite: SCIP's tolerances are absolute, and it gets each file as it is.</summary>
    public void Add(string name, Reference reference, Run run, Run? scip)
    {
        var fault = reference.Fault(run);
        report.Require(fault is null, $"{name}: {fault}, with the optimum in [{reference.AtLeast}, {reference.AtMost}]");
        report.Require(run.Failure != Run.Crashed, $"{name} ended with no result");
        ours.Add((run, reference));
        if (scip is not null)
            scips.Add((scip, reference));
        object?[] peer = scip is not null
            ? [scip.Ending, $"{scip.Objective:G8}", scip.Seconds, scip.FirstSeconds, Percent(scip.Gap), scip.Megabytes, reference.Fault(scip)]
            : HasPeer ? ["not run"] : [];
        report.Row(
        [
            name, run.Ending, $"{run.Objective:G8}", $"{run.Bound:G8}", run.Seconds, run.FirstSeconds, Percent(run.Gap),
            Percent(reference.Distance(run)), run.Seconds > Seconds ? run.Seconds - Seconds : null, run.Megabytes, fault, .. peer,
        ]);
    }

    public void Summarize()
    {
        report.Say($"The mean is geometric, shifted by {ShiftSeconds} s, and counts a run with no proof as the limit.");
        report.Table(
            "Solver", "Runs", "Proven", "Mean seconds", "With a solution", $"Within {Percent(Near)}", "Wrong", "Latest first solution", "Most MB");
        foreach (var (solver, entries) in new[] { ("OnOffQp", ours), ("SCIP", scips) }.Where(side => side.Item2.Count > 0))
        {
            Run[] runs = [.. entries.Select(entry => entry.Run)];
            report.Row(
                solver, runs.Length, runs.Count(IsSettled),
                Timing.GeometricMean(runs.Select(run => (IsSettled(run) ? run.Seconds : Seconds) + ShiftSeconds)) - ShiftSeconds,
                runs.Count(run => run.Objective is not null), entries.Count(entry => entry.Reference.Distance(entry.Run) <= Near),
                entries.Count(entry => entry.Reference.Fault(entry.Run) is not null),
                runs.Max(run => run.FirstSeconds), runs.Max(run => run.Megabytes));
        }
    }

    private static bool IsSettled(Run run) => run.IsProven || run.Status == SolveStatus.Infeasible;

    /// <summary>Adding zero turns −0 into 0.</summary>
    private static string Percent(double? share) => share is { } value ? $"{Math.Round(100 * value, 4) + 0.0:0.####}%" : "";
}
