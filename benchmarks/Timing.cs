using System.Diagnostics;
using System.Runtime;
using OnOffQp.Solving;

namespace OnOffQp.Benchmarks;

internal static class Timing
{
    public const string Method = "Times are wall-clock and warm, on one thread unless stated, at a gap of 0.01%. Ours include building the model "
        + "and the split, and short ones are the median of up to five runs. A run that hits the limit counts as the limit. "
        + "Memory is the peak of the whole process, runtime included.";

    private const int MostRepeats = 5, TimedTurns = 11;
    private const double ShortRun = 0.5, WarmUpSeconds = 2, QuietSeconds = 0.5, MaxWarmUpSeconds = 8;

    private static bool isWarm;

    /// <summary>Times a solve.</summary>
    public static Run Measure(Func<SolveOptions, Outcome> solve, SolveOptions options)
    {
        var limit = options.TimeLimit?.TotalSeconds ?? double.PositiveInfinity;
        WarmUp(() => solve(options with { TimeLimit = TimeSpan.FromSeconds(Math.Min(limit, isWarm ? 0.1 : ShortRun)) }));
        var (outcome, seconds) = Median(() => solve(options));
        return Run.Of(outcome, outcome.Status == SolveStatus.TimeLimit ? limit : seconds);
    }

    /// <summary>
    /// The median seconds of two short pieces of work that are compared with each other. They take turns, first to warm up and then to be timed,
    /// so that neither the JIT nor a slow spell of the machine favours one.
    /// </summary>
    public static (double First, double Second) Turns(Action first, Action second)
    {
        var start = Stopwatch.GetTimestamp();
        while (Stopwatch.GetElapsedTime(start).TotalSeconds < WarmUpSeconds)
            (first + second)();

        var turns = Enumerable.Range(0, TimedTurns).Select(_ => (First: SecondsOf(first), Second: SecondsOf(second))).ToArray();
        return (Middle(turns.Select(turn => turn.First)), Middle(turns.Select(turn => turn.Second)));

        static double SecondsOf(Action work) => Once(() => { work(); return 0; }).Seconds;
        static double Middle(IEnumerable<double> values) => values.Order().ElementAt(TimedTurns / 2);
    }

    /// <summary>Runs the work once, and the first time until the JIT has optimised it and gone quiet.</summary>
    public static void WarmUp(Action work)
    {
        var (clock, compiled, lastChange) = (Stopwatch.StartNew(), 0L, 0.0);
        do
        {
            work();
            if (JitInfo.GetCompiledMethodCount() is var count && count != compiled)
                (compiled, lastChange) = (count, clock.Elapsed.TotalSeconds);
        }
        while (!isWarm && clock.Elapsed.TotalSeconds < Math.Clamp(lastChange + QuietSeconds, WarmUpSeconds, MaxWarmUpSeconds));
        isWarm = true;
    }

    public static (T Result, double Seconds) Median<T>(Func<T> work)
    {
        var runs = new List<(T Result, double Seconds)>();
        while (runs.Count < MostRepeats && runs.Sum(run => run.Seconds) < ShortRun)
            runs.Add(Once(work));
        return runs.OrderBy(run => run.Seconds).ElementAt(runs.Count / 2);
    }

    public static (T Result, double Seconds) Once<T>(Func<T> work)
    {
        GC.Collect();
        var start = Stopwatch.GetTimestamp();
        return (work(), Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    public static double GeometricMean(IEnumerable<double> values) =>
        Math.Exp(values.Select(value => Math.Log(value)).DefaultIfEmpty(double.NaN).Average());
}
