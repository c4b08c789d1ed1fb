namespace OnOffQp;

/// <summary>Limits and choices for one solve. The defaults prove the optimum to 0.01% on one thread, however long that takes.</summary>
public sealed record SolveOptions
{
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
    public IProgress<SolveProgress>? Progress { get; init; }
}
