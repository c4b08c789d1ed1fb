using OnOffQp.Problems;
using OnOffQp.Search;
using OnOffQp.Splitting;

namespace OnOffQp.Solving;

/// <summary>What a solve leaves for the next one. It never changes, so several may go on from it.</summary>
internal sealed record SolveMemory(Problem Problem)
{
    private const long FullWork = 100_000_000, PassesOnTrial = 10;

    /// <summary>Those of the last full search.</summary>
    public SplitMemory? Splits { get; init; }

    /// <summary>The method that ended the last full search.</summary>
    public string Method { get; init; } = "";

    public ResidentPlan? Plan { get; init; }

    /// <summary>The solves left before a resident search is tried again, and how many that will be if it then gives up.</summary>
    public (int Left, int Next) Pause { get; init; }

    /// <summary>What a resident search may spend: about the set-up that it spares, unless the active set has proved the right method.</summary>
    public long ResidentWork =>
        Method.StartsWith(ActiveSetMethod.Family, StringComparison.Ordinal) ? FullWork : PassesOnTrial * ProblemSize.Of(Problem).PassWork;

    public static SolveMemory After(Problem problem, Outcome full) => new(problem) { Splits = full.Memory, Method = full.Statistics.Method };
}
