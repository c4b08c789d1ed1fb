using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics;

/// <summary>A finite number of about 31 digits, as the sum of a double and that double's rounding error (Dekker 1971).</summary>
internal readonly record struct DoubleDouble(double Value, double Tail) : IReal<DoubleDouble>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public static double Epsilon => 1e-31;

    public static implicit operator DoubleDouble(double value) => new(value, 0);

    public static DoubleDouble operator -(DoubleDouble a) => new(-a.Value, -a.Tail);

    /// <summary>The error is relative to the operands, not to their sum, as for any sum of rounded terms.</summary>
    [MethodImpl(Inline)]
    public static DoubleDouble operator +(DoubleDouble a, DoubleDouble b)
    {
        var sum = a.Value + b.Value;
        var fromB = sum - a.Value;
        return Normalized(sum, a.Value - (sum - fromB) + (b.Value - fromB) + (a.Tail + b.Tail));
    }

    [MethodImpl(Inline)]
    public static DoubleDouble operator -(DoubleDouble a, DoubleDouble b) => a + -b;

    [MethodImpl(Inline)]
    public static DoubleDouble operator *(DoubleDouble a, DoubleDouble b)
    {
        var product = Product(a.Value, b.Value);
        return Normalized(product.Value, product.Tail + ((a.Value * b.Tail) + (a.Tail * b.Value)));
    }

    public static DoubleDouble operator /(DoubleDouble a, DoubleDouble b)
    {
        var quotient = a.Value / b.Value;
        return Normalized(quotient, (a - (b * quotient)).Value / b.Value);
    }

    /// <summary>The exact product.</summary>
    [MethodImpl(Inline)]
    public static DoubleDouble Product(double a, double b) => new(a * b, Math.FusedMultiplyAdd(a, b, -(a * b)));

    public static DoubleDouble Sqrt(DoubleDouble a)
    {
        var root = Math.Sqrt(a.Value);
        return root > 0 ? Normalized(root, (a - Product(root, root)).Value / (2 * root)) : root;
    }

    [MethodImpl(Inline)]
    private static DoubleDouble Normalized(double large, double small) => new(large + small, small - (large + small - large));
}
