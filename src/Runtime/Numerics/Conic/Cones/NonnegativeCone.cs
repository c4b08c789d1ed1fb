using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics.Conic;

/// <summary>Inequalities: s ≥ 0 and z ≥ 0, with H = diag(s / z).</summary>
internal sealed class NonnegativeCone<T>(int start, int count) : ICone<T>
    where T : struct, IReal<T>
{
    private readonly T[] ratios = new T[count], inverses = new T[count];

    public int Degree => count;

    public void Start(ReadOnlySpan<double> b, Span<T> s, Span<T> z)
    {
        // A far-off limit starts with its true slack, so that it does not pull the first steps towards itself.
        for (var i = start; i < start + count; i++)
        {
            s[i] = Math.Max(1, b[i]);
            z[i] = 1 / s[i];
        }
    }

    public void Declare(KktPattern pattern)
    {
        for (var i = start; i < start + count; i++)
            pattern.Add(i, i);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Scale(ReadOnlySpan<T> s, ReadOnlySpan<T> z, Span<T> entries)
    {
        for (var i = 0; i < ratios.Length; i++)
        {
            inverses[i] = 1 / z[start + i];
            ratios[i] = s[start + i] * inverses[i];
            entries[i] = -ratios[i];
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(ReadOnlySpan<T> v, Span<T> product)
    {
        for (var i = 0; i < ratios.Length; i++)
            product[start + i] = ratios[i] * v[start + i];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddCorrection(ReadOnlySpan<T> ds, ReadOnlySpan<T> dz, double target, Span<T> shift)
    {
        for (var i = 0; i < inverses.Length; i++)
            shift[start + i] += ((ds[start + i] * dz[start + i]) - target) * inverses[i];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LongestStep(ReadOnlySpan<T> v, ReadOnlySpan<T> dv, double limit)
    {
        for (var i = start; i < start + count; i++)
        {
            if (v[i].Value + (limit * dv[i].Value) < 0)
                limit = -v[i].Value / dv[i].Value;
        }

        return limit;
    }
}
