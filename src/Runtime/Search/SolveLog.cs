using System.Diagnostics;
using OnOffQp.Numerics;

namespace OnOffQp.Search;

internal enum Phase
{
    Building,
    Presolve,
    SetUp,
    Heuristics,
    Search,
}

/// <summary>What a solve decides and where its time goes, for the result and the user's log. Only the solve's own thread uses it.</summary>
internal sealed class SolveLog(Action<string>? write, Deadline deadline)
{
    private readonly TimeSpan[] times = new TimeSpan[(int)Phase.Search + 1];
    private long since = Stopwatch.GetTimestamp();
    private Phase phase = Phase.Presolve;

    /// <summary>The method that ended the search, or that has the best bound.</summary>
    public string Method { get; private set; } = "";

    /// <summary>The reason of each method that has declined.</summary>
    public OrderedDictionary<string, string> Refusals { get; } = [];

    public bool IsRead => write is not null;

    public void Write(FormattableString line)
    {
        using var shield = Interruption.Watch(default);
        var seconds = (times[(int)Phase.Building] + deadline.Elapsed).TotalSeconds;
        write?.Invoke(FormattableString.Invariant($"{seconds,7:0.000} s  ") + FormattableString.Invariant(line));
    }

    public void Declines(string method, string reason)
    {
        Refusals[method] = reason;
        if (IsRead)
            Write($"Method {method} declines: {reason}");
    }

    public void Starts(string method)
    {
        Refusals.Remove(Method = Method == "" ? method : Method);
        if (IsRead)
            Write($"Method {method} starts");
    }

    public void Leads(string method)
    {
        if (method != Method && IsRead)
            Write($"Method {method} has the best bound");
        Method = method;
    }

    public void Add(Phase earlier, TimeSpan time) => times[(int)earlier] += time;

    /// <summary>Counts the time until the result is disposed toward this phase, and not toward the one around it.</summary>
    public Timing Time(Phase inner) => new(this, Enter(inner));

    public TimeSpan TimeOf(Phase wanted)
    {
        Enter(phase);
        return times[(int)wanted];
    }

    private Phase Enter(Phase next)
    {
        var (left, now) = (phase, Stopwatch.GetTimestamp());
        times[(int)left] += Stopwatch.GetElapsedTime(since, now);
        (phase, since) = (next, now);
        return left;
    }

    internal readonly struct Timing(SolveLog log, Phase outer) : IDisposable
    {
        public void Dispose() => log.Enter(outer);
    }
}
