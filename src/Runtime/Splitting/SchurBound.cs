using OnOffQp.Numerics;

namespace OnOffQp.Splitting;

/// <summary>
/// How much of a semidefinite Q can be split off on some of its indices: Q − B ⪰ 0 exactly when B ⪯ M, the Schur complement on those indices.
/// An index that Q's null space touches can give nothing and is left out, which makes M positive definite.
/// </summary>
/// <param name="Indices">The indices of Q that can give something.</param>
/// <param name="Scales">√Qii for each of them.</param>
/// <param name="Matrix">M, for Q scaled to a unit diagonal.</param>
/// <param name="Largest">For each index, the most that it could give alone, in the same scale.</param>
internal sealed record SchurBound(int[] Indices, double[] Scales, SquareMatrix Matrix, double[] Largest)
{
    /// <summary>A share of its diagonal entry that is not worth splitting off, and may be rounding.</summary>
    private const double NegligibleShare = 1e-6;

    /// <summary>Makes a singular Q invertible for the probe alone.</summary>
    private const double ProbeShift = 1e-11;

    public int Size => Indices.Length;

    public static SchurBound Of(SquareMatrix q, Predicate<int> isWanted)
    {
        var scales = Array.ConvertAll(Symmetric.Diagonal(q), entry => entry > 0 ? Math.Sqrt(entry) : 0);
        var reciprocals = Array.ConvertAll(scales, scale => scale > 0 ? 1 / scale : 0);
        var unit = q.Scaled(reciprocals);
        var largest = LargestAlone(unit, ProbeShift) ?? LargestAlone(unit, 10 * Symmetric.ConvexityTolerance) ?? new double[q.Size];
        var indices = Enumerable.Range(0, q.Size).Where(index => isWanted(index) && largest[index] > NegligibleShare).ToArray();
        var complement = indices.Length == q.Size ? unit : indices.Length == 0 ? new SquareMatrix(0) : Symmetric.Complement(unit, indices);
        return new(indices, Array.ConvertAll(indices, index => scales[index]), complement, Array.ConvertAll(indices, index => largest[index]));
    }

    /// <summary>1 / (Q⁻¹)ii.</summary>
    private static double[]? LargestAlone(SquareMatrix unit, double shift)
    {
        var cholesky = new Cholesky();
        cholesky.Load(unit, shift);
        if (!cholesky.TryFactor())
            return null;
        var inverse = cholesky.Invert();
        var largest = new double[unit.Size];
        for (var i = 0; i < largest.Length; i++)
            largest[i] = 1 / inverse[(i * cholesky.Stride) + i];
        return largest;
    }
}
