using OnOffQp.Problems;

namespace OnOffQp.Solving;

/// <summary>The way from a problem to its outcome.</summary>
internal static class Solver
{
    /// <summary>Solves the problem. The start gives a value for each variable; it need not be feasible.</summary>
    public static Outcome Solve(Problem problem, SolveOptions options, double[]? start = null, CancellationToken cancellation = default) =>
        throw new NotSupportedException($"No search is linked yet for {problem}, {options}, {start}, {cancellation}.");
}
