using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using OnOffQp.Kernels.Formulas;

namespace OnOffQp.Kernels;

/// <summary>The arithmetic of one declared block. Whatever a kernel leaves out is done by the general formulas. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IBlockKernel
{
    /// <summary>
    /// The numbers that were compiled in, with NaN for those that were not. The inequalities of a pair may rely on all of them.
    /// Prices and single variables rely only on the bounds that are 0 or infinite, which scaling does not change.
    /// </summary>
    static virtual Pair Known => new(new(double.NaN, double.NaN, double.NaN), double.NaN, double.NaN, double.NaN, double.NaN);

    /// <summary>The least of weight·v² + slope·v over lower ≤ v ≤ upper, and the v that gives it. The reach is 1 / (2·weight).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static virtual (Vector<double> Price, Vector<double> Point) PriceSingle(
        Vector<double> weight, Vector<double> reach, Vector<double> lower, Vector<double> upper, Vector<double> slope) =>
        Prices.OfSingle(weight, reach, lower, upper, slope);

    /// <summary>The least of v'Bv + slope'v with both on, and the v that gives it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static virtual (double Price, double Point1, double Point2) PricePair(in Pair pair, double slope1, double slope2) =>
        Prices.OfPair(pair, slope1, slope2);

    /// <summary>Writes the rows and cones of a piece, or returns false if the kernel does not hold that kind.</summary>
    static virtual bool Relax(PieceKind kind, in Pair pair, Inequalities output) => false;

    /// <summary>Offers a tangent of each cone of a piece, or returns false if the kernel does not hold that kind.</summary>
    static virtual bool Separate(PieceKind kind, in Pair pair, Inequalities output) => false;
}
