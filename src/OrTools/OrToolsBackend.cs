using OnOffQp.OrTools;
using OnOffQp.Problems;
using OnOffQp.Search;

namespace OnOffQp;

/// <summary>
/// Outer approximation, with OR-Tools solving the linear and mixed-integer masters on one thread. It is a second opinion, and is for
/// hard linear models. What a linear master cannot settle goes to the managed search: a model with no whole variables,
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

    /// <summary>The managed search, and then this back end if a linear model turns out hard. Native code is loaded only then.</summary>
    public static Backend Auto { get; } = new AutoBackend();

    internal override bool StartsManaged => false;

    /// <summary>The back end's name.</summary>
    public override string ToString() => "OrTools";

    /// <summary>Whether there is something to branch on, and linear rows can tie every on-off variable to its switch.</summary>
    internal static bool HasLinearMaster(Problem problem) =>
        Array.Exists(problem.Variables, variable => variable.IsInteger)
        && Array.TrueForAll(problem.Variables, variable => !variable.IsOnOff || double.IsFinite(variable.Upper - variable.Lower));

    internal override SearchResult Search(SearchTask task) =>
        HasLinearMaster(task.Problem) ? new OuterSearch(task, Master.SolveMixed).Run() : Managed.Search(task);
}
