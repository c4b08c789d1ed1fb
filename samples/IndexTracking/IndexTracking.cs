using OnOffQp;

namespace Samples;

/// <summary>Follow an index with a few of its stocks, under a factor model of risk, and stay near its weight in each sector.</summary>
[Model]
public sealed partial class IndexTracking
{
    [Index] public required string[] Stocks { get; init; }
    [Index] public required string[] Sectors { get; init; }
    [Index] public required int Factors { get; init; }
    [Map(nameof(Stocks), nameof(Sectors))] public required string[] Sector { get; init; }
    [Data(nameof(Stocks))] public required double[] Benchmark { get; init; }
    [Data(nameof(Stocks), nameof(Factors))] public required double[][] Loadings { get; init; }
    [Data(nameof(Factors), nameof(Factors))] public required double[,] FactorCovariance { get; init; }
    [Data(nameof(Stocks))] public required double[] SpecificVariance { get; init; }
    public required int MaxHoldings { get; init; }
    public double MaxTilt { get; init; } = 0.03;

    [Binary(nameof(Stocks))] public partial Variables Held { get; }
    [OnOff(nameof(Held), MinWhenOn = 0.01, MaxWhenOn = 1)] public partial Variables Weight { get; }

    [Minimize]
    [FactorBlock(nameof(Weight), nameof(Loadings), nameof(FactorCovariance), nameof(SpecificVariance), Around = nameof(Benchmark))]
    public partial Quadratic TrackingVariance { get; }

    [Constraint] Constraint Budget => Weight.Sum() == 1;
    [Constraint] Constraint Size => Held.Sum() <= MaxHoldings;
    [Constraint] Constraints Tilt => (Weight - Benchmark).SumBy(Sector).Abs() <= MaxTilt;
}
