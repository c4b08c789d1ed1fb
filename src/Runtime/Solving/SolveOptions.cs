using System.Text.Json.Serialization;
using OnOffQp.Numerics;

namespace OnOffQp;

/// <summary>Limits and choices for one solve. The defaults prove the optimum to 0.01% on one thread, however long that takes.</summary>
public sealed record SolveOptions
{
    private const int MaxThreads = 256;

    /// <summary>The longest the solve may take; null for no limit.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The most nodes the search may solve; null for no limit.</summary>
    public long? NodeLimit { get; init; }

    /// <summary>The relative gap, |objective − bound| / |objective|, at which a solution counts as optimal.</summary>
    public double Gap { get; init; } = 1e-4;

    /// <summary>The number of threads that search. The answer is the same on every run with the same number.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>The relaxation of every block; Auto leaves the choice to each block's attribute, and then to the solver.</summary>
    public Relaxation Relaxation { get; init; }

    /// <summary>The split of every block; Auto leaves the choice to each block's attribute, and then to the solver.</summary>
    public Split Split { get; init; }

    /// <summary>The settings of <see cref="Split.Paper"/> for 2×2 blocks.</summary>
    public PaperSplitOptions PaperSplit { get; init; } = new();

    /// <summary>Whether relaxations are imposed as cones or as linear cuts.</summary>
    public RelaxationForm Form { get; init; }

    /// <summary>Solve only the root relaxation, and report its value as the bound.</summary>
    public bool RootOnly { get; init; }

    /// <summary>Told of each better solution, and of the bound a few times a second.</summary>
    [JsonIgnore]
    public IProgress<SolveProgress>? Progress { get; init; }

    /// <summary>Given a line for each decision of the solver, each better solution, and the time by phase. The wording may change.</summary>
    [JsonIgnore]
    public Action<string>? Log { get; init; }

    /// <summary>What carries out the search.</summary>
    public Backend Backend { get; init; } = Backend.Managed;

    /// <summary>The time that went into building the problem, for the statistics.</summary>
    internal TimeSpan BuildingTime { get; init; }

    /// <summary>For debugging: a solution that no step of the solve may remove. One that does throws.</summary>
    internal double[]? KnownSolution { get; init; }

    /// <summary>The options for a further solve, under limits that began earlier.</summary>
    internal SolveOptions Within(Deadline deadline, long nodesSoFar = 0) => this with
    {
        TimeLimit = deadline.Remaining is { } left ? TimeSpan.FromTicks(Math.Max(left.Ticks, 1)) : null,
        NodeLimit = NodeLimit is { } limit ? Math.Max(limit - nodesSoFar, 0) : null,
    };

    internal void Check()
    {
        Require(!(TimeLimit < TimeSpan.Zero), nameof(TimeLimit), "must not be negative");
        Require(!(NodeLimit < 0), nameof(NodeLimit), "must not be negative");
        Require(Gap >= 0 && double.IsFinite(Gap), nameof(Gap), "must be a number, zero or more");
        Require(Threads is >= 1 and <= MaxThreads, nameof(Threads), $"must be from 1 to {MaxThreads}");
        Require(Enum.IsDefined(Relaxation), nameof(Relaxation), "is none of the named values");
        Require(Enum.IsDefined(Split), nameof(Split), "is none of the named values");
        Require(Enum.IsDefined(Form), nameof(Form), "is none of the named values");
        Require(Backend is not null, nameof(Backend), "must not be null");
        Require(
            PaperSplit is { DiagonalWeight: > 0 and < double.PositiveInfinity, OffDiagonalWeight: >= 0 and < double.PositiveInfinity },
            nameof(PaperSplit),
            "needs a positive DiagonalWeight and an OffDiagonalWeight of zero or more");
    }

    private static void Require(bool holds, string option, string rule)
    {
        if (!holds)
            throw new ArgumentException($"{nameof(SolveOptions)}.{option} {rule}.");
    }
}
