using System.Text.Json.Serialization;
using OnOffQp.Search;
using OnOffQp.Solving;

namespace OnOffQp;

/// <summary>What carries out the search. The package OnOffQp.OrTools adds a second one.</summary>
[JsonConverter(typeof(BackendConverter))]
public abstract class Backend
{
    internal Backend()
    {
    }

    /// <summary>Branch and bound in managed code: the default.</summary>
    public static Backend Managed { get; } = new ManagedBackend();

    /// <summary>Whether managed code gets the first try.</summary>
    internal virtual bool StartsManaged => true;

    internal abstract SearchResult Search(SearchTask task);

    private sealed class ManagedBackend : Backend
    {
        public override string ToString() => nameof(Managed);

        internal override SearchResult Search(SearchTask task) => MethodRace.Search(task);
    }
}
