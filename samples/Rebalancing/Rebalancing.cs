using OnOffQp;

namespace Samples;

/// <summary>Trade from today's holdings, paying a flat fee for each name traded and a cost on the amount. A name not traded stays as it is.</summary>
[Model]
public sealed partial class Rebalancing
{
    [Index] public required string[] Assets { get; init; }
    [Data(nameof(Assets))] public required Dictionary<string, double> Current { get; init; }
    [Data(nameof(Assets))] public required double[] Mean { get; init; }
    [Data(nameof(Assets), nameof(Assets))] public required double[,] Covariance { get; init; }
    public double RiskAversion { get; init; } = 3;
    public double FlatFee { get; init; } = 0.0005;
    public double CostRate { get; init; } = 0.002;
    public double MaxTurnover { get; init; } = 0.5;

    [Binary(nameof(Assets))] public partial Variables Traded { get; }

    [OnOff(nameof(Traded), WhenOff = nameof(Current), MinWhenOn = 0, MaxWhenOn = 0.5, MinSize = 0.05)]
    public partial Variables Weight { get; }

    [QuadraticBlock(nameof(Weight), nameof(Covariance))] public partial Quadratic Risk { get; }

    public Linear Turnover => (Weight - Current).Abs().Sum();
    public Linear Costs => FlatFee * Traded.Sum() + CostRate * Turnover;

    [Maximize] Quadratic Utility => Weight.Dot(Mean) - RiskAversion * Risk - Costs;
    [Constraint] Constraint Budget => Weight.Sum() == 1;
    [Constraint] Constraint Churn => Turnover <= MaxTurnover;
}
