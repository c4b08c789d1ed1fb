using System.Diagnostics;
using System.Text.Json;
using OnOffQp.Benchmarks.Field;

namespace OnOffQp.Benchmarks;

/// <summary>One of our solves in a process of its own, so that its memory is its own and it can be stopped if it ignores its limit.</summary>
internal sealed class WatchedSolve : IProgress<SolveProgress>
{
    public const string Verb = "watched-solve";

    private const double WarmUpSeconds = 0.3, GraceSeconds = 10;

    private readonly Stopwatch clock = new();
    private SolveProgress? latest;
    private double? firstSeconds;

    /// <summary>Solves a field instance, or the file at a path.</summary>
    public static Run Start(string name, int seed, double seconds, BackendName backend) =>
        Run.Printed(Programs.Of(typeof(WatchedSolve), Verb, name, $"{seed}", $"{seconds}", "--backend", $"{backend}"), seconds);

    public static SolveOptions Options(double seconds, BackendName backend, bool verbose) => new()
    {
        TimeLimit = TimeSpan.FromSeconds(seconds),
        Gap = Settings.Gap,
        Log = verbose ? Console.Error.WriteLine : null,
        Backend = backend switch { BackendName.Auto => OrToolsBackend.Auto, BackendName.Ortools => OrToolsBackend.Instance, _ => Backend.Managed },
    };

    /// <summary>The child process's side of <see cref="Start"/>.</summary>
    public static void SolveAndPrint(string name, int seed, SolveOptions options)
    {
        Run run;
        try
        {
            var field = FieldInstance.Named(name);
            var instance = field?.Draw(seed) ?? Instance.Read(name);
            var warmUp = field?.Smallest.Draw(seed) ?? instance;
            warmUp.Solve(options with { TimeLimit = TimeSpan.FromSeconds(WarmUpSeconds), Log = null });
            GC.Collect();
            run = new WatchedSolve().Solve(instance, options);
        }
        catch (ModelException refusal)
        {
            Console.Error.WriteLine(refusal.Message);
            run = Run.Failed("Refused", 0);
        }

        Console.WriteLine(JsonSerializer.Serialize(run, Run.Json));
    }

    public void Report(SolveProgress value)
    {
        latest = value;
        firstSeconds ??= value.Objective is null ? null : clock.Elapsed.TotalSeconds;
    }

    private Run Solve(Instance instance, SolveOptions options)
    {
        var seconds = options.TimeLimit!.Value.TotalSeconds;
        var mostBytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4;
        clock.Start();
        var solving = Task.Run(() => Run.Of(instance.Solve(options with { Progress = this }), clock.Elapsed.TotalSeconds));
        while (Task.WaitAny([solving], TimeSpan.FromSeconds(0.1)) < 0)
        {
            var failure = clock.Elapsed.TotalSeconds > seconds + GraceSeconds ? "Overran" : Environment.WorkingSet > mostBytes ? "TooLarge" : null;
            if (failure is not null)
                return LatestState() with { Failure = failure };
        }

        var run = solving.GetAwaiter().GetResult();
        return run with { FirstSeconds = run.Objective is null ? null : firstSeconds ?? run.Seconds };
    }

    private Run LatestState() =>
        new(SolveStatus.Cancelled, latest?.Objective, latest?.Bound, latest?.Nodes ?? 0, clock.Elapsed.TotalSeconds, Run.PeakMegabytes())
        {
            FirstSeconds = firstSeconds,
        };
}
