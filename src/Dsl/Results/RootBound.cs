namespace OnOffQp;

/// <summary>The bound of one relaxation at the root of the search.</summary>
public sealed class RootBound
{
    internal RootBound(Relaxation relaxation, double? bound, TimeSpan elapsed) => (Relaxation, Bound, Elapsed) = (relaxation, bound, elapsed);

    /// <summary>The relaxation of every block.</summary>
    public Relaxation Relaxation { get; }

    /// <summary>A value that no solution beats; null if the relaxation is infeasible or unbounded, or time ran out.</summary>
    public double? Bound { get; }

    /// <summary>The time taken by the split and the root.</summary>
    public TimeSpan Elapsed { get; }
}
