using OnOffQp;

namespace Samples;

[Model]
public sealed partial class Portfolio
{
    [Index] public required string[] Assets { get; init; }
    [Data(nameof(Assets), nameof(Assets))] public required double[,] Covariance { get; init; }
    [Data(nameof(Assets))] public required double[] Mean { get; init; }
    public required double TargetReturn { get; init; }
    public required int MaxHoldings { get; init; }

    [Binary(nameof(Assets))] public partial Variables Held { get; }
    [OnOff(nameof(Held), MinWhenOn = 0.01, MaxWhenOn = 1)] public partial Variables Weight { get; }
    [QuadraticBlock(nameof(Weight), nameof(Covariance))] public partial Quadratic Risk { get; }

    [Minimize] Quadratic Objective => Risk;
    [Constraint] Constraint Budget => Weight.Sum() == 1;
    [Constraint] Constraint Return => Weight.Dot(Mean) >= TargetReturn;
    [Constraint] Constraint Size => Held.Sum() <= MaxHoldings;
}
