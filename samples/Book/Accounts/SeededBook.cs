namespace Samples.Books;

/// <summary>A made-up book that is the same on every run: accounts that have drifted from their benchmark.</summary>
public static class SeededBook
{
    private const int Assets = 100, Factors = 10;

    public static Book Of(int accounts)
    {
        var random = new Random(1);
        double Between(double low, double high) => low + (high - low) * random.NextDouble();
        double[] ByFactor(Func<int, double> value) => [.. Enumerable.Range(0, Factors).Select(value)];

        double[] sizes = [.. Enumerable.Range(0, Assets).Select(_ => 1 / Between(0.2, 1))];
        Asset[] assets =
        [
            .. sizes.Select((size, at) =>
                new Asset($"S{at + 1:000}", size / sizes.Sum(), Between(0.02, 0.12), ByFactor(f => f == 0 ? Between(0.6, 1.4) : Between(-1, 1)))),
        ];
        double[][] covariance = [.. Enumerable.Range(0, Factors).Select(row => ByFactor(f => f != row ? 0 : f == 0 ? 0.0225 : 0.002))];
        var rules = new Rules(RiskAversion: 10, FeePerTrade: 5, CostRate: 0.001, MinTrade: 200, MaxWeight: 0.1, MaxTurnover: 0.3);
        return new(new(rules, covariance, assets), [.. Enumerable.Range(1, accounts).Select(Drifted)]);

        Account Drifted(int number)
        {
            var size = Between(200_000, 1_000_000);
            var held = assets.Where(_ => random.NextDouble() < 0.9);
            var holdings = held.Select(asset => new Position(asset.Name, Math.Round(size * asset.Benchmark * Between(0.5, 1.5))));
            return new($"A{number:0000000}", [.. holdings]);
        }
    }
}
