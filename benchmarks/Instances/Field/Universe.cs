namespace OnOffQp.Benchmarks.Field;

/// <summary>A yearly equity risk model: a market factor, eleven sectors and eight styles.</summary>
internal sealed class Universe
{
    public const int Sectors = 11;

    private const int Factors = 20, MostHeld = 100;

    public Universe(Random random, int assets)
    {
        Sector = [.. Enumerable.Range(0, assets).Select(asset => asset % Sectors)];
        Loadings = [.. Sector.Select(sector => Enumerable.Range(0, Factors).Select(factor => Loading(sector, factor)).ToArray())];
        FactorVariance = [.. Enumerable.Range(0, Factors).Select(factor => factor == 0 ? 0.0225 : factor <= Sectors ? 0.006 : 0.0009)];
        Specific = [.. Sector.Select(_ => Math.Pow(0.15 + (0.2 * random.NextDouble()), 2))];
        Mean = [.. Sector.Select(_ => 0.06 + (0.03 * random.Normal()))];
        Benchmark = Shares([.. Sector.Select(_ => Math.Exp(random.Normal()))]);
        var leastHeld = Benchmark.OrderDescending().Take(MostHeld).Last();
        Current = Shares([.. Benchmark.Select(weight => weight >= leastHeld ? weight * Math.Exp(0.3 * random.Normal()) : 0)]);
        LotValue = [.. Sector.Select(_ => 0.005 * Math.Exp(0.7 * random.Normal()))];

        double Loading(int sector, int factor) =>
            factor == 0 ? 1 + (0.25 * random.Normal()) : factor > Sectors ? random.Normal() : sector == factor - 1 ? 1 : 0;
    }

    public int[] Sector { get; }

    public double[][] Loadings { get; }

    public double[] FactorVariance { get; }

    public double[] Specific { get; }

    public double[] Mean { get; }

    public double[] Benchmark { get; }

    public double[] Current { get; }

    public double[] LotValue { get; }

    /// <summary>One year's return of each asset.</summary>
    public double[] DrawReturns(Random random)
    {
        var moves = Array.ConvertAll(FactorVariance, variance => Math.Sqrt(variance) * random.Normal());
        return [.. Mean.Select((mean, asset) =>
            mean + Loadings[asset].Zip(moves, (loading, move) => loading * move).Sum() + (Math.Sqrt(Specific[asset]) * random.Normal()))];
    }

    private static double[] Shares(double[] values)
    {
        var sum = values.Sum();
        return Array.ConvertAll(values, value => value / sum);
    }
}
