using System.ComponentModel;

namespace OnOffQp.Kernels;

/// <summary>The symmetric matrix B of a pair, which costs B11·x1² + 2·B12·x1·x2 + B22·x2². For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct PairMatrix(double b11, double b12, double b22)
{
    /// <summary>The first diagonal entry.</summary>
    public double B11 { get; } = b11;

    /// <summary>The entry off the diagonal.</summary>
    public double B12 { get; } = b12;

    /// <summary>The second diagonal entry.</summary>
    public double B22 { get; } = b22;

    internal double Determinant => (B11 * B22) - (B12 * B12);

    internal double Evaluate(double x1, double x2) => (((B11 * x1) + (2 * B12 * x2)) * x1) + (B22 * x2 * x2);

    internal PairMatrix Times(double factor) => new(B11 * factor, B12 * factor, B22 * factor);
}
