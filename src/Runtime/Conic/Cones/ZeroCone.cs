namespace OnOffQp.Conic;

/// <summary>Equalities: s = 0 and z is free, so H = 0.</summary>
internal sealed class ZeroCone(int start, int count) : ICone
{
    public int Degree => 0;

    public void Start(ReadOnlySpan<double> b, Span<double> s, Span<double> z)
    {
        s.Slice(start, count).Clear();
        z.Slice(start, count).Clear();
    }

    public void Declare(KktPattern pattern)
    {
    }

    public int Scale(ReadOnlySpan<double> s, ReadOnlySpan<double> z, Span<double> entries) => 0;

    public void Multiply(ReadOnlySpan<double> v, Span<double> product) => product.Slice(start, count).Clear();

    public void AddCorrection(ReadOnlySpan<double> ds, ReadOnlySpan<double> dz, double target, Span<double> shift)
    {
    }

    public double LongestStep(ReadOnlySpan<double> v, ReadOnlySpan<double> dv, double limit) => limit;
}
