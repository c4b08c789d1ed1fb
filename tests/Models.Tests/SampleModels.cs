using Samples;

namespace OnOffQp.Tests;

/// <summary>Each sample with data small enough to enumerate.</summary>
internal static class SampleModels
{
    public static IModel Named(string sample) => sample switch
    {
        nameof(Samples.Portfolio) => Portfolio(),
        nameof(Samples.Rebalancing) => Rebalancing(),
        nameof(IndexTracking) => Tracking(),
        nameof(BestSubset) => Subset(),
        nameof(SparseFilter) => Filter(),
        nameof(Samples.Control) => Control(),
        nameof(ChangePoints) => new ChangePoints { Signal = [1, 1.2, 0.9, 3, 3.2, 2.7, 0.4], Penalty = 0.5 },
        nameof(TaxLots) => new TaxLots
        {
            Stocks = ["a", "b", "c"],
            Target = [9000, 9000, 9000],
            Lots = [new("a1", "a", 10_000, 0.6), new("a2", "a", 5000, 0.1), new("b1", "b", 8000, -0.2), new("c1", "c", 4000, 0)],
        },
        _ => Commitment(),
    };

    public static Portfolio Portfolio()
    {
        var market = Market.Seeded(size: 8, seed: 3);
        return new() { Assets = market.Assets, Covariance = market.Covariance, Mean = market.Mean, TargetReturn = 0.003, MaxHoldings = 3 };
    }

    public static Rebalancing Rebalancing(double maxTurnover = 0.45, int seed = 4) => new()
    {
        Assets = ["a", "b", "c", "d", "e"],
        Current = new() { ["e"] = 0.45, ["d"] = 0.3, ["c"] = 0.22, ["b"] = 0.03, ["a"] = 0 },
        Mean = [0.1, 0.06, 0.05, 0.08, 0.02],
        Covariance = Basket.Sampled(5, 12, seed),
        FlatFee = 0.002,
        MaxTurnover = maxTurnover,
    };

    public static IndexTracking Tracking(int stocks = 7, int factors = 2, int holdings = 3)
    {
        var (random, all) = (new Random(5), Enumerable.Range(0, stocks).ToArray());
        return new()
        {
            Stocks = [.. all.Select(i => $"s{i}")],
            Sectors = ["even", "odd"],
            Factors = factors,
            Sector = [.. all.Select(i => i % 2 == 0 ? "even" : "odd")],
            Benchmark = [.. all.Select(i => (i + 1.0) / (stocks * (stocks + 1) / 2))],
            Loadings = [.. all.Select(_ => Enumerable.Range(0, factors).Select(_ => random.NextDouble()).ToArray())],
            FactorCovariance = Basket.Sampled(factors, 50, 6),
            SpecificVariance = [.. all.Select(_ => 0.1 * random.NextDouble())],
            MaxHoldings = holdings,
            MaxTilt = 0.01,
        };
    }

    public static BestSubset Subset()
    {
        var random = new Random(7);
        var table = Enumerable.Range(0, 15).Select(_ => Enumerable.Range(0, 7).Select(_ => random.NextDouble()).ToArray()).ToArray();
        double[] response = [.. table.Select(row => 2 + row.Sum() + random.NextDouble())];
        return new() { Predictors = [.. "abcdefg".Select(name => $"{name}")], Table = table, Response = response, MaxPredictors = 3 };
    }

    public static SparseFilter Filter() =>
        new() { Taps = 7, Frequencies = [.. Enumerable.Range(0, 21).Select(step => step * Math.PI / 20)], Cutoff = 1, MaxError = 0.62 };

    public static Control Control() => new()
    {
        Steps = 6,
        States = ["position", "speed"],
        A = new[,] { { 1, 0.5 }, { 0, 0.9 } },
        B = [0.125, 0.5],
        Initial = [4, 0],
        StateWeight = [1, 0.2],
        ThrustWeight = 0.5,
        SetupCost = 1.5,
    };

    public static UnitCommitment Commitment() => new()
    {
        Units = [new("Base", 30, 100, 10, 0.05, IdleCost: 200, Rest: 3, StartsOn: true), new("Peak", 10, 60, 14, 0.1, IdleCost: 120, Rest: 2)],
        Demand = [120, 42, 110, 45],
    };
}
