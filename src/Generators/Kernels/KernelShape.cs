namespace OnOffQp.Generators.Kernels;

/// <summary>The runtime's Relaxation, with the same values.</summary>
internal enum KernelRelaxation
{
    Auto,
    Natural,
    Perspective,
    Conic,
    Hull,
}

/// <summary>Which pairs a block can give rise to.</summary>
internal enum KernelPairs
{
    /// <summary>None: the block is diagonal.</summary>
    None,

    /// <summary>The two variables of each pair have a switch each.</summary>
    OwnSwitches,

    /// <summary>The two variables of each pair share a switch.</summary>
    SharedSwitch,

    /// <summary>Both kinds: one switch governs some of the block's variables, but not all.</summary>
    Mixed,
}

/// <summary>A variable's bounds when on: a number for a literal, an infinity for one that is absent, and null for data.</summary>
internal readonly record struct KernelBounds(double? Lower, double? Upper);

/// <summary>The matrix of a pair with literal coefficients.</summary>
internal readonly record struct LiteralCost(double B11, double B12, double B22);

/// <summary>What is known of a block at compile time.</summary>
internal sealed record KernelShape(KernelRelaxation Relaxation, KernelPairs Pairs, KernelBounds First)
{
    /// <summary>The bounds of each declared pair's second variable; null if the block is over one family of variables.</summary>
    public KernelBounds? Second { get; init; }

    public LiteralCost? Cost { get; init; }
}
