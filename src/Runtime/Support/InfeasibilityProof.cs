using OnOffQp.LinearAlgebra;

namespace OnOffQp.Support;

/// <summary>Farkas' test: the rows, weighted by their residuals, add up to one that no allowed pattern can meet.</summary>
internal sealed class InfeasibilityProof(SupportLayout layout, NodeBox box, RowPenalties rows)
{
    private const double Margin = 1e-9;

    /// <summary>Toward a far bound, a slope this small beside the largest weight counts as zero.</summary>
    private const double Flat = 1e-11;

    private readonly double[] weights = new double[layout.Rows.Length];
    private readonly double[] slopes = new double[layout.Coordinates];

    public bool Holds()
    {
        for (var row = 0; row < weights.Length; row++)
            weights[row] = rows.Activities[row] > rows.Upper[row] || rows.Activities[row] < rows.Lower[row] ? rows.Residual(row) : 0;
        Dense.Scale(1 / Math.Max(Dense.LargestMagnitude(weights), Margin), weights);
        slopes.AsSpan().Clear();
        var excess = -rows.AddSlopes(weights, slopes);
        var size = 1 + Math.Abs(excess);
        for (var block = 0; block < layout.Blocks.Length; block++)
        {
            var least = double.PositiveInfinity;
            for (var pattern = 0; pattern < Mixture.Patterns; pattern++)
            {
                if ((box.Allowed[block] & (1 << pattern)) != 0)
                    least = Math.Min(least, LeastActivity(block, pattern));
            }

            excess += least;
        }

        return excess > Margin * size;
    }

    private double LeastActivity(int block, int pattern)
    {
        var activity = layout.SwitchSlope(block, pattern, slopes);
        foreach (var item in layout.Blocks[block].Items)
        {
            var bound = slopes[item] > 0 ? box.Lower[item] : box.Upper[item];
            if (layout.Items[item].IsOn(pattern) && (Math.Abs(slopes[item]) > Flat || Math.Abs(bound) <= SupportLayout.FarBound))
                activity += slopes[item] * bound;
        }

        return activity;
    }
}
