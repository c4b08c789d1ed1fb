using OnOffQp.Search;

namespace OnOffQp.OrTools;

/// <summary>The best bound that the masters have given. It counts until a solution passes it or a master fails, and from then on none does.</summary>
internal sealed class ClaimedBound(Incumbent incumbent)
{
    /// <summary>Beside terms this many times its size, a value is lost in the master's tolerances.</summary>
    private const double MaxCancellation = 1e3;

    private double best = double.NegativeInfinity;
    private bool hasFailed;

    public bool IsDiscredited => hasFailed || IsRefuted(best, incumbent);

    public double Value => IsDiscredited ? double.NegativeInfinity : best;

    /// <summary>Whether the bound is above a solution by more than the tolerances of that solution's rows explain.</summary>
    public static bool IsRefuted(double bound, Incumbent incumbent) => bound > incumbent.Objective + (100 * incumbent.Resolution);

    public static bool IsResolved(double value, MasterFrame frame) => frame.Terms <= MaxCancellation * Math.Abs(value);

    public void Take(MasterResult result, MasterFrame frame)
    {
        hasFailed |= result.HasFailed;
        if (IsResolved(result.Bound, frame))
            best = Math.Max(best, result.Bound);
    }
}
