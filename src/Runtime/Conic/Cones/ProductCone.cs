namespace OnOffQp.Conic;

/// <summary>All the cones of a program, as one.</summary>
internal sealed class ProductCone(IEnumerable<RowGroup> groups) : ICone
{
    private readonly ICone[] cones = [.. groups.Select(Create)];

    public int Degree => cones.Sum(cone => cone.Degree);

    public void Start(ReadOnlySpan<double> b, Span<double> s, Span<double> z)
    {
        foreach (var cone in cones)
            cone.Start(b, s, z);
    }

    public void Declare(KktPattern pattern)
    {
        foreach (var cone in cones)
            cone.Declare(pattern);
    }

    public int Scale(ReadOnlySpan<double> s, ReadOnlySpan<double> z, Span<double> entries)
    {
        var count = 0;
        foreach (var cone in cones)
            count += cone.Scale(s, z, entries[count..]);
        return count;
    }

    public void Multiply(ReadOnlySpan<double> v, Span<double> product)
    {
        foreach (var cone in cones)
            cone.Multiply(v, product);
    }

    public void AddCorrection(ReadOnlySpan<double> ds, ReadOnlySpan<double> dz, double target, Span<double> shift)
    {
        foreach (var cone in cones)
            cone.AddCorrection(ds, dz, target, shift);
    }

    public double LongestStep(ReadOnlySpan<double> v, ReadOnlySpan<double> dv, double limit)
    {
        foreach (var cone in cones)
            limit = cone.LongestStep(v, dv, limit);
        return limit;
    }

    private static ICone Create(RowGroup group) => group.Kind switch
    {
        ConeKind.Zero => new ZeroCone(group.Start, group.Count),
        ConeKind.Nonnegative => new NonnegativeCone(group.Start, group.Count),

        // ScaledProgram has turned the rows of a rotated cone.
        _ => new SecondOrderCone(group.Start, group.Count),
    };
}
