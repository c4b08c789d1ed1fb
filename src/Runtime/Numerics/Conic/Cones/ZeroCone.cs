namespace OnOffQp.Numerics.Conic;

/// <summary>Equalities: s = 0 and z is free, so H = 0.</summary>
internal sealed class ZeroCone<T>(int start, int count) : ICone<T>
    where T : struct, IReal<T>
{
    public int Degree => 0;

    public void Start(ReadOnlySpan<double> b, Span<T> s, Span<T> z)
    {
        s.Slice(start, count).Clear();
        z.Slice(start, count).Clear();
    }

    public void Declare(KktPattern pattern)
    {
    }

    public int Scale(ReadOnlySpan<T> s, ReadOnlySpan<T> z, Span<T> entries) => 0;

    public void Multiply(ReadOnlySpan<T> v, Span<T> product) => product.Slice(start, count).Clear();

    public void AddCorrection(ReadOnlySpan<T> ds, ReadOnlySpan<T> dz, double target, Span<T> shift)
    {
    }

    public double LongestStep(ReadOnlySpan<T> v, ReadOnlySpan<T> dv, double limit) => limit;
}
