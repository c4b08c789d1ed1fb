using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Serialization;
using OnOffQp.Solving;

namespace OnOffQp.Benchmarks;

/// <summary>One solver's result on one instance. The memory is the peak of the whole process so far.</summary>
internal sealed record Run(SolveStatus Status, double? Objective, double? Bound, long Nodes, double Seconds, double Megabytes)
{
    public const string Crashed = nameof(Crashed);

    /// <summary>A share of an objective near zero is taken of this instead.</summary>
    public const double LeastObjective = 1e-6;

    /// <summary>What a child process may take beyond its limit, to start and to read or draw its model.</summary>
    private const double PatienceSeconds = 60;

    public static JsonSerializerOptions Json { get; } = new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    /// <summary>The seconds to the first solution, where they are measured.</summary>
    public double? FirstSeconds { get; init; }

    /// <summary>Why the solver itself gave no status.</summary>
    public string? Failure { get; init; }

    public bool IsProven => Status == SolveStatus.Optimal;

    public string Ending => Failure ?? $"{Status}";

    public double? Gap => (Objective, Bound) is ({ } value, { } bound) ? Math.Abs(value - bound) / Math.Max(Math.Abs(value), LeastObjective) : null;

    public static Run Of(Outcome outcome, double seconds) =>
        new(outcome.Status, outcome.Objective, outcome.Bound, outcome.Nodes, seconds, PeakMegabytes());

    public static Run Failed(string failure, double seconds) =>
        new(SolveStatus.NumericalTrouble, null, null, 0, seconds, double.NaN) { Failure = failure };

    /// <summary>The run that a child process with this time limit prints as its last line.</summary>
    public static Run Printed(ProcessStartInfo program, double seconds) =>
        Programs.Output(program, TimeSpan.FromSeconds(seconds + PatienceSeconds)) is { } output
            ? JsonSerializer.Deserialize<Run>(output.TrimEnd().Split('\n')[^1], Json)!
            : Failed(Crashed, seconds);

    public static double PeakMegabytes()
    {
        using var process = Process.GetCurrentProcess();
        return process.PeakWorkingSet64 / 1e6;
    }
}
