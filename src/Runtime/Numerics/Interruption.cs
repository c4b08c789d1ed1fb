using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics;

/// <summary>
/// Lets code that has no partial result to give, such as building a model or a first factorisation, answer the deadline that its thread watches.
/// Disposing of a watch brings back the one before it.
/// </summary>
internal readonly ref struct Interruption
{
    /// <summary>The work before the first look at the deadline. A small problem is thus always set up, and keeps its first bound.</summary>
    public const long Grace = 5_000_000;

    private const long Interval = 500_000;

    private const long WorkPerItem = 200;

    [ThreadStatic]
    private static Deadline watched;

    [ThreadStatic]
    private static long workLeft;

    private readonly Deadline outer;
    private readonly long outerWorkLeft;

    private Interruption(Deadline deadline) => (outer, outerWorkLeft, watched, workLeft) = (watched, workLeft, deadline, Grace);

    /// <summary>The default deadline shields the work from an outer one.</summary>
    public static Interruption Watch(Deadline deadline) => new(deadline);

    /// <summary>Counts work, in about nanoseconds, and now and then throws <see cref="InterruptedException"/> if the deadline has passed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Poll(long work)
    {
        if ((workLeft -= work) < 0)
            ThrowIfPassed();
    }

    /// <summary>Counts one pass of set-up code over so many variables, rows or terms.</summary>
    public static void PollPass(int items) => Poll(WorkPerItem * items);

    public void Dispose() => (watched, workLeft) = (outer, outerWorkLeft);

    private static void ThrowIfPassed()
    {
        workLeft = Interval;
        if (watched.HasPassed)
            throw new InterruptedException();
    }
}

/// <summary>The watched deadline has passed. Whatever was being changed is left half done.</summary>
internal sealed class InterruptedException : OperationCanceledException;
