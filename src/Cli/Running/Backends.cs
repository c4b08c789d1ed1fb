using OnOffQp.Problems;

namespace OnOffQp.Cli.Running;

internal enum BackendChoice
{
    Auto,
    Managed,
    Ortools,
}

/// <summary>Picks the back end. Native code is loaded only once OR-Tools searches.</summary>
internal static class Backends
{
    /// <param name="choice">What the user asked for.</param>
    /// <param name="problem">The problem of a file. Those of the other commands are dense, which is what the managed search is for.</param>
    public static Backend For(BackendChoice choice, Problem? problem = null) =>
        choice == BackendChoice.Ortools || (choice == BackendChoice.Auto && problem is not null && OrToolsBackend.Suits(problem))
            ? OrToolsBackend.Instance
            : Backend.Managed;
}
