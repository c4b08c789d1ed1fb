namespace OnOffQp.Kernels;

/// <summary>The arithmetic of one declared block: one virtual call for a whole run of pieces.</summary>
internal class BlockKernel
{
    /// <summary>The kernel that assumes nothing about its pieces.</summary>
    public static BlockKernel General { get; } = new();

    /// <summary>This kernel if its assumptions hold for a variable with these bounds when on, else <see cref="General"/>.</summary>
    public virtual BlockKernel For(double lower, double upper) => this;

    /// <summary>This kernel if its assumptions hold for the pair, else <see cref="General"/>.</summary>
    public virtual BlockKernel For(in Pair pair) => this;

    /// <summary>
    /// For each i, the least of weight·v² + slope·v over lower ≤ v ≤ upper, and the v that gives it. A reach is 1 / (2·weight), at most 1e200.
    /// Bounds may be infinite only where the weight is positive. Every span has the same length, a multiple of the vector width.
    /// </summary>
    public virtual void PriceSingles(
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> reaches,
        ReadOnlySpan<double> lowers,
        ReadOnlySpan<double> uppers,
        ReadOnlySpan<double> slopes,
        Span<double> points,
        Span<double> prices)
    {
        for (var i = 0; i < slopes.Length; i++)
        {
            points[i] = Math.Min(Math.Max(-slopes[i] * reaches[i], lowers[i]), uppers[i]);
            prices[i] = ((weights[i] * points[i]) + slopes[i]) * points[i];
        }
    }

    /// <summary>
    /// For each pair k, the least of v'Bv + slope'v with both on, and the v that gives it; slopes and points of pair k are at 2k and 2k + 1.
    /// B11 and B22 are positive. B may be singular only where all four bounds are finite.
    /// </summary>
    public virtual void PricePairs(ReadOnlySpan<Pair> pairs, ReadOnlySpan<double> slopes, Span<double> points, Span<double> prices)
    {
        for (var k = 0; k < pairs.Length; k++)
        {
            var (b, lower1, upper1, lower2, upper2) = pairs[k];
            var (g1, g2) = (slopes[2 * k], slopes[(2 * k) + 1]);

            // Clamp the free minimiser's second coordinate, then minimise over the first and again over the second.
            var free = ((b.B12 * g1) - (b.B11 * g2)) / Math.Max(2 * b.Determinant, 1e-200);
            var v2 = Math.Min(Math.Max(free, lower2), upper2);
            var v1 = Math.Min(Math.Max(-((0.5 * g1) + (b.B12 * v2)) / b.B11, lower1), upper1);
            v2 = Math.Min(Math.Max(-((0.5 * g2) + (b.B12 * v1)) / b.B22, lower2), upper2);
            (points[2 * k], points[(2 * k) + 1]) = (v1, v2);
            prices[k] = b.Evaluate(v1, v2) + (g1 * v1) + (g2 * v2);
        }
    }
}
