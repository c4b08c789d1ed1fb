using System.Diagnostics;

namespace OnOffQp.Numerics;

/// <summary>The time limit and cancellation that every long computation polls. The default value never passes.</summary>
internal readonly struct Deadline(TimeSpan? limit, CancellationToken cancellation)
{
    private readonly long start = Stopwatch.GetTimestamp();

    public bool IsCancelled => cancellation.IsCancellationRequested;

    public bool HasPassed => IsCancelled || (limit is { } allowed && Elapsed >= allowed);

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(start);

    /// <summary>The time left, or null without a limit.</summary>
    public TimeSpan? Remaining => limit - Elapsed;
}
