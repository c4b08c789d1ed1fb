using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics.Conic;

/// <summary>v0 ≥ ‖v1‖. With J = diag(1, −1, …, −1) and the scaling point w, for which w'Jw = 1, H = η²(2ww' − J).</summary>
internal sealed class SecondOrderCone<T>(int start, int count) : ICone<T>
    where T : struct, IReal<T>
{
    private const int LargestDenseBlock = 4;

    private readonly T[] w = new T[count], lambda = new T[count];
    private T eta, lambdaDeterminant;

    public int Degree => 1;

    public void Start(ReadOnlySpan<double> b, Span<T> s, Span<T> z)
    {
        s[start] = Math.Max(1, b[start]);
        z[start] = 1 / s[start];
    }

    public void Declare(KktPattern pattern)
    {
        if (count <= LargestDenseBlock)
        {
            for (var i = start; i < start + count; i++)
            {
                for (var j = start; j <= i; j++)
                    pattern.Add(i, j);
            }

            return;
        }

        var (stretch, shrink) = (pattern.AddRow(sign: 1), pattern.AddRow(sign: -1));
        for (var i = start; i < start + count; i++)
        {
            pattern.Add(i, i);
            pattern.Add(i, stretch);
            pattern.Add(i, shrink);
        }

        pattern.Add(stretch, stretch);
        pattern.Add(shrink, shrink);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Scale(ReadOnlySpan<T> s, ReadOnlySpan<T> z, Span<T> entries)
    {
        s = s.Slice(start, count);
        z = z.Slice(start, count);
        var (sSize, zSize) = (T.Sqrt(Determinant(s)), T.Sqrt(Determinant(z)));
        (eta, lambdaDeterminant) = (T.Sqrt(sSize / zSize), sSize * zSize);
        var gamma = T.Sqrt(0.5 * (1 + Reals<T>.Max(1, ((s[0] * z[0]) + TailDot(s, z)) / lambdaDeterminant)));

        // λ is written out, since W·z would cancel badly near the boundary.
        var (sUnit, zUnit) = (1 / sSize, 1 / zSize);
        var (s0, z0, size) = (s[0] * sUnit, z[0] * zUnit, T.Sqrt(lambdaDeterminant));
        var (half, share) = (0.5 / gamma, size / (s0 + z0 + (2 * gamma)));
        for (var i = 1; i < s.Length; i++)
        {
            w[i] = ((s[i] * sUnit) - (z[i] * zUnit)) * half;
            lambda[i] = (((gamma + z0) * s[i] * sUnit) + ((gamma + s0) * z[i] * zUnit)) * share;
        }

        (w[0], lambda[0]) = (T.Sqrt(1 + TailDot(w, w)), gamma * size);
        return count <= LargestDenseBlock ? WriteBlock(entries) : WriteExpansion(entries);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(ReadOnlySpan<T> v, Span<T> product)
    {
        v = v.Slice(start, count);
        var along = 2 * ((w[0] * v[0]) + TailDot(w, v));
        product[start] = eta * eta * ((along * w[0]) - v[0]);
        for (var i = 1; i < v.Length; i++)
            product[start + i] = eta * eta * ((along * w[i]) + v[i]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddCorrection(ReadOnlySpan<T> ds, ReadOnlySpan<T> dz, double target, Span<T> shift)
    {
        ds = ds.Slice(start, count);
        dz = dz.Slice(start, count);

        // η cancels in the product of a = W⁻¹ds and b = W·dz, whose tails are ds + aw·w and dz + bw·w.
        var (wds, wdz, bend) = (TailDot(w, ds), TailDot(w, dz), 1 / (1 + w[0]));
        var (a0, aw) = ((w[0] * ds[0]) - wds, (wds * bend) - ds[0]);
        var (b0, bw) = ((w[0] * dz[0]) + wdz, (wdz * bend) + dz[0]);
        var (c0, lambdaC, wC) = ((a0 * b0) - target, default(T), default(T));
        for (var i = 1; i < ds.Length; i++)
        {
            var (a, b) = (ds[i] + (aw * w[i]), dz[i] + (bw * w[i]));
            var c = (a0 * b) + (b0 * a);
            (c0, lambdaC, wC) = (c0 + (a * b), lambdaC + (lambda[i] * c), wC + (w[i] * c));
        }

        // u solves λ ∘ u = c, and W·u is the term.
        var (u0, inverse) = (((lambda[0] * c0) - lambdaC) / lambdaDeterminant, 1 / lambda[0]);
        var wu = (wC - (u0 * TailDot(w, lambda))) * inverse;
        shift[start] += eta * ((w[0] * u0) + wu);
        for (var i = 1; i < ds.Length; i++)
        {
            var c = (a0 * (dz[i] + (bw * w[i]))) + (b0 * (ds[i] + (aw * w[i])));
            shift[start + i] += eta * (((c - (u0 * lambda[i])) * inverse) + ((u0 + (wu * bend)) * w[i]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LongestStep(ReadOnlySpan<T> v, ReadOnlySpan<T> dv, double limit)
    {
        v = v.Slice(start, count);
        dv = dv.Slice(start, count);
        if (v[0].Value + (limit * dv[0].Value) < 0)
            limit = -v[0].Value / dv[0].Value;

        // The determinant along the step is c + 2bt + at², and its first positive root is c / (√(b² − ac) − b).
        var (a, b, c) = ((dv[0] * dv[0]) - TailDot(dv, dv), (v[0] * dv[0]) - TailDot(v, dv), Determinant(v));
        var denominator = (T.Sqrt(Reals<T>.Max(0, (b * b) - (a * c))) - b).Value;
        return denominator * limit > c.Value ? c.Value / denominator : limit;
    }

    /// <summary>v'Jv, kept above the rounding in it.</summary>
    private static T Determinant(ReadOnlySpan<T> v) => Reals<T>.Max((v[0] * v[0]) - TailDot(v, v), T.Epsilon * v[0] * v[0]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T TailDot(ReadOnlySpan<T> a, ReadOnlySpan<T> b)
    {
        T sum = default;
        for (var i = 1; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int WriteBlock(Span<T> entries)
    {
        var k = 0;
        for (var i = 0; i < w.Length; i++)
        {
            for (var j = 0; j < i; j++)
                entries[k++] = -2 * eta * eta * w[i] * w[j];
            entries[k++] = -eta * eta * ((2 * w[i] * w[i]) + (i == 0 ? -1 : 1));
        }

        return k;
    }

    /// <summary>
    /// H = η²(I + uu' − vv'), with u and v along the eigenvectors (1, ±w1/‖w1‖), of eigenvalues ρ = (w0 + ‖w1‖)² and 1/ρ.
    /// Each gets a row of its own. The matrix stays quasi-definite because ‖v‖ &lt; 1.
    /// </summary>
    private int WriteExpansion(Span<T> entries)
    {
        var norm = T.Sqrt(TailDot(w, w));
        var (u, v) = (eta * T.Sqrt(norm * (w[0] + norm)), eta * T.Sqrt(norm / (w[0] + norm)));
        var k = 0;
        for (var i = 0; i < w.Length; i++)
        {
            var direction = i == 0 ? 1 : w[i] / Reals<T>.Max(norm, 1e-250);
            entries[k++] = -eta * eta;
            entries[k++] = u * direction;
            entries[k++] = i == 0 ? v : -v * direction;
        }

        entries[k++] = 1;
        entries[k++] = -1;
        return k;
    }
}
