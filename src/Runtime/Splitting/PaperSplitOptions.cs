namespace OnOffQp;

/// <summary>The paper's block split (45), which maximises r·Σ(B11 + B22) + s·ΣB12.</summary>
public sealed record PaperSplitOptions
{
    /// <summary>r, the weight of the diagonal entries.</summary>
    public double DiagonalWeight { get; init; } = 5;

    /// <summary>s, the weight of the entries off the diagonal.</summary>
    public double OffDiagonalWeight { get; init; } = 2;

    /// <summary>Drop the condition B12 ≥ 0, as the paper prints it. Its tables need the condition.</summary>
    public bool AllowNegativeOffDiagonal { get; init; }
}
