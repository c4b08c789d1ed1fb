namespace OnOffQp.Problems;

/// <summary>What a node's relaxation is solved for, in the scaled problem's units.</summary>
/// <param name="Cutoff">The solve may stop once its bound reaches this.</param>
/// <param name="Accuracy">How closely it is solved.</param>
/// <param name="IsRoot">There is no parent to start from.</param>
internal readonly record struct NodeGoal(double Cutoff, Accuracy Accuracy, bool IsRoot = false)
{
    private const double Slack = 0.05;

    /// <summary>The work after which to give up.</summary>
    public long MaxWork { get; init; } = 1L << 60;

    /// <summary>How far the rows may be missed.</summary>
    public double Residual => Accuracy switch { Accuracy.Exact => 1e-11, Accuracy.Guiding => 1e-5, _ => double.PositiveInfinity };

    /// <summary>How far the point may lie from the one that was priced.</summary>
    public double Drift => Accuracy == Accuracy.Exact ? 1e-10 : 3e-2;

    /// <summary>The duality gap to stop at. A node far below the cutoff will be branched on whatever the last digits are.</summary>
    public double Tolerance(double bound) => Accuracy switch
    {
        Accuracy.Exact => 1e-13 + (1e-10 * Math.Min(Math.Abs(bound), 1e6)),
        Accuracy.Guiding => 1e-13 + Math.Clamp(Slack * (Cutoff - bound), 1e-10 * Math.Abs(bound), 1e-3 * Math.Abs(bound)),
        _ => 1e-11 + (1e-7 * Math.Abs(bound)),
    };
}

internal enum Accuracy
{
    /// <summary>Enough to guide the branching.</summary>
    Guiding,

    /// <summary>The point may become a solution, or the bound be reported.</summary>
    Exact,

    /// <summary>For heuristics: rows may be breached at a steep price, and the bound includes that price.</summary>
    Elastic,
}
