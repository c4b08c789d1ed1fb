using System.Text.Json;

namespace OnOffQp.Benchmarks;

/// <summary>The seconds in which each solver proved one instance; null where it did not.</summary>
internal sealed record Finish(double? Ours, double? Scip);

/// <summary>One suite's section of the report, in Markdown. Each line is printed as it is written.</summary>
internal sealed class Report
{
    /// <summary>Both answers may be a gap off, and a peer's may also lean on its feasibility tolerance.</summary>
    private const double Agreement = 3 * Settings.Gap;

    private readonly string stem;
    private readonly List<string> lines = [], faults = [];

    public Report(Suite suite, Settings settings)
    {
        stem = Path.Combine(settings.Output, suite.Name);
        Write($"## {suite.Title} (`{suite.Name}`)");
        if (settings.TimeLimit is { } limit)
            Say($"Every solve was held to {limit} s.");
    }

    public List<Finish> Finishes { get; } = [];

    public bool AllAgree => faults.Count == 0;

    public static Finish[] ReadFinishes(string stem) => JsonSerializer.Deserialize<Finish[]>(File.ReadAllText($"{stem}.json"))!;

    /// <summary>Three significant digits, and no exponent.</summary>
    public static string Figure(double value) => !double.IsFinite(value) ? "n/a"
        : value.ToString($"N{(value == 0 ? 0 : Math.Clamp(2 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, 6))}", null);

    /// <summary>A run's seconds, with the reason if it ended without a proof.</summary>
    public static string Time(Run run) => run.IsProven ? Figure(run.Seconds) : $"{Figure(run.Seconds)} ({run.Ending})";

    public void Say(string paragraph) => Write($"\n{paragraph}");

    public void Table(params string[] headings) =>
        Write($"\n| {string.Join(" | ", headings)} |\n|---|{string.Concat(Enumerable.Repeat("--:|", headings.Length - 1))}");

    public void Row(params object?[] cells) => Write($"| {string.Join(" | ", cells.Select(Cell))} |");

    public void Target(string target, string measured, bool isMet) =>
        Say($"Target: {target}. Measured: {measured}. **{(isMet ? "Met" : "Missed")}.**");

    /// <summary>Notes a wrong answer unless this holds.</summary>
    public void Require(bool holds, string fault)
    {
        if (!holds)
            faults.Add(fault);
    }

    /// <summary>In a minimisation, no run's bound may pass a solution that another run found, nor its solution a known optimum.</summary>
    public void RequireAgreement(string instance, double? optimum, params Run[] runs)
    {
        var least = runs.Select(run => run.Objective).Append(optimum).Min() ?? double.PositiveInfinity;
        var most = runs.Select(run => run.Bound).Append(optimum).Max() ?? double.NegativeInfinity;
        Require(!(most - least > Agreement * Math.Abs(least)), $"{instance} has a solution of {least} and a bound of {most}");
        Require(runs.All(run => run.Status is not (SolveStatus.Infeasible or SolveStatus.Unbounded)), $"{instance} was said to have no optimum");
    }

    public void Save()
    {
        foreach (var fault in faults)
            Say($"**Wrong answer:** {fault}.");
        Console.WriteLine();
        File.WriteAllLines($"{stem}.md", lines);
        File.WriteAllText($"{stem}.json", JsonSerializer.Serialize(Finishes));
    }

    private static string Cell(object? cell) => cell switch { double value => Figure(value), long count => $"{count:N0}", _ => $"{cell}" };

    private void Write(string text)
    {
        lines.Add(text);
        Console.WriteLine(text);
    }
}
