using OnOffQp.Search;

namespace OnOffQp.OrTools;

/// <summary>One back end goes on where the other stopped, with its solutions.</summary>
internal static class Handover
{
    /// <summary>The next search never sees the earlier bound, which serves only to report on a search that a limit ends.</summary>
    public static SearchResult To(Backend next, SearchTask task, Func<double> bound, long nodes)
    {
        var rest = task with { NodeLimit = task.NodeLimit - nodes, Report = (value, count) => task.Report(Math.Max(bound(), value), nodes + count) };
        var result = next.Search(rest);
        var isStopped = result.Status is SolveStatus.TimeLimit or SolveStatus.NodeLimit or SolveStatus.Cancelled;
        return result with { Bound = isStopped ? Math.Max(bound(), result.Bound) : result.Bound, Nodes = nodes + result.Nodes };
    }
}
