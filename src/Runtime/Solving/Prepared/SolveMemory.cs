using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.Solving;

/// <summary>What a solve leaves for the next one. It never changes, so several may go on from it.</summary>
/// <param name="Problem">The problem that was solved.</param>
/// <param name="Splits">Those of the last full search.</param>
internal sealed record SolveMemory(Problem Problem, SplitMemory? Splits)
{
    public ResidentPlan? Plan { get; init; }

    /// <summary>The solves left before a resident search is tried again, and how many that will be if it then gives up.</summary>
    public (int Left, int Next) Pause { get; init; }
}
