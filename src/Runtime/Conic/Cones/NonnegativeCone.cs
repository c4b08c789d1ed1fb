namespace OnOffQp.Conic;

/// <summary>Inequalities: s ≥ 0 and z ≥ 0, with H = diag(s / z).</summary>
internal sealed class NonnegativeCone(int start, int count) : ICone
{
    private readonly double[] ratios = new double[count], inverses = new double[count];

    public int Degree => count;

    public void Start(ReadOnlySpan<double> b, Span<double> s, Span<double> z)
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

    public int Scale(ReadOnlySpan<double> s, ReadOnlySpan<double> z, Span<double> entries)
    {
        for (var i = 0; i < ratios.Length; i++)
        {
            inverses[i] = 1 / z[start + i];
            ratios[i] = s[start + i] * inverses[i];
            entries[i] = -ratios[i];
        }

        return count;
    }

    public void Multiply(ReadOnlySpan<double> v, Span<double> product)
    {
        for (var i = 0; i < ratios.Length; i++)
            product[start + i] = ratios[i] * v[start + i];
    }

    public void AddCorrection(ReadOnlySpan<double> ds, ReadOnlySpan<double> dz, double target, Span<double> shift)
    {
        for (var i = 0; i < inverses.Length; i++)
            shift[start + i] += ((ds[start + i] * dz[start + i]) - target) * inverses[i];
    }

    public double LongestStep(ReadOnlySpan<double> v, ReadOnlySpan<double> dv, double limit)
    {
        for (var i = start; i < start + count; i++)
        {
            if (v[i] + (limit * dv[i]) < 0)
                limit = -v[i] / dv[i];
        }

        return limit;
    }
}
