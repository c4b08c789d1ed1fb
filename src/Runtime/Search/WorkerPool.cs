using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace OnOffQp.Search;

/// <summary>
/// Threads that run one job each, round after round, with the caller as the first of them. Between rounds they stay awake for a while: a thread
/// that sleeps is often woken on the core of the one that woke it, and the two then take turns.
/// </summary>
internal sealed class WorkerPool : IDisposable
{
    private static readonly TimeSpan Wakefulness = TimeSpan.FromMilliseconds(50);

    private readonly Action<int> job;
    private readonly Thread[] threads;
    private ExceptionDispatchInfo? failure;
    private int round;
    private int finished;
    private volatile bool isDismissed;

    public WorkerPool(int size, Action<int> job)
    {
        this.job = job;
        threads = [.. Enumerable.Range(1, size - 1).Select(member => new Thread(() => Serve(member)) { IsBackground = true })];
        Array.ForEach(threads, thread => thread.Start());
    }

    /// <summary>Runs every member's job once, and throws what any of them threw.</summary>
    public void RunRound()
    {
        finished = 0;
        Interlocked.Increment(ref round);
        Work(0);
        var start = Stopwatch.GetTimestamp();
        while (Volatile.Read(ref finished) <= threads.Length)
            Pause(start);
        failure?.Throw();
    }

    public void Dispose()
    {
        isDismissed = true;
        Array.ForEach(threads, thread => thread.Join());
    }

    private static void Pause(long waitingSince)
    {
        if (Stopwatch.GetElapsedTime(waitingSince) < Wakefulness)
            Thread.Yield();
        else
            Thread.Sleep(1);
    }

    private void Serve(int member)
    {
        for (var served = 0; ; served++)
        {
            var start = Stopwatch.GetTimestamp();
            while (Volatile.Read(ref round) == served && !isDismissed)
                Pause(start);
            if (isDismissed)
                return;
            Work(member);
        }
    }

    private void Work(int member)
    {
        try
        {
            job(member);
        }
        catch (Exception error)
        {
            Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
        }

        Interlocked.Increment(ref finished);
    }
}
