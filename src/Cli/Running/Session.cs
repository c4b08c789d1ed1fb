using System.Diagnostics;
using OnOffQp.Cli.Common;
using OnOffQp.Cli.Output;

namespace OnOffQp.Cli.Running;

/// <summary>What the solves of one run share: the options, the clock, the progress display and Ctrl+C.</summary>
internal sealed class Session(SolveOptions options, Terminal terminal, CancellationToken cancellation)
{
    private const long LargeHeap = 200 << 20;

    private readonly Stopwatch clock = new();
    private readonly ProgressDisplay display = new(terminal);

    public Notes Notes { get; } = new(terminal.Error);

    public SolveOptions Options => options;

    public CancellationToken Cancellation => cancellation;

    /// <summary>The time of all work since the input was read.</summary>
    public double Seconds => clock.Elapsed.TotalSeconds;

    /// <summary>Starts the clock, to which the time limit applies. What reading a large file left behind is freed for the solve.</summary>
    public void InputIsRead()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) > LargeHeap)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        clock.Start();
    }

    /// <summary>Runs one of several solves, with its progress shown and an even share of the time that is left.</summary>
    public T Solve<T>(Func<SolveOptions, T> solve, string label = "", int solvesLeft = 1, bool negate = false) =>
        options.Log is null
            ? display.Show(label, negate, progress => solve(Remaining(solvesLeft) with { Progress = progress }))
            : solve(Remaining(solvesLeft));

    public Summary Summarize(SolveResult result) =>
        new(result.Status, result.Objective, result.Bound, result.Gap, result.Nodes, Seconds) { IsRootOnly = options.RootOnly };

    /// <summary>One solve speaking for a series, which is only as well proven as its weakest member.</summary>
    public Summary Summarize(Summary one, IReadOnlyList<Summary> series) => one with
    {
        Status = cancellation.IsCancellationRequested
            ? SolveStatus.Cancelled
            : series.FirstOrDefault(solve => solve.Status != SolveStatus.Optimal)?.Status ?? one.Status,
        Nodes = series.Sum(solve => solve.Nodes),
        Seconds = Seconds,
    };

    public SolveOptions Remaining(int solvesLeft = 1) => options with
    {
        TimeLimit = options.TimeLimit is { } limit ? TimeSpan.FromTicks(Math.Max((limit - clock.Elapsed).Ticks / solvesLeft, 1)) : null,
    };
}
