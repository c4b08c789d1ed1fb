using System.Runtime.CompilerServices;
using static OnOffQp.Kernels.Arithmetic;

namespace OnOffQp.Kernels.Formulas;

/// <summary>The least cost of a piece that is on, under a linear charge: the closed forms behind the dual bound.</summary>
internal static class Prices
{
    public const string SingleFormula = "min weight·v² + slope·v over lower ≤ v ≤ upper, where reach = 1 / (2·weight)";

    public const string PairFormula = "min v'Bv + slope'v over the box: clamp the free minimiser's v2, then minimise over v1, and over v2 again";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Lanes Price, Lanes Point) OfSingle(Lanes weight, Lanes reach, Lanes lower, Lanes upper, Lanes slope)
    {
        var v = Named("v", Min(Max(-slope * reach, lower), upper));
        return (((weight * v) + slope) * v, v);
    }

    /// <summary>
    /// The first two steps solve the problem without the bounds of v1. If that breaks one of them, convexity puts the minimum on that bound,
    /// and the third step finds it there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Real Price, Real Point1, Real Point2) OfPair(in Pair pair, Real slope1, Real slope2)
    {
        var (b11, b12, b22) = (Named("b11", pair.Cost.B11), Named("b12", pair.Cost.B12), Named("b22", pair.Cost.B22));
        var free = Named("free", ((b12 * slope1) - (b11 * slope2)) / Max(2 * ((b11 * b22) - (b12 * b12)), 1e-200));
        var start = Named("start", Min(Max(free, pair.Lower2), pair.Upper2));
        var v1 = Named("v1", Min(Max(((-0.5 * slope1) - (b12 * start)) / b11, pair.Lower1), pair.Upper1));
        var v2 = Named("v2", Min(Max(((-0.5 * slope2) - (b12 * v1)) / b22, pair.Lower2), pair.Upper2));
        return ((((b11 * v1) + (2 * b12 * v2) + slope1) * v1) + (((b22 * v2) + slope2) * v2), v1, v2);
    }
}
