using System.ComponentModel;

namespace OnOffQp.Kernels;

/// <summary>Runs an <see cref="IBlockKernel"/>, with one virtual call for a whole run of pieces. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class BlockKernel
{
    private protected BlockKernel()
    {
    }

    /// <summary>The kernel that assumes nothing about its pieces.</summary>
    internal static BlockKernel General => Of<GeneralKernel>();

    /// <summary>The runner of a generated kernel.</summary>
    public static BlockKernel Of<TKernel>()
        where TKernel : struct, IBlockKernel => BlockKernel<TKernel>.Instance;

    /// <summary>This kernel if its assumptions hold for a variable with these bounds when on, else <see cref="General"/>.</summary>
    internal abstract BlockKernel For(double lower, double upper);

    /// <summary>This kernel if its assumptions hold for the pair, else <see cref="General"/>.</summary>
    internal abstract BlockKernel For(in Pair pair);

    /// <summary>
    /// For each i, the least of weight·v² + slope·v over lower ≤ v ≤ upper, and the v that gives it. A reach is 1 / (2·weight), at most 1e200.
    /// Bounds may be infinite only where the weight is positive. Every span has the same length, a multiple of the vector width.
    /// </summary>
    internal abstract void PriceSingles(
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> reaches,
        ReadOnlySpan<double> lowers,
        ReadOnlySpan<double> uppers,
        ReadOnlySpan<double> slopes,
        Span<double> points,
        Span<double> prices);

    /// <summary>
    /// For each pair k, the least of v'Bv + slope'v with both on, and the v that gives it; slopes and points of pair k are at 2k and 2k + 1.
    /// B11 and B22 are positive. B may be singular only where all four bounds are finite.
    /// </summary>
    internal abstract void PricePairs(ReadOnlySpan<Pair> pairs, ReadOnlySpan<double> slopes, Span<double> points, Span<double> prices);

    /// <summary>Replaces the output with the rows and cones of any piece; the general formulas step in where this kernel does not serve.</summary>
    internal abstract void Relax(PieceKind kind, in Pair pair, Inequalities output);

    /// <summary>Replaces the output with the cuts of any piece that the point violates.</summary>
    internal abstract void Separate(PieceKind kind, in Pair pair, in Affine point, Inequalities output);
}
