namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>Where the Newton model expects a step to take x. Prices are taken there, since that is where they agree with the step.</summary>
internal sealed class Prediction(ActiveSetLayout layout, ConvexCombination combination)
{
    private readonly int[] support = new int[layout.Items.Length];
    private int supportCount;

    /// <summary>By item; meaningful on the support.</summary>
    public double[] Point { get; } = new double[layout.Items.Length];

    public ReadOnlySpan<int> Support => support.AsSpan(0, supportCount);

    /// <summary>The largest |x|.</summary>
    public double Largest { get; private set; }

    /// <summary>Applies the step to the mixture. Returns how far x lands from the prediction: the second-order term Δshare·Δvalue.</summary>
    public double Advance(FreeDirections moves, RatioTest step)
    {
        var amounts = step.Step;
        supportCount = combination.Support.Length;
        combination.Support.CopyTo(support);
        combination.Point.AsSpan(0, Point.Length).CopyTo(Point);
        Add(moves.Leads, amounts);
        Add(moves.Extras, amounts);

        var all = moves.All;
        for (var index = 0; index < all.Length; index++)
            combination.Apply(all[index], amounts[index], step.IsPinned(index));
        combination.DropEmpty();
        combination.Combine();

        var (drift, largest) = (0.0, 0.0);
        foreach (var item in Support)
            (drift, largest) = (drift + Math.Abs(Point[item] - combination.Point[item]), double.MaxNative(largest, Math.Abs(Point[item])));
        Largest = largest;
        return drift;
    }

    private void Add(ReadOnlySpan<Effect> effects, ReadOnlySpan<double> amounts)
    {
        foreach (var effect in effects)
        {
            if (effect.Amount != 0)
                Point[effect.Item] += amounts[effect.Move] * effect.Amount;
        }
    }
}
