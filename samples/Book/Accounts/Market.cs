using OnOffQp;

namespace Samples.Books;

[GenerateSerializer, Immutable]
public sealed record Asset(string Name, double Benchmark, double SpecificVariance, double[] Loadings);

/// <summary>The fee and the least trade are money. The cost rate is a share of what is traded, and the limits are shares of the account.</summary>
[GenerateSerializer, Immutable]
public sealed record Rules(double RiskAversion, double FeePerTrade, double CostRate, double MinTrade, double MaxWeight, double MaxTurnover);

/// <summary>What all accounts share: the rules, a factor model and a benchmark.</summary>
[GenerateSerializer, Immutable]
public sealed record Market(Rules Rules, double[][] FactorCovariance, Asset[] Assets)
{
    public static Market Read(string path)
    {
        var market = StrictJson.Read<Market>(File.ReadAllText(path), path);
        return market.FindFault() is { } fault ? throw new InvalidDataException($"{path}: {fault}") : market;
    }

    private string? FindFault()
    {
        (string Key, double Value)[] rules =
        [
            ("risk-aversion", Rules.RiskAversion), ("fee-per-trade", Rules.FeePerTrade), ("cost-rate", Rules.CostRate),
            ("min-trade", Rules.MinTrade), ("max-weight", Rules.MaxWeight), ("max-turnover", Rules.MaxTurnover),
        ];
        if (rules.FirstOrDefault(rule => rule.Value < 0 || !double.IsFinite(rule.Value)).Key is { } key)
            return $"{key} must be finite and not negative.";
        if (Assets.Any(asset => asset is null))
            return "an entry of assets is null.";
        if (Assets.Sum(asset => asset.Benchmark) is var sum and (< 0.999 or > 1.001))
            return $"the benchmark weights sum to {sum:G6}, not 1.";
        try
        {
            // The model checks its own data. Asking it once here keeps a bad market from failing every account.
            new Rebalance(this, new("trial", [new(Assets[0].Name, 1)])).Solve(new() { RootOnly = true });
            return null;
        }
        catch (ModelException fault)
        {
            return fault.Message;
        }
    }
}
