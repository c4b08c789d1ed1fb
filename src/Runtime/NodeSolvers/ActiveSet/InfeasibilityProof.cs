using OnOffQp.Numerics;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>Farkas' test: the rows, weighted by their residuals, add up to one that no allowed pattern can meet.</summary>
internal sealed class InfeasibilityProof(ActiveSetLayout layout, NodeBox box, AugmentedLagrangian rows)
{
    private const double Margin = 1e-9;

    private readonly double[] weights = new double[layout.Rows.Length];
    private readonly double[] slopes = new double[layout.Coordinates];

    public bool Holds()
    {
        for (var row = 0; row < weights.Length; row++)
            weights[row] = rows.Activities[row] > rows.Upper[row] || rows.Activities[row] < rows.Lower[row] ? rows.Residual(row) : 0;
        Dense.Scale(1 / Math.Max(Dense.LargestMagnitude(weights), Margin), weights);
        AugmentedLagrangian.DropNoise(weights);
        slopes.AsSpan().Clear();
        var sides = rows.AddSlopes(weights, slopes);
        var (excess, size) = (-sides.Value, 1 + sides.Size);
        for (var block = 0; block < layout.Blocks.Length; block++)
        {
            var least = double.PositiveInfinity;
            for (var pattern = 0; pattern < layout.Patterns; pattern++)
            {
                if ((box.Allowed[block] & (1 << pattern)) != 0)
                    least = Math.Min(least, LeastActivity(block, pattern));
            }

            (excess, size) = (excess + least, size + Math.Abs(least));
        }

        return excess > Margin * size;
    }

    private double LeastActivity(int block, int pattern)
    {
        var activity = layout.SwitchSlope(block, pattern, slopes);
        foreach (var item in layout.Blocks[block].Items)
        {
            var bound = slopes[item] > 0 ? box.Lower[item] : box.Upper[item];
            if (Math.Abs(bound) > ActiveSetLayout.FarBound && Math.Abs(slopes[item]) <= Tolerances.Slope * rows.SizeOfSlope(weights, item))
                bound = box.Clamp(item, 0);
            if (layout.Items[item].IsOn(pattern))
                activity += slopes[item] * bound;
        }

        return activity;
    }
}
