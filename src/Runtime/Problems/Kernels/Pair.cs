using System.ComponentModel;

namespace OnOffQp.Kernels;

/// <summary>Two on-off variables with their cost and their bounds when on. A piece of one variable uses only the first. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Pair(PairMatrix cost, double lower1, double upper1, double lower2, double upper2)
{
    /// <summary>The matrix B.</summary>
    public PairMatrix Cost { get; internal init; } = cost;

    /// <summary>The least value of the first variable when on.</summary>
    public double Lower1 { get; internal init; } = lower1;

    /// <summary>The greatest value of the first variable when on.</summary>
    public double Upper1 { get; internal init; } = upper1;

    /// <summary>The least value of the second variable when on.</summary>
    public double Lower2 { get; internal init; } = lower2;

    /// <summary>The greatest value of the second variable when on.</summary>
    public double Upper2 { get; internal init; } = upper2;

    internal static Pair OfSingle(double weight, double lower, double upper) => new(new(weight, 0, 0), lower, upper, 0, 0);

    internal void Deconstruct(out PairMatrix cost, out double lower1, out double upper1, out double lower2, out double upper2) =>
        (cost, lower1, upper1, lower2, upper2) = (Cost, Lower1, Upper1, Lower2, Upper2);
}
