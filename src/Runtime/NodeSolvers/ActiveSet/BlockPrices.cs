using OnOffQp.Kernels;
using OnOffQp.Numerics;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>
/// With the rows moved into the objective and the remainder linearised, the problem falls apart into blocks. This gives the least cost of each
/// pattern of each block at such slopes, through the blocks' kernels.
/// </summary>
internal sealed class BlockPrices(ActiveSetLayout layout, NodeBox box, ConvexCombination combination)
{
    private readonly double[] singlePoints = new double[layout.Items.Length];
    private readonly double[] singlePrices = new double[layout.Items.Length];
    private readonly Pair[] pairs = new Pair[layout.Pairs.Length];
    private readonly double[] pairSlopes = new double[2 * layout.Pairs.Length];
    private readonly double[] pairPoints = new double[2 * layout.Pairs.Length];
    private readonly double[] pairPrices = new double[layout.Pairs.Length];
    private readonly int[] switchOf = Array.ConvertAll(layout.Items, item => item.Switch);

    /// <summary>By switch: the price of having it alone on.</summary>
    private readonly double[] alone = new double[layout.Switches.Length];

    /// <summary>By block: what having both on costs beyond the two alone.</summary>
    private readonly double[] together = new double[layout.Blocks.Length];

    /// <summary>By block: the least price of an allowed pattern.</summary>
    public double[] Least { get; } = new double[layout.Blocks.Length];

    /// <summary>Σ |derivative·value| over the far items whose derivative was taken for rounding.</summary>
    public double OverlookedWork { get; private set; }

    /// <summary>Prices every pattern and returns the sum of the blocks' least prices. The sizes are those of the far items' slopes.</summary>
    public double Compute(Costs costs, ReadOnlySpan<double> slopes, ReadOnlySpan<double> farSizes)
    {
        PriceItems(costs, slopes, farSizes);
        slopes.Slice(switchOf.Length, alone.Length).CopyTo(alone);
        for (var item = 0; item < switchOf.Length; item++)
            alone[switchOf[item]] += singlePrices[item];
        if (pairs.Length > 0)
            PricePairs(costs, slopes);

        var (total, allowed, least) = (0.0, box.Allowed, Least);
        for (var block = 0; block < layout.SingleBlocks; block++)
            total += least[block] = allowed[block] == 0b11 ? double.MinNative(alone[block], 0) : allowed[block] == 0b10 ? alone[block] : 0;
        for (var block = layout.SingleBlocks; block < least.Length; block++)
            total += least[block] = LeastAmong(block, ~0);
        return total;
    }

    private double Of(int block, int pattern) =>
        layout.Blocks[block].Sum(pattern, alone) + (pattern == ActiveSetLayout.BothOn ? together[block] : 0);

    /// <summary>The least price among those allowed patterns whose bits are set; infinite if there is none.</summary>
    public double LeastAmong(int block, int patterns)
    {
        var least = double.PositiveInfinity;
        patterns &= box.Allowed[block];
        for (var pattern = 0; patterns != 0; pattern++, patterns >>= 1)
        {
            if ((patterns & 1) != 0)
                least = double.MinNative(least, Of(block, pattern));
        }

        return least;
    }

    /// <summary>The item's value that gives the pattern its price.</summary>
    public double BestValue(int item, int pattern)
    {
        var pair = layout.Items[item].Pair;
        return layout.Items[item].IsCoupled(pattern) ? pairPoints[(2 * pair) + (layout.Pairs[pair].First == item ? 0 : 1)] : singlePoints[item];
    }

    /// <summary>Writes, for each switch's variable, the least price with it on minus the least with it off.</summary>
    public void WriteReducedCosts(Span<double> byVariable)
    {
        var switches = layout.Switches;
        for (var place = 1; place < layout.SingleBlocks; place++)
            byVariable[switches[place]] = alone[place];
        for (var block = layout.SingleBlocks; block < Least.Length; block++)
        {
            var members = layout.Blocks[block];
            for (var place = 0; place < members.Count; place++)
                byVariable[switches[members.SwitchAt(place)]] = Flip(block, SwitchBlock.PatternsWith(place), members.SwitchAt(place));
        }
    }

    /// <summary>A switch that is fixed has its own price, as a guide to swaps. An open one that its choice has decided has an infinite one.</summary>
    private double Flip(int block, int onPatterns, int place) =>
        LeastAmong(block, onPatterns) - LeastAmong(block, ~onPatterns) is var change
        && (double.IsFinite(change) || (layout.Blocks[block].Choice is not null && box.IsOpen[place])) ? change : alone[place];

    private void PriceItems(Costs costs, ReadOnlySpan<double> slopes, ReadOnlySpan<double> farSizes)
    {
        foreach (var (kernel, start, length) in layout.ItemRuns)
        {
            kernel.PriceSingles(
                costs.Weights.AsSpan(start, length),
                costs.Reaches.AsSpan(start, length),
                box.Lower.AsSpan(start, length),
                box.Upper.AsSpan(start, length),
                slopes.Slice(start, length),
                singlePoints.AsSpan(start, length),
                singlePrices.AsSpan(start, length));
        }

        OverlookedWork = 0;
        for (var k = 0; k < farSizes.Length; k++)
        {
            var item = layout.FarItems[k];
            var (value, weight) = (combination.Values[item], costs.Weights[item]);
            var derivative = Math.Abs((2 * weight * value) + slopes[item]);
            if (derivative <= Tolerances.Slope * farSizes[k] && Math.Abs(singlePoints[item]) > ActiveSetLayout.FarBound)
                (singlePrices[item], OverlookedWork) = (((weight * value) + slopes[item]) * value, OverlookedWork + (derivative * Math.Abs(value)));
        }
    }

    private void PricePairs(Costs costs, ReadOnlySpan<double> slopes)
    {
        for (var k = 0; k < pairs.Length; k++)
        {
            var (first, second) = layout.Pairs[k];
            pairs[k] = new Pair(costs.MatrixOf(k, first, second), box.Lower[first], box.Upper[first], box.Lower[second], box.Upper[second]);
            (pairSlopes[2 * k], pairSlopes[(2 * k) + 1]) = (slopes[first], slopes[second]);
        }

        foreach (var (kernel, start, length) in layout.PairRuns)
        {
            kernel.PricePairs(
                pairs.AsSpan(start, length),
                pairSlopes.AsSpan(2 * start, 2 * length),
                pairPoints.AsSpan(2 * start, 2 * length),
                pairPrices.AsSpan(start, length));
        }

        together.AsSpan().Clear();
        for (var k = 0; k < pairs.Length; k++)
        {
            var (first, second) = layout.Pairs[k];
            ref var sum = ref switchOf[first] == switchOf[second] ? ref alone[switchOf[first]] : ref together[layout.Items[first].Block];
            sum += pairPrices[k] - singlePrices[first] - singlePrices[second];
        }
    }
}
