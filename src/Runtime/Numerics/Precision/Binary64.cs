namespace OnOffQp.Numerics;

/// <summary>A plain double.</summary>
internal readonly record struct Binary64(double Value) : IReal<Binary64>
{
    public static double Epsilon => 1e-16;

    public static implicit operator Binary64(double value) => new(value);

    public static Binary64 operator -(Binary64 a) => new(-a.Value);

    public static Binary64 operator +(Binary64 a, Binary64 b) => new(a.Value + b.Value);

    public static Binary64 operator -(Binary64 a, Binary64 b) => new(a.Value - b.Value);

    public static Binary64 operator *(Binary64 a, Binary64 b) => new(a.Value * b.Value);

    public static Binary64 operator /(Binary64 a, Binary64 b) => new(a.Value / b.Value);

    public static Binary64 Sqrt(Binary64 a) => new(Math.Sqrt(a.Value));
}
