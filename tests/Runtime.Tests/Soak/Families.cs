namespace OnOffQp.Tests.Soak;

using Entry = (int Index, double Value);

internal sealed record Family(string Name, Func<Random, Draft, Specimen> Write)
{
    public Specimen Make(int seed) => Write(RandomFor(seed, 0), new Draft());

    /// <summary>One of a seed's streams. Neighbouring seeds of <see cref="Random"/> are correlated, so they are hashed first (FNV-1a).</summary>
    public Random RandomFor(int seed, int stream) =>
        new((int)($"{seed} {stream} {Name}".Aggregate(2166136261, (hash, letter) => (hash ^ letter) * 16777619) >> 1));
}

/// <summary>Small, awkward models. Each is bounded unless it plants a ray.</summary>
internal static class Families
{
    private const double Infinity = double.PositiveInfinity;

    public static Family[] All { get; } =
    [
        new("singular", Singular),
        new("collinear", Collinear),
        new("offset", Offset),
        new("money", Money),
        new("big-m", BigM),
        new("penalty", Penalty),
        new("on-ranges", OnRanges),
        new("minimax", Minimax),
        new("balls", Balls),
        new("integers", Integers),
        new("barely", Barely),
        new("unbounded", Unbounded),
        new("chain", Chain),
        new("slopes", Slopes),
        new("parts", Parts),
        new("commitment", Commitment),
        new("network", Network),
        new("ridge", Ridge),
        new("assets", (random, draft) => new AssetFamily(random, draft).Write(random.Whole(2, 3), nearMiss: false)),
        new("near-assets", (random, draft) => new AssetFamily(random, draft).Write(2, nearMiss: true)),
        new("trees", (random, draft) => new SignalFamily(random, draft).Write(Tangle.None)),
        new("linked-trees", (random, draft) => new SignalFamily(random, draft).Write(random.Pick(Tangle.Count, Tangle.Budget, Tangle.Cycles))),
        new("near-trees", (random, draft) => new SignalFamily(random, draft).Write(random.Pick(Tangle.LongSquare, Tangle.TwoPorts, Tangle.Whole))),
    ];

    /// <summary>A quadratic of low rank, flat along directions in which some variables have no bound.</summary>
    private static Specimen Singular(Random random, Draft draft)
    {
        int[] x = [.. Switched(random, draft, random.Whole(1, 4)), .. Many(random.Whole(1, 3), _ => draft.Free(random.Short(-2, 2)))];
        draft.MinimizeMisfit(Observations(random, x, random.Whole(1, x.Length - 1)), dense: random.Chance(0.5));
        RowsAround(random, draft, x, random.Whole(0, 2));
        return draft.FinishAndEnumerate();
    }

    /// <summary>Least squares whose columns are all but equal.</summary>
    private static Specimen Collinear(Random random, Draft draft)
    {
        var (reach, spread) = (random.PowerOfTen(1, 3), Math.ScaleB(1, -random.Whole(4, 20)));
        var x = Many(random.Whole(2, 6), j => draft.OnOff(draft.Binary(j < 2), -reach, reach, 1));
        var common = Many(x.Length + random.Whole(-1, 4), _ => random.Whole(1, 5));
        draft.MinimizeMisfit(
            [.. common.Select(value => (Row(x, () => value + (spread * random.Whole(-3, 3))), value + random.Short(-2, 2)))], random.Chance(0.5));
        draft.LimitCount(x);
        return draft.Finish();
    }

    /// <summary>Least squares around a level of up to 1e8. The intercept absorbs the level, so the optimum is that of level 0.</summary>
    private static Specimen Offset(Random random, Draft draft)
    {
        var (seed, level) = (random.Next(), random.PowerOfTen(4, 8));
        return Fit(new(seed), draft, level).Finish() with { Optimum = Fit(new(seed), new(), 0).FinishAndEnumerate().Optimum };

        static Draft Fit(Random random, Draft draft, double level)
        {
            var (intercept, reach) = (draft.Free(level), random.Pick(16, Infinity));
            var x = Many(random.Whole(2, 3), j => draft.OnOff(draft.Binary(j == 0), -reach, reach, 0));
            foreach (var (row, target) in Observations(random, x, x.Length + random.Whole(2, 3)))
            {
                var residual = draft.Free(target);
                draft.Equal([.. row, (intercept, 1), (residual, 1)], level + target);
                draft.Minimize(Draft.Diagonal([(residual, 1)]));
            }

            draft.LimitCount(x);
            return draft;
        }
    }

    /// <summary>Amounts of up to 1e8 tied to weights that may be as small as 1e-4.</summary>
    private static Specimen Money(Random random, Draft draft)
    {
        var (budget, fee) = (random.PowerOfTen(6, 8), random.Pick(0, 1e-6, 1e-4));
        var weights = Many(random.Whole(3, 6), j => draft.OnOff(draft.Binary(j < 2, fee), 1e-4, 1, 0.5, size: 0.1));
        var amounts = Array.ConvertAll(weights, weight => draft.Nonnegative(budget * draft.At(weight), budget / 10));
        foreach (var (weight, amount) in weights.Zip(amounts))
            draft.Equal([(amount, 1), (weight, -budget)], 0);
        var gains = Row(amounts, () => random.Whole(1, 12) / 100.0);
        draft.AtLeast(gains, Math.Floor(draft.At(gains) * random.Short(0.5, 1)));
        draft.Equal(Row(amounts, () => 1), budget);
        draft.LimitCount(weights);
        var (risky, unit) = random.Chance(0.5) ? (weights, 1) : (amounts, budget);
        draft.Minimize(Draft.Squares(Many(2, _ => Row(risky, () => random.Whole(-9, 9) / 100.0 / unit)), random.Chance(0.5)));
        draft.Minimize(Draft.Diagonal(Row(risky, () => random.Whole(1, 9) * 1e-4 / unit / unit)));
        return draft.Finish();
    }

    /// <summary>Rows that hold only when a binary says so. No activity reaches 256, so every larger M gives the same model.</summary>
    private static Specimen BigM(Random random, Draft draft)
    {
        var (seed, big) = (random.Next(), random.PowerOfTen(4, 9));
        return Rules(new(seed), draft, big).Finish() with { Optimum = Rules(new(seed), new(), 256).FinishAndEnumerate().Optimum };

        static Draft Rules(Random random, Draft draft, double big)
        {
            var x = Many(random.Whole(2, 5), _ => draft.Priced(draft.Real(0, random.Whole(2, 8), 0), random.Short(-6, 1)));
            draft.Minimize(Draft.Diagonal(Row(x, () => random.Pick(0, 0.25, 1))));
            for (var rule = random.Whole(1, 4); rule > 0; rule--)
            {
                var (row, side, whenOn) = (Row(x, () => random.Whole(-1, 3)), random.Short(0, 4), random.Chance(0.5));
                var binary = draft.Binary(random.Chance(0.5), random.Short(1, 10) * (whenOn ? -1 : 1));
                draft.AtMost([.. row, (binary, whenOn ? big : -big)], whenOn ? side + big : side);
            }

            return draft;
        }
    }

    /// <summary>Soft rows whose misses cost up to 1e9 beside costs near 1.</summary>
    private static Specimen Penalty(Random random, Draft draft)
    {
        var (x, penalty) = (Switched(random, draft, random.Whole(2, 5)), random.PowerOfTen(6, 9));
        draft.MinimizeMisfit(Observations(random, x, x.Length + 1), random.Chance(0.5));
        for (var soft = random.Whole(1, 3); soft > 0; soft--)
        {
            var (row, missed) = (Row(x, () => random.Whole(0, 3)), random.Pick(0, 0, 0, 4));
            var miss = draft.Nonnegative(missed);
            draft.AtLeast([.. row, (miss, 1)], draft.At(row) + missed);
            if (random.Chance(0.7))
                draft.Priced(miss, penalty);
            else
                draft.Minimize(Draft.Diagonal([(miss, penalty)]));
        }

        return draft.Finish();
    }

    /// <summary>Variables of very different sizes, each with a range when on that may span from 1e-8 to 1e9.</summary>
    private static Specimen OnRanges(Random random, Draft draft)
    {
        var shares = Many(random.Whole(2, 6), j =>
        {
            var power = random.Whole(-6, 7);
            var (size, binary) = (Math.Pow(10, power), draft.Binary(j == 0 || random.Chance(0.5), random.Short(0, 3)));
            var x = draft.OnOff(binary, random.PowerOfTen(-8, power), random.PowerOfTen(power, 9), size, size);
            draft.Minimize(Draft.Diagonal([(draft.Priced(x, random.Short(-6, 2) / size), random.Short(0.25, 2) / size / size)]));
            return (x, 1 / size);
        });
        var total = draft.At(shares);
        draft.Between(total - 0.5, shares, total + random.Pick(0.5, Infinity));
        return draft.Finish();
    }

    /// <summary>The worst of several risks, with a budget of any size.</summary>
    private static Specimen Minimax(Random random, Draft draft)
    {
        var budget = random.PowerOfTen(-2, 6);
        var x = Many(random.Whole(2, 5), j => draft.OnOff(draft.Binary(j == 0), 0, budget, budget, budget));
        var worst = draft.Priced(draft.Real(random.Pick(0, -Infinity), Infinity, 64 * budget * budget, budget * budget), 1);
        int[] holdings = [.. x, draft.Nonnegative(0, budget)];
        draft.Equal(Row(holdings, () => 1), budget);
        draft.LimitCount(x);
        for (var risk = random.Whole(2, 4); risk > 0; risk--)
        {
            var factors = Many(3, _ => Row(holdings, () => random.Sign() * random.Short(0.125, 2)));
            draft.AtMostZero(0, [(worst, -1)], Draft.Squares(factors, random.Chance(0.5)));
        }

        return draft.Finish();
    }

    /// <summary>Small balls far from the origin: |x − c|² ≤ r², multiplied out. A binary may buy a larger radius.</summary>
    private static Specimen Balls(Random random, Draft draft)
    {
        var distance = random.PowerOfTen(0, 4);
        var x = Many(random.Whole(2, 4), _ => draft.Priced(draft.Free(distance * random.Whole(-3, 3)), random.Short(-2, 2)));
        for (var ball = random.Whole(1, 3); ball > 0; ball--)
        {
            var centre = Array.ConvertAll(x, j => (Index: j, Value: draft.At(j) + random.Short(-2, 2)));
            var radiusSquared = centre.Sum(c => Math.Pow(c.Value - draft.At(c.Index), 2)) + random.Short(0.25, 2);
            Entry[] linear = [.. centre.Select(c => (c.Index, -2 * c.Value)), (draft.Binary(false, random.Short(0, 2)), -random.Whole(1, 8))];
            draft.AtMostZero(centre.Sum(c => c.Value * c.Value) - radiusSquared, linear, Draft.Diagonal(Row(x, () => 1)));
        }

        return draft.Finish();
    }

    /// <summary>Whole numbers nearest a target: in a narrow range that can be enumerated, or in a wide one far from zero.</summary>
    private static Specimen Integers(Random random, Draft draft)
    {
        var isNarrow = random.Chance(0.5);
        var (level, reach) = isNarrow ? (0, 2) : (random.PowerOfTen(1, 4), random.Pick(4e5, Infinity));
        int[] x = [.. Many(random.Whole(2, 3), _ => draft.Integer(-reach, reach, level + random.Whole(-2, 2))), draft.Real(-1, 1, 0)];
        Entry[][] rows = [.. Many(random.Whole(1, 2), _ => Row(x, () => random.Whole(-2, 2))), .. x.Select(j => Row([j], () => isNarrow ? 0 : 1))];
        draft.MinimizeMisfit([.. rows.Select(row => (row, draft.At(row) + random.Short(-2, 2)))], random.Chance(0.5));
        RowsAround(random, draft, x, random.Whole(0, 2));
        return isNarrow ? draft.FinishAndEnumerate() : draft.Finish();
    }

    /// <summary>A demand that the largest few capacities just meet, or just miss.</summary>
    private static Specimen Barely(Random random, Draft draft)
    {
        var (size, count) = (random.PowerOfTen(-3, 6), random.Whole(1, 3));
        var capacities = Many(count + random.Whole(1, 3), _ => random.Whole(10, 40) / 10.0 * size).OrderDescending().ToArray();
        var x = Many(capacities.Length, j => draft.OnOff(draft.Binary(j < count, random.Short(0, 2)), size / 2, capacities[j], capacities[j], size));
        var margin = random.Pick(-1, 0, 1) * random.PowerOfTen(-9, -3);
        draft.Between(capacities[..count].Sum() * (1 + margin), Row(x, () => 1), Infinity);
        draft.LimitCount(x);
        draft.Minimize(Draft.Squares(Many(x.Length, _ => Row(x, () => random.Short(-2, 2) / size)), random.Chance(0.5)));
        return margin > 0 ? draft.Finish() with { Planted = null } : draft.Finish();
    }

    /// <summary>A gentle descent along (1, ratio) in two variables, on which the quadratic is flat, beside costs of any size.</summary>
    private static Specimen Unbounded(Random random, Draft draft)
    {
        var (x, ratio, weight) = (Switched(random, draft, random.Whole(1, 3)), random.Pick(1, 2, 3, 1000), random.PowerOfTen(0, 6));
        var first = random.Pick<Func<int>>(() => draft.Free(1), () => draft.OnOff(draft.Binary(true, weight), 1, Infinity, 1))();
        var second = random.Chance(0.3) ? draft.Integer(0, Infinity, 0) : draft.Nonnegative(0);
        draft.Priced(first, -Math.ScaleB(1, -random.Whole(0, 16)));
        draft.Minimize(Draft.Diagonal(Row(x, () => weight)));
        Entry[] flat = [(first, ratio), (second, -1), (x[0], random.Whole(-2, 2))];
        if (random.Chance(0.5))
            draft.Minimize(Draft.Squares([flat], random.Chance(0.5)));
        else
            draft.AtMost(flat, draft.At(flat));
        RowsAround(random, draft, x, random.Whole(0, 2));
        var specimen = draft.Finish();
        return specimen with { Ray = Many(specimen.Sizes.Length, j => j == first ? 1.0 : j == second ? ratio : 0) };
    }

    /// <summary>Rows that each multiply a variable by up to 1e4, so that the last is huge though no number in the model is.</summary>
    private static Specimen Chain(Random random, Draft draft)
    {
        var (pushesUp, size) = (random.Chance(0.5), 1.0);
        var (binary, last) = (draft.Binary(true, random.Short(1, 4)), draft.Nonnegative(1));
        draft.Between(pushesUp ? -Infinity : 2, [(last, 1), (binary, pushesUp ? -1 : 1)], pushesUp ? 0 : Infinity);
        for (var link = random.Whole(2, 4); link > 0; link--)
        {
            var (factor, slack) = (random.PowerOfTen(1, 4), random.Pick(0, Infinity));
            size *= factor;
            var next = draft.Nonnegative(size, size);
            draft.Between(pushesUp ? 0 - slack : 0, [(next, 1), (last, -factor)], pushesUp ? 0 : slack);
            last = next;
        }

        draft.Priced(last, (pushesUp ? -1 : 1) * random.Pick(1, 8 / size));
        var x = Switched(random, draft, random.Whole(0, 2));
        draft.MinimizeMisfit(Observations(random, x, x.Length), random.Chance(0.5));
        return draft.Finish();
    }

    /// <summary>Slopes that are tiny beside the other costs, but act over ranges long enough to decide the optimum.</summary>
    private static Specimen Slopes(Random random, Draft draft)
    {
        var level = random.PowerOfTen(0, 4);
        draft.Minimize(Draft.Diagonal([(draft.Real(level, Infinity, level, level), 1)]));
        for (var slope = random.Whole(1, 3); slope > 0; slope--)
        {
            var (range, binary, isRow) = (random.PowerOfTen(5, 10), draft.Binary(true, random.Short(0, 2)), random.Chance(0.5));
            var x = isRow ? draft.Nonnegative(range, range) : draft.OnOff(binary, random.Pick(0, 1e-4), range, range, range);
            draft.Priced(x, -random.Short(0.25, 4) * level * level / range);
            if (isRow)
                draft.AtMost([(x, 1), (binary, -range)], 0);
        }

        return draft.Finish();
    }

    /// <summary>Small models that share no variable, with costs of different sizes.</summary>
    private static Specimen Parts(Random random, Draft draft)
    {
        for (var part = random.Whole(2, 4); part > 0; part--)
        {
            var (x, weight) = (Switched(random, draft, random.Whole(2, 3)), random.PowerOfTen(0, 3));
            var observations = Observations(random, x, x.Length);
            draft.MinimizeMisfit([.. observations.Select(o => (o.Row.Select(e => (e.Index, e.Value * weight)), o.Target * weight))], true);
            RowsAround(random, draft, x, random.Whole(0, 1));
            draft.LimitCount(x);
        }

        return draft.Finish();
    }

    /// <summary>Units over a few hours, with demands, ramps and start-up costs.</summary>
    private static Specimen Commitment(Random random, Draft draft)
    {
        var hours = random.Whole(2, 3);
        var units = Many(random.Whole(2, 3), _ =>
        {
            var (most, fee, price) = (50.0 * random.Whole(2, 8), random.Whole(100, 900), random.Whole(10, 30));
            var output = Many(hours, _ => draft.Priced(draft.OnOff(draft.Binary(true, fee), most / 5, most, most / 2, most), price));
            draft.Minimize(Draft.Diagonal(Row(output, () => price / 2000.0)));
            foreach (var (before, after) in output.Zip(output[1..]))
            {
                draft.Between(-most / 2, [(after, 1), (before, -1)], most / 2);
                draft.AtLeast([(draft.Priced(draft.Real(0, 1, 0), 2 * fee), 1), (draft.SwitchOf(after), -1), (draft.SwitchOf(before), 1)], 0);
            }

            return output;
        });
        foreach (var supply in Many(hours, hour => Row([.. units.Select(output => output[hour])], () => 1)))
            draft.AtLeast(supply, draft.At(supply) * random.Short(0.375, 1));
        return draft.Finish();
    }

    /// <summary>Arcs with a fee and congestion, which carry a demand from the first node to the last. The balances are dependent.</summary>
    private static Specimen Network(Random random, Draft draft)
    {
        var (nodes, demand) = (random.Whole(3, 5), random.Whole(1, 9) * random.PowerOfTen(0, 4));
        var balances = Many(nodes, _ => new List<Entry>());
        for (var (arc, arcs) = (0, nodes + random.Whole(1, 4)); arc < arcs; arc++)
        {
            var (isOnPath, from) = (arc < nodes - 1, arc < nodes - 1 ? arc : random.Next(nodes));
            var capacity = demand * (isOnPath ? random.Pick(1, 2, Infinity) : random.Short(0.25, 1));
            var flow = draft.OnOff(draft.Binary(isOnPath, random.Short(0.5, 4) * demand), 0, capacity, demand, demand);
            draft.Minimize(Draft.Diagonal([(draft.Priced(flow, random.Short(0, 2)), random.Short(0.5, 8) / demand)]));
            balances[from].Add((flow, 1));
            balances[(from + (isOnPath ? 1 : random.Whole(1, nodes - 1))) % nodes].Add((flow, -1));
        }

        foreach (var balance in balances)
            draft.Equal(balance, draft.At(balance));
        return draft.Finish();
    }

    /// <summary>Best subset with a ridge, on tall and wide tables, with no bound on the coefficients.</summary>
    private static Specimen Ridge(Random random, Draft draft)
    {
        var (count, ridge) = (random.Whole(1, 3), random.PowerOfTen(-4, 1));
        var x = Many(random.Whole(3, 9), j => draft.OnOff(draft.Binary(j < count), -Infinity, Infinity, 0));
        draft.MinimizeMisfit(Observations(random, x, random.Whole(2, 12)), random.Chance(0.3));
        draft.Minimize(Draft.Diagonal(Row(x, () => ridge)));
        draft.LimitCount(x);
        return x.Length <= 5 ? draft.FinishAndEnumerate() : draft.Finish();
    }

    private static T[] Many<T>(int count, Func<int, T> make) => [.. Enumerable.Range(0, count).Select(make)];

    private static Entry[] Row(int[] variables, Func<double> coefficient) => Array.ConvertAll(variables, variable => (variable, coefficient()));

    /// <summary>On-off variables near 1, with fees.</summary>
    private static int[] Switched(Random random, Draft draft, int count) => Many(count, _ =>
        draft.OnOff(draft.Binary(random.Chance(0.6), random.Short(0, 2)), random.Pick(-2, 0, 0, 0.5), random.Whole(2, 6), random.Short(0.5, 2)));

    private static (IEnumerable<Entry> Row, double Target)[] Observations(Random random, int[] x, int count) =>
        Many(count, _ => (Row(x, () => random.Whole(-3, 3)).AsEnumerable(), random.Short(-6, 6)));

    /// <summary>Rows that the planted solution meets, some of them exactly.</summary>
    private static void RowsAround(Random random, Draft draft, int[] x, int count)
    {
        foreach (var row in Many(count, _ => Row(x, () => random.Whole(-2, 2))))
            draft.Between(draft.At(row) - random.Pick(0, 1, Infinity), row, draft.At(row) + random.Pick(0, 1));
    }
}
