namespace OnOffQp.Numerics.Conic;

/// <summary>All the cones of a program, as one.</summary>
internal sealed class ProductCone<T>(IEnumerable<RowGroup> groups) : ICone<T>
    where T : struct, IReal<T>
{
    private readonly ICone<T>[] cones = [.. groups.Select(Create)];

    public int Degree => cones.Sum(cone => cone.Degree);

    public void Start(ReadOnlySpan<double> b, Span<T> s, Span<T> z)
    {
        foreach (var cone in cones)
            cone.Start(b, s, z);
    }

    public void Declare(KktPattern pattern)
    {
        foreach (var cone in cones)
            cone.Declare(pattern);
    }

    public int Scale(ReadOnlySpan<T> s, ReadOnlySpan<T> z, Span<T> entries)
    {
        var count = 0;
        foreach (var cone in cones)
            count += cone.Scale(s, z, entries[count..]);
        return count;
    }

    public void Multiply(ReadOnlySpan<T> v, Span<T> product)
    {
        foreach (var cone in cones)
            cone.Multiply(v, product);
    }

    public void AddCorrection(ReadOnlySpan<T> ds, ReadOnlySpan<T> dz, double target, Span<T> shift)
    {
        foreach (var cone in cones)
            cone.AddCorrection(ds, dz, target, shift);
    }

    public double LongestStep(ReadOnlySpan<T> v, ReadOnlySpan<T> dv, double limit)
    {
        foreach (var cone in cones)
            limit = cone.LongestStep(v, dv, limit);
        return limit;
    }

    private static ICone<T> Create(RowGroup group) => group.Kind switch
    {
        ConeKind.Zero => new ZeroCone<T>(group.Start, group.Count),
        ConeKind.Nonnegative => new NonnegativeCone<T>(group.Start, group.Count),

        // ScaledProgram has turned the rows of a rotated cone.
        _ => new SecondOrderCone<T>(group.Start, group.Count),
    };
}
