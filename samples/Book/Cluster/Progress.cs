using System.Diagnostics;

namespace Samples.Books;

/// <summary>Tells how far a run has come, and of each account that has no solution.</summary>
public sealed class Progress(int total, int doneBefore, TextWriter output)
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly TextWriter lines = TextWriter.Synchronized(output);
    private int doneNow;

    public void Say(string line) => lines.WriteLine(line);

    public void Count(Outcome outcome)
    {
        Interlocked.Increment(ref doneNow);
        if (outcome.Cost is null)
            Say($"{outcome.Account}: {outcome.Status}. {outcome.Message}");
    }

    public void Show(int threads)
    {
        var (done, seconds) = (doneNow, clock.Elapsed.TotalSeconds);
        var left = total - doneBefore - done;
        var outlook = left == 0 ? "" : threads == 0 ? ", waiting for a worker" : done == 0 ? "" : $", about {left * seconds / done:0} s left";
        Say($"{seconds,6:0.0} s: {doneBefore + done} of {total} recorded, {done / seconds:0.0} a second, threads {threads}{outlook}");
    }
}
