using OnOffQp.Paper;
using Samples;

namespace OnOffQp.Benchmarks;

/// <summary>Seeded instances, which need no outside data.</summary>
internal static class Generated
{
    public static Instance[] Paper(int size, int seeds) => [.. Family.All.SelectMany(family => Paper(family, size, seeds))];

    public static Instance[] Paper(Family family, int size, int seeds) =>
    [
        .. from seed in Enumerable.Range(1, seeds)
           let model = family.Draw(size, new Random((10_000 * family.Table) + (100 * size) + seed))
           select Instance.Of($"{family.Name}, n = {size}, seed {seed}", model, options => model.Solve(options)),
    ];

    public static Portfolio Portfolio(Market market, int holdings, double targetReturn) =>
        new() { Assets = market.Assets, Covariance = market.Covariance, Mean = market.Mean, MaxHoldings = holdings, TargetReturn = targetReturn };

    public static Instance Portfolio(string name, Market market, int holdings, double targetReturn)
    {
        var model = Portfolio(market, holdings, targetReturn);
        return Instance.Of($"{name}, K = {holdings}, return {targetReturn}", model, options => model.Solve(options));
    }

    public static Instance SeededMarket(int size, int holdings) => Portfolio($"market of {size}", Market.Seeded(size, seed: size), holdings, 0.003);

    /// <summary>Yearly risk: a market factor of 16% with betas around 1, style factors of 3% to 8%, and specific risks of 15% to 45%.</summary>
    public static Instance Factor(int assets, int factors, int holdings, int seed)
    {
        var random = new Random(seed);
        var loadings = Draw(assets, _ => Draw(factors, factor => factor == 0 ? Between(0.5, 1.5) : Between(-1, 1)));
        var model = new FactorPortfolio
        {
            Loadings = loadings,
            FactorVariance = Draw(factors, factor => Math.Pow(factor == 0 ? 0.16 : Between(0.03, 0.08), 2)),
            SpecificVariance = Draw(assets, _ => Math.Pow(Between(0.15, 0.45), 2)),
            Mean = Draw(assets, asset => (0.06 * loadings[asset][0]) + Between(-0.03, 0.03)),
            TargetReturn = 0.06,
            MaxHoldings = holdings,
        };
        return Instance.Of($"{assets} assets, {factors} factors, K = {holdings}, seed {seed}", model, options => model.Solve(options));

        double Between(double least, double most) => double.Lerp(least, most, random.NextDouble());
        static T[] Draw<T>(int count, Func<int, T> next) => [.. Enumerable.Range(0, count).Select(next)];
    }

    /// <summary>Each asset is in each of five groups with probability 0.4, and no group may hold more than 35%.</summary>
    public static Instance Grouped(Market market, int holdings, double targetReturn)
    {
        var random = new Random(1);
        var model = new GroupedPortfolio
        {
            Covariance = market.Covariance,
            Mean = market.Mean,
            Members = [.. Enumerable.Range(0, 5).Select(_ => Array.ConvertAll(market.Mean, _ => random.NextDouble() < 0.4 ? 1.0 : 0))],
            TargetReturn = targetReturn,
            MaxHoldings = holdings,
            GroupLimit = 0.35,
            Fee = 2e-6,
        };
        return Instance.Of("with groups and fees", model, options => model.Solve(options));
    }
}
