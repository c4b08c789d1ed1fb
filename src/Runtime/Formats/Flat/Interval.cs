using OnOffQp.Numerics;

namespace OnOffQp.Formats;

/// <summary>The bounds of a row or column; a missing side is infinite.</summary>
internal readonly record struct Interval(double Lower, double Upper)
{
    public static Interval All { get; } = new(double.NegativeInfinity, double.PositiveInfinity);

    public bool HasLower => Lower > double.NegativeInfinity;

    public bool HasUpper => Upper < double.PositiveInfinity;

    public bool IsPoint => Lower == Upper;

    public bool IsZero => Lower == 0 && Upper == 0;

    public bool HoldsZero => Lower <= 0 && Upper >= 0;

    /// <summary>No finite number fits: the lower side is +∞, or the upper −∞.</summary>
    public bool IsAtInfinity => double.IsPositiveInfinity(Lower) || double.IsNegativeInfinity(Upper);

    public static Interval AtMost(double upper) => All with { Upper = upper };

    public static Interval AtLeast(double lower) => All with { Lower = lower };

    public Interval Intersect(Interval other) => new(Math.Max(Lower, other.Lower), Math.Min(Upper, other.Upper));

    public Interval Minus(double shift) => new(Tolerances.Difference(Lower, shift), Tolerances.Difference(Upper, shift));

    /// <summary>The values of x for which divisor·x lies in this interval.</summary>
    public Interval Over(double divisor) => divisor > 0 ? new(Lower / divisor, Upper / divisor) : new(Upper / divisor, Lower / divisor);
}
