using OnOffQp;

namespace Samples.Books;

/// <summary>Moves one account towards the benchmark, as far as its fees make that worth while. Amounts are shares of the account.</summary>
[Model]
public sealed partial class Rebalance(Market market, Account account)
{
    [Index] public string[] Assets => [.. market.Assets.Select(asset => asset.Name)];
    [Index] public int Factors => market.FactorCovariance.Length;
    [Data(nameof(Assets), nameof(Factors))] public double[][] Loadings => [.. market.Assets.Select(asset => asset.Loadings)];
    [Data(nameof(Factors), nameof(Factors))] public double[][] FactorCovariance => market.FactorCovariance;
    [Data(nameof(Assets))] public double[] SpecificVariance => [.. market.Assets.Select(asset => asset.SpecificVariance)];
    [Data(nameof(Assets))] public double[] Benchmark => [.. market.Assets.Select(asset => asset.Benchmark)];
    [Data(nameof(Assets), Default = 0)] public Dictionary<string, double> Current { get; } = account.Weights();
    public double MinTrade => market.Rules.MinTrade / account.Value();
    public double Fee => market.Rules.FeePerTrade / account.Value();

    [Binary(nameof(Assets))] public partial Variables Traded { get; }

    [OnOff(nameof(Traded), WhenOff = nameof(Current), MinWhenOn = 0, MaxWhenOn = 1, MinSize = nameof(MinTrade))]
    public partial Variables Weight { get; }

    [FactorBlock(nameof(Weight), nameof(Loadings), nameof(FactorCovariance), nameof(SpecificVariance), Around = nameof(Benchmark))]
    public partial Quadratic ActiveRisk { get; }

    public Linear Turnover => (Weight - Current).Abs().Sum();

    [Minimize] Quadratic Cost => market.Rules.RiskAversion * ActiveRisk + market.Rules.CostRate * Turnover + Fee * Traded.Sum();
    [Constraint] Constraint SelfFinancing => (Weight - Current).Sum() == 0;
    [Constraint] Constraints MaxWeight => Weight <= market.Rules.MaxWeight;
    [Constraint] Constraint MaxTurnover => Turnover <= market.Rules.MaxTurnover;
}
