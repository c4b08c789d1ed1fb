using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics.Piecewise;

/// <summary>
/// Value + Slope·d + Curvature·d² at Centre + d, from Lower to Upper. It is convex. The centre is within the range and, as a rule, at the least
/// value, so that a very narrow parabola loses no digits. The origin says how it was made.
/// </summary>
internal record struct Parabola(double Centre, double Value, double Slope, double Curvature, double Lower, double Upper, int Origin)
{
    /// <summary>Less curvature only lowers a function, so this cap against overflow keeps every bound valid.</summary>
    public const double MaxCurvature = 1e100, MaxSlope = 1e50;

    /// <summary>The share of its terms by which each new value is lowered, for its rounding.</summary>
    public const double Rounding = 2 * Tolerances.Rounding;

    /// <summary>The d from which it may be the least of its function. Outside of that it still holds, but is not needed.</summary>
    public double From { get; set; } = Lower - Centre;

    /// <summary>The d up to which it may be.</summary>
    public double To { get; set; } = Upper - Centre;

    public readonly bool IsPoint => Lower == Upper;

    /// <summary>Less slope only lowers a function that rises from an end of its range.</summary>
    private readonly double CappedSlope =>
        Slope > MaxSlope && Centre == Lower ? MaxSlope : Slope < -MaxSlope && Centre == Upper ? -MaxSlope : Slope;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double At(double d) => Value + ((Slope + (Curvature * d)) * d);

    /// <summary>The value at Centre + d, lowered by its rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Below(double d) => At(d) - (Rounding * (Math.Abs(Value) + Math.Abs(Slope * d) + (Curvature * d * d)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double SlopeAt(double d) => Curvature == 0 ? Slope : Slope + (2 * Curvature * d);

    /// <summary>The d within the range that is nearest to this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Clamp(double d) => double.MinNative(double.MaxNative(d, Lower - Centre), Upper - Centre);

    /// <summary>The d at which the slope is nearest to this one. Where that is everywhere, it is the given d.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Where(double slope, double ifFlat) => Clamp(Curvature > 0 ? (slope - Slope) / (2 * Curvature)
        : Tolerances.Net(slope, Slope) is not 0 and var excess ? excess * double.PositiveInfinity
        : ifFlat);

    /// <summary>The same function of factor·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Parabola Stretched(double factor) => new(
        factor * Centre,
        Value,
        CappedSlope / factor,
        double.MinNative(Curvature / (factor * factor), MaxCurvature),
        factor * (factor > 0 ? Lower : Upper),
        factor * (factor > 0 ? Upper : Lower),
        Origin)
    {
        From = factor * (factor > 0 ? From : To),
        To = factor * (factor > 0 ? To : From),
    };
}
