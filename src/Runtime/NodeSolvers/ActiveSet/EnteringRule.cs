using System.Numerics;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>Compares the mixture with the prices, and opens the moves that would lower its cost.</summary>
internal sealed class EnteringRule(ActiveSetLayout layout, NodeBox box, ConvexCombination combination, BlockPrices prices)
{
    private const int MaxEntering = 32;

    /// <summary>A pattern priced under wild multipliers enters no farther out than this.</summary>
    private const double FarthestEntry = 1e5;

    private readonly (double Saving, int Block, int Pattern)[] best = new (double, int, int)[MaxEntering];

    /// <summary>The mixture's cost at the slopes. Beyond the sum of the least prices, it is the duality gap.</summary>
    public double PriceOfCombination(Costs costs, ReadOnlySpan<double> slopes)
    {
        var total = 0.0;
        foreach (var block in combination.Live)
        {
            for (var rest = combination.Active[block] & ~1; rest != 0; rest &= rest - 1)
            {
                var pattern = BitOperations.TrailingZeroCount(rest);
                var price = combination.CostOf(block, pattern, costs) + layout.SwitchSlope(block, pattern, slopes);
                foreach (var item in layout.Blocks[block].Items)
                    price += slopes[item] * combination.ValueOf(item, pattern);
                total += combination.Shares[(layout.Patterns * block) + pattern] * price;
            }
        }

        return total;
    }

    /// <summary>Lets each resting value move whose derivative points into its range.</summary>
    public void ReleaseValues(Costs costs, ReadOnlySpan<double> slopes)
    {
        foreach (var block in combination.Live)
        {
            for (var rest = combination.Active[block] & ~1; rest != 0; rest &= rest - 1)
            {
                var pattern = BitOperations.TrailingZeroCount(rest);
                foreach (var item in layout.Blocks[block].Items)
                {
                    var slot = layout.Slot(item, pattern);
                    if (combination.Moving[slot] || !layout.Items[item].IsOn(pattern))
                        continue;
                    var derivative = slopes[item] + (2 * combination.HalfDerivative(item, pattern, costs));
                    var value = combination.Values[slot];
                    combination.Moving[slot] = (derivative < -1e-11 && value < box.Upper[item]) || (derivative > 1e-11 && value > box.Lower[item]);
                }
            }
        }
    }

    /// <summary>Enters the patterns, at most one a block, that undercut those in the mixture by the most.</summary>
    public void EnterPatterns(int most, double leastSaving)
    {
        most = Math.Min(most, MaxEntering);
        var (count, active, least) = (0, combination.Active, prices.Least);
        for (var block = 0; block < active.Length && most > 0; block++)
        {
            if (active[block] == 1 ? -least[block] <= leastSaving : active[block] == box.Allowed[block])
                continue;
            var saving = prices.LeastAmong(block, active[block]) - least[block];
            if (!(saving > leastSaving))
                continue;

            var place = count < most ? count++ : most - 1;
            for (; place > 0 && best[place - 1].Saving < saving; place--)
                best[place] = best[place - 1];
            best[place] = (saving, block, CheapestPattern(block));
            leastSaving = count == most ? best[most - 1].Saving : leastSaving;
        }

        foreach (var (_, block, pattern) in best.AsSpan(0, count))
        {
            combination.Enter(block, pattern);
            foreach (var item in layout.Blocks[block].Items)
            {
                if (layout.Items[item].IsOn(pattern))
                    combination.Place(item, layout.Slot(item, pattern), Math.Clamp(prices.BestValue(item, pattern), -FarthestEntry, FarthestEntry));
            }
        }
    }

    private int CheapestPattern(int block)
    {
        var pattern = 0;
        while (prices.LeastAmong(block, 1 << pattern) != prices.Least[block])
            pattern++;
        return pattern;
    }
}
