using OnOffQp.Search;

namespace OnOffQp.OrTools;

/// <summary>
/// The managed search was the quicker on every quadratic model that was measured, and on some linear ones. So OR-Tools gets only a linear model,
/// and only if the managed search has not settled it in a trial of this much work.
/// </summary>
internal sealed class AutoBackend(long trialWork = 1_000_000_000) : Backend
{
    public override string ToString() => "Auto";

    internal override SearchResult Search(SearchTask task)
    {
        if (task.Problem.Functions.Any(function => function.Terms.Length > 0) || !OrToolsBackend.HasLinearMaster(task.Problem))
            return Managed.Search(task);

        var trial = Managed.Search(task with { MaxWork = trialWork });
        var isCutShort = trial.Status == SolveStatus.NodeLimit && task.LimitReached(trial.Nodes) is null;
        return isCutShort ? Handover.To(OrToolsBackend.Instance, task, () => trial.Bound, trial.Nodes) : trial;
    }
}
