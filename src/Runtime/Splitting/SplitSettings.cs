namespace OnOffQp.Splitting;

/// <summary>The solve's choices, which override each block's own unless they are Auto.</summary>
internal sealed record SplitSettings(Relaxation Relaxation = Relaxation.Auto, Split Split = Split.Auto)
{
    public PaperSplitOptions Paper { get; init; } = new();

    /// <summary>Each variable's unit in a scaled problem: the least eigenvalue and the trace are those of the user's matrix.</summary>
    public double[]? Units { get; init; }
}
