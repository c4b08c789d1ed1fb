namespace OnOffQp.Benchmarks;

internal enum BackendName
{
    Managed,
    Auto,
    Ortools,
}

/// <summary>What the command line chose.</summary>
internal sealed record Settings(bool Peers, double? TimeLimit, string Output)
{
    /// <summary>The relative gap of every solver.</summary>
    public const double Gap = 1e-4;

    /// <summary>The instances of the convex and field suites, by the starts of their names.</summary>
    public required string[] Only { get; init; }

    public required int[] Seeds { get; init; }

    public required FileKind Files { get; init; }

    /// <summary>The back end of the convex and field suites.</summary>
    public required BackendName Backend { get; init; }

    /// <summary>A suite's own limit in seconds, unless the command line asks for less.</summary>
    public double Limit(double seconds) => Math.Min(seconds, TimeLimit ?? seconds);

    public SolveOptions Options(double seconds) => new() { TimeLimit = TimeSpan.FromSeconds(Limit(seconds)), Gap = Gap };
}

internal sealed record Suite(string Name, string Title, Action<Settings, Report> Run, bool NeedsSharedData = false)
{
    public static Suite[] All { get; } =
    [
        new("quick", "Small generated instances against SCIP", Races.Quick),
        new("portfolios", "The 30 OR-Library portfolios against SCIP", Races.Portfolios, NeedsSharedData: true),
        new("paper", "The paper's families at n = 40 against SCIP", Races.Paper),
        new("mv", "The Frangioni-Gentile portfolios against SCIP", Races.MeanVariance, NeedsSharedData: true),
        new("minlplib", "The MINLPLib files against SCIP", Races.MinlpLib, NeedsSharedData: true),
        new("convex", "Public convex models of every kind against SCIP", ConvexFiles.Run, NeedsSharedData: true),
        new("field", "Models of the kinds that users bring against SCIP", FieldModels.Run, NeedsSharedData: true),
        new("subset", "Best subset on diabetes64 against R's leaps", Leaps.Race, NeedsSharedData: true),
        new("paper-large", "The paper's families at n = 60 and n = 80", LargeModels.Paper),
        new("factor", "A factor model of 2,000 assets", LargeModels.Factor),
        new("indtrack", "A singular covariance of 457 stocks", LargeModels.Singular, NeedsSharedData: true),
        new("scale", "Sparse models at ten times the size", Growth.Run),
        new("nodes", "A node of the dual simplex at ten times the rows", SimplexNodes.Growth),
        new("cuts", "The paper's cones as cuts, against the perspective and the hull", SimplexNodes.Relaxations),
        new("threads", "Two threads against one", Variants.Threads),
        new("splits", "Hull against the best diagonal split, and auto against both", Variants.Splits),
        new("kernels", "Generated against general kernels", Variants.Kernels),
        new("groups", "The cost of a node with group limits and fees", Workflows.Groups, NeedsSharedData: true),
        new("big-m", "A big-M file against the annotated model", Workflows.BigM, NeedsSharedData: true),
        new("frontier", "A 50-point frontier, warm against cold", Workflows.Frontier, NeedsSharedData: true),
        new("sharpe", "The best Sharpe ratio of the OR-Library markets", BestRatios.Run, NeedsSharedData: true),
        new("cold-start", "The portfolio sample as a whole process", (_, report) => Workflows.ColdStart(report)),
    ];
}
