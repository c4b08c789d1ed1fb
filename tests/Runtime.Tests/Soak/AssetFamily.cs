namespace OnOffQp.Tests.Soak;

using Entry = (int Index, double Value);

/// <summary>Portfolios whose assets have rules of their own. The present holdings are the planted solution.</summary>
internal sealed class AssetFamily(Random random, Draft draft)
{
    private const double Infinity = double.PositiveInfinity;

    private readonly List<Entry> turnover = [], count = [];

    /// <summary>With a near miss, the first asset has a rule that leaves its solutions no path.</summary>
    public Specimen Write(int assets, bool nearMiss)
    {
        Func<int>[] kinds = [Traded, LongShort, TaxLots, WholeLots, Discounted];
        int[] weights = [.. Enumerable.Range(0, assets).Select(asset => nearMiss && asset == 0 ? NearMiss() : random.Pick(kinds)())];
        Array.ForEach(weights, weight => draft.Priced(weight, random.Short(-6, 2)));
        draft.Minimize(Draft.Diagonal(weights.Select(weight => (weight, random.Short(0.25, 2)))));
        if (assets > 1)
            Link(weights);
        return draft.FinishAndEnumerate();
    }

    private void Link(int[] weights)
    {
        var factors = Enumerable.Range(0, 2).Select(_ => weights.Select(weight => (weight, random.Short(-1, 1))).ToArray());
        draft.Minimize(Draft.Squares([.. factors], random.Chance(0.3)));

        // Cash makes the budget too long for a tie between two assets.
        Entry[] budget = [.. weights.Select(weight => (weight, 1.0)), (draft.Real(0, 0.25, 0), 1), (draft.Real(0, 0.125, 0), 2)];
        draft.Equal(budget, draft.At(budget));
        if (random.Chance(0.6))
            draft.AtMost(turnover, draft.At(turnover) + random.Short(0, 2));
        if (random.Chance(0.4))
            draft.AtMost(count, draft.At(count));
    }

    private int Holding(double present, double lower = 0.25)
    {
        var held = draft.Binary(present != 0, random.Short(0, 1));
        count.Add((held, 1));
        return draft.OnOff(held, lower, random.Pick(3, 4, Infinity), present);
    }

    /// <summary>A helper of at least |x − centre|, in one of two spellings, which costs a fee and counts as turnover.</summary>
    private int Distance(int x, double centre)
    {
        var (helper, fee, gap) = (draft.Nonnegative(Math.Abs(draft.At(x) - centre)), random.Short(0, 1), draft.At(x) - centre);
        draft.AtLeast([(draft.Priced(helper, fee), 1), (x, -1)], -centre);
        if (gap < 0 || random.Chance(0.5))
            draft.AtLeast([(helper, 1), (x, 1)], centre);
        turnover.Add((helper, 1));
        return helper;
    }

    /// <summary>A holding and a trade, each with a switch. The trade has a least size.</summary>
    private int Traded()
    {
        var present = random.Pick(0, 1, 1.5);
        var (weight, traded, below) = (Holding(present), draft.Binary(false, random.Short(0, 1)), draft.Binary(false));
        var (trade, size) = (draft.OnOff(traded, -2, 2, 0), random.Short(0.125, 0.75));
        draft.AtLeast([(trade, 1), (traded, -size), (below, size + 2)], 0);
        draft.AtMost([(trade, 1), (traded, -2), (below, 2 + size)], 0);
        draft.Equal([(weight, 1), (trade, -1)], present);
        draft.Minimize(Draft.Diagonal([(trade, random.Pick(0, 0, 0.5))]));
        Distance(trade, 0);
        return weight;
    }

    private int LongShort()
    {
        var (weight, isLong, isShort) = (draft.Free(0), draft.Binary(false, random.Short(0, 1)), draft.Binary(false, random.Short(0, 1)));
        var (above, below) = (draft.OnOff(isLong, 0.5, 3, 0), draft.OnOff(isShort, 0.25, random.Pick(2, Infinity), 0));
        draft.Equal([(weight, 1), (above, -1), (below, 1)], 0);
        draft.AtMost([(isLong, 1), (isShort, 1)], 1);
        Distance(weight, random.Pick(0, 1, -0.5));
        count.AddRange((isLong, 1), (isShort, 1));
        return weight;
    }

    /// <summary>Each lot is sold at a gain or a loss of its own, and a sale excludes a purchase.</summary>
    private int TaxLots()
    {
        var sizes = Enumerable.Range(0, random.Whole(1, 3)).Select(_ => random.Short(0.25, 1)).ToArray();
        var (weight, buys, sells) = (draft.Nonnegative(sizes.Sum()), draft.Binary(false, random.Short(0, 0.5)), draft.Binary(false));
        var sold = Array.ConvertAll(sizes, size => (draft.Priced(draft.OnOff(sells, 0, size, 0), random.Short(-3, 3)), 1.0));
        var bought = draft.OnOff(buys, 0, 2, 0);
        draft.Equal([(weight, 1), (bought, -1), .. sold], sizes.Sum());
        draft.AtMost([(buys, 1), (sells, 1)], 1);
        turnover.AddRange([(bought, 1), .. sold]);
        return weight;
    }

    private int WholeLots()
    {
        var (lot, lots) = (random.Short(0.25, 1), random.Whole(1, 2));
        var weight = Holding(lot * lots);
        draft.Equal([(weight, 1), (draft.Integer(0, 3, lots), -lot)], 0);
        if (random.Chance(0.5))
            Distance(weight, random.Short(0, 2));
        return weight;
    }

    /// <summary>A cost that is not convex: beyond 1, each unit has another price.</summary>
    private int Discounted()
    {
        var (weight, beyond) = (draft.Real(0, 3, 0.5), draft.Binary(false));
        var first = draft.Priced(draft.Real(0, 1, 0.5), random.Short(0, 3));
        var rest = draft.Priced(draft.OnOff(beyond, 0, 2, 0), random.Short(-2, 1));
        draft.Equal([(weight, 1), (first, -1), (rest, -1)], 0);
        draft.AtLeast([(first, 1), (beyond, -1)], 0);
        return weight;
    }

    private int NearMiss()
    {
        var (weight, other) = (Holding(1), draft.Real(0, 2, 1));
        draft.AtMost([(other, 1), (weight, -1)], 0.5);
        switch (random.Next(3))
        {
            case 0: // A helper that pays in the objective and uses up a row.
                turnover.Add((draft.Priced(other, -2), 1));
                draft.AtMost([.. turnover, .. Spares()], 1.25);
                break;
            case 1: // A helper in an equation of the rest.
                draft.Equal([(draft.Priced(other, 1), 1), .. Spares()], 1);
                break;
            default: // A second variable with a curvature of its own.
                draft.Minimize(Draft.Diagonal([(draft.Priced(other, -3), 1)]));
                break;
        }

        return weight;

        Entry[] Spares()
        {
            Entry[] spares = [(draft.Priced(draft.Real(-1, 1, 0), -1), 1), (draft.Real(-1, 1, 0), 1), (draft.Real(-1, 1, 0), 1)];
            draft.Minimize(Draft.Diagonal(spares));
            return spares;
        }
    }
}
