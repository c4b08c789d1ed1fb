namespace OnOffQp.Problems;

/// <summary>What a node's relaxation is solved for, in the scaled problem's units.</summary>
/// <param name="Cutoff">The solve may stop once its bound reaches this.</param>
/// <param name="IsExact">The point may become a solution or the bound be reported; otherwise they only guide the branching.</param>
/// <param name="IsRoot">There is no parent to start from.</param>
internal readonly record struct NodeGoal(double Cutoff, bool IsExact, bool IsRoot = false)
{
    public static double Slack = 0.02, DriftTol = 1e-2;

    /// <summary>How far the rows may be missed.</summary>
    public double Residual => IsExact ? 1e-11 : 1e-5;

    /// <summary>How far the point may lie from the one that was priced.</summary>
    public double Drift => IsExact ? 1e-10 : DriftTol;

    /// <summary>The duality gap to stop at. A node far below the cutoff will be branched on whatever the last digits are.</summary>
    public double Tolerance(double bound)
    {
        var size = Math.Min(Math.Abs(bound), 1e6);
        var exact = 1e-13 + (1e-10 * size);
        return IsExact ? exact : Math.Max(exact, Math.Min(Slack * (Cutoff - bound), 1e-3 * size));
    }
}
