using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace OnOffQp.Kernels;

/// <summary>An affine function of one piece's own variables. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct Affine
{
    internal const int Size = (int)Local.T4 + 1;

    private Coefficients coefficients;

    /// <summary>The constant 1.</summary>
    public static Affine One => Of(Local.One);

    /// <summary>The first variable.</summary>
    public static Affine X1 => Of(Local.X1);

    /// <summary>The second variable.</summary>
    public static Affine X2 => Of(Local.X2);

    /// <summary>The switch of the first variable.</summary>
    public static Affine Z1 => Of(Local.Z1);

    /// <summary>The switch of the second variable.</summary>
    public static Affine Z2 => Of(Local.Z2);

    /// <summary>λ, the share of the pattern with both on.</summary>
    public static Affine Both => Of(Local.Both);

    /// <summary>The part of the first variable that falls in the pattern with both on.</summary>
    public static Affine P1 => Of(Local.P1);

    /// <summary>The part of the second variable that falls in the pattern with both on.</summary>
    public static Affine P2 => Of(Local.P2);

    /// <summary>The first part of the cost. The piece costs the sum of the parts that its cones name.</summary>
    public static Affine T1 => Of(Local.T1);

    /// <summary>The second part of the cost.</summary>
    public static Affine T2 => Of(Local.T2);

    /// <summary>The third part of the cost.</summary>
    public static Affine T3 => Of(Local.T3);

    /// <summary>The fourth part of the cost.</summary>
    public static Affine T4 => Of(Local.T4);

    internal readonly bool IsZero => ((ReadOnlySpan<double>)coefficients).IndexOfAnyExcept(0.0) < 0;

    internal readonly bool IsFinite => double.IsFinite(Dot(default));

    internal double this[Local local]
    {
        readonly get => coefficients[(int)local];
        set => coefficients[(int)local] = value;
    }

    /// <summary>The sum.</summary>
    public static Affine operator +(Affine left, Affine right)
    {
        for (var i = 0; i < Size; i++)
            left.coefficients[i] += right.coefficients[i];
        return left;
    }

    /// <summary>The difference.</summary>
    public static Affine operator -(Affine left, Affine right) => left + (-1 * right);

    /// <summary>The multiple.</summary>
    public static Affine operator *(double factor, Affine function)
    {
        for (var i = 0; i < Size; i++)
            function.coefficients[i] *= factor;
        return function;
    }

    /// <summary>The value at a point, which is stored in the same way with 1 for <see cref="Local.One"/>.</summary>
    internal readonly double Dot(in Affine point)
    {
        var sum = 0.0;
        for (var i = 0; i < Size; i++)
            sum += coefficients[i] * point.coefficients[i];
        return sum;
    }

    private static Affine Of(Local local) => new() { [local] = 1 };

    [InlineArray(Size)]
    private struct Coefficients
    {
        private double first;
    }
}
