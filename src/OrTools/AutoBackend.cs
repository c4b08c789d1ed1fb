using OnOffQp.Search;

namespace OnOffQp.OrTools;

/// <summary>The managed search, and OR-Tools for the few kinds of model on which that has been measured to be quicker.</summary>
internal sealed class AutoBackend : Backend
{
    public override string ToString() => "Auto";

    internal override SearchResult Search(SearchTask task) =>
        (Suitability.HasHardRows(task.Problem) ? OrToolsBackend.Instance : Managed).Search(task);
}
