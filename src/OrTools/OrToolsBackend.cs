using OnOffQp.OrTools;
using OnOffQp.Search;

namespace OnOffQp;

/// <summary>
/// Outer approximation, with OR-Tools solving the linear and mixed-integer masters on one thread. It is for models whose difficulty lies in their
/// combinatorial rows, such as unit commitment. What a linear master cannot settle goes to the managed search: a model with no whole variables,
/// an on-off variable with no bound, an unbounded relaxation, numbers that cannot be well scaled, or a gap finer than the master's tolerances.
/// So does a model whose master fails, calls it infeasible, or gives a bound that a solution refutes.
/// </summary>
public sealed class OrToolsBackend : Backend
{
    private OrToolsBackend()
    {
    }

    /// <summary>The value for <see cref="SolveOptions.Backend"/>.</summary>
    public static Backend Instance { get; } = new OrToolsBackend();

    /// <summary>Chooses for each model between this back end and the managed search, as the tool does. Native code is loaded only if needed.</summary>
    public static Backend Auto { get; } = new AutoBackend();

    /// <summary>The back end's name.</summary>
    public override string ToString() => "OrTools";

    internal override SearchResult Search(SearchTask task) =>
        Suitability.HasLinearMaster(task.Problem) ? new OuterSearch(task, Master.SolveMixed).Run() : Managed.Search(task);
}
