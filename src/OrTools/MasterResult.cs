namespace OnOffQp.OrTools;

/// <summary>What one solve of a master claims, in the problem's scale.</summary>
/// <param name="Bound">Less what the master's tolerances may have added to it; −∞ if nothing is known.</param>
/// <param name="Columns">The best solution, if any.</param>
/// <param name="Nodes">The nodes that it took.</param>
internal sealed record MasterResult(double Bound, double[]? Columns, long Nodes)
{
    /// <summary>Infeasible, unbounded or abnormal. OR-Tools confuses these and certifies none.</summary>
    public static MasterResult Failed { get; } = new(double.NegativeInfinity, null, 0) { HasFailed = true };

    public bool HasFailed { get; private init; }
}
