using System.Numerics;
using System.Runtime.InteropServices;

namespace OnOffQp.Kernels;

/// <summary>The loops around a kernel. The kernel is a struct, so each one gets its own copy of them with its arithmetic inlined.</summary>
internal sealed class BlockKernel<TKernel> : BlockKernel
    where TKernel : struct, IBlockKernel
{
    public static BlockKernel<TKernel> Instance { get; } = new();

    internal override BlockKernel For(double lower, double upper) => Fits(lower, upper) ? this : General;

    internal override BlockKernel For(in Pair pair) => Units.Matching(TKernel.Known, pair) is null ? General : this;

    internal override void PriceSingles(
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> reaches,
        ReadOnlySpan<double> lowers,
        ReadOnlySpan<double> uppers,
        ReadOnlySpan<double> slopes,
        Span<double> points,
        Span<double> prices)
    {
        // Slicing to one length lets the JIT drop the range checks from the loop.
        var slope = MemoryMarshal.Cast<double, Vector<double>>(slopes);
        var weight = MemoryMarshal.Cast<double, Vector<double>>(weights)[..slope.Length];
        var reach = MemoryMarshal.Cast<double, Vector<double>>(reaches)[..slope.Length];
        var lower = MemoryMarshal.Cast<double, Vector<double>>(lowers)[..slope.Length];
        var upper = MemoryMarshal.Cast<double, Vector<double>>(uppers)[..slope.Length];
        var point = MemoryMarshal.Cast<double, Vector<double>>(points)[..slope.Length];
        var price = MemoryMarshal.Cast<double, Vector<double>>(prices)[..slope.Length];
        for (var i = 0; i < slope.Length; i++)
            (price[i], point[i]) = TKernel.PriceSingle(weight[i], reach[i], lower[i], upper[i], slope[i]);
    }

    internal override void PricePairs(ReadOnlySpan<Pair> pairs, ReadOnlySpan<double> slopes, Span<double> points, Span<double> prices)
    {
        for (var k = 0; k < pairs.Length; k++)
            (prices[k], points[2 * k], points[(2 * k) + 1]) = TKernel.PricePair(pairs[k], slopes[2 * k], slopes[(2 * k) + 1]);
    }

    internal override void Relax(PieceKind kind, in Pair pair, Inequalities output)
    {
        if (Start(kind, pair, default, output) is { } own && TKernel.Relax(kind, own, output))
            return;
        output.Start(Units.Same, default);
        GeneralKernel.Relax(kind, pair, output);
    }

    internal override void Separate(PieceKind kind, in Pair pair, in Affine point, Inequalities output)
    {
        if (Start(kind, pair, point, output) is { } own && TKernel.Separate(kind, own, output))
            return;
        output.Start(Units.Same, point);
        GeneralKernel.Separate(kind, pair, output);
    }

    /// <summary>Readies the output and returns the piece in the kernel's units, or null if it does not meet the kernel's assumptions.</summary>
    private static Pair? Start(PieceKind kind, in Pair pair, in Affine point, Inequalities output)
    {
        var units = kind is not (PieceKind.Natural or PieceKind.Perspective) ? Units.Matching(TKernel.Known, pair)
            : Fits(pair.Lower1, pair.Upper1) ? Units.Same
            : null;
        output.Start(units ?? Units.Same, point);
        return units?.ToKernel(pair);
    }

    private static bool Fits(double lower, double upper) => Allows(TKernel.Known.Lower1, lower) && Allows(TKernel.Known.Upper1, upper);

    private static bool Allows(double known, double bound) => known == bound || !(known == 0 || double.IsInfinity(known));
}
