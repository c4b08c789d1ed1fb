namespace OnOffQp.Solving;

/// <summary>
/// Upper bounds on F(λ) = max a − λq at some λ. F is convex and falls, so the chords between them bound it everywhere. The greatest a² / q is
/// the greatest 4λ·F(λ), which is called the height here.
/// </summary>
internal sealed class TradeOffCurve
{
    private const double TailStep = 4;

    private readonly SortedList<double, double> bounds = [];

    public void Add(double aversion, double bound) => bounds[aversion] = Math.Min(bound, bounds.GetValueOrDefault(aversion, bound));

    /// <summary>The greatest height that the bounds allow.</summary>
    public double Height => Peaks().Max(peak => peak.Height);

    /// <summary>Where to solve next, for the height to fall to a target: where a bound is itself too high, or else at the highest peak.</summary>
    public double Next(double target) =>
        bounds.FirstOrDefault(point => 4 * point.Key * point.Value > target).Key is > 0 and var loose
            ? loose
            : Peaks().MaxBy(peak => peak.Height).Aversion;

    private IEnumerable<(double Aversion, double Height)> Peaks()
    {
        var (at, bound) = (bounds.Keys, bounds.Values);
        if (at.Count == 0)
        {
            yield return (1, double.PositiveInfinity);
            yield break;
        }

        yield return (TailStep * at[^1], bound[^1] > 0 ? double.PositiveInfinity : 0);
        yield return (at[0] / TailStep, at[0] > 0 ? double.PositiveInfinity : 0);
        for (var k = 1; k < at.Count; k++)
        {
            var (left, width) = (at[k - 1], at[k] - at[k - 1]);
            var slope = Math.Min((bound[k] - bound[k - 1]) / width, 0);
            var top = slope < 0 ? Math.Clamp((left - (bound[k - 1] / slope)) / 2, left, at[k]) : at[k];
            var inside = left > 0 && at[k] > TailStep * TailStep * left
                ? Math.Sqrt(left * at[k])
                : Math.Clamp(top, left + (0.1 * width), at[k] - (0.1 * width));
            yield return (inside, 4 * top * (bound[k - 1] + (slope * (top - left))));
        }
    }
}
