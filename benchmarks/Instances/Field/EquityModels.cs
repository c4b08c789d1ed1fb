namespace OnOffQp.Benchmarks.Field;

/// <summary>The data that the equity models share.</summary>
internal abstract class EquityModel
{
    public required Universe Universe { get; init; }
    [Index] public int Assets => Universe.Mean.Length;
    [Index] public int Factors => Universe.FactorVariance.Length;
    [Index] public int Sectors { get; } = Universe.Sectors;
    [Map(nameof(Assets), nameof(Sectors))] public int[] Sector => Universe.Sector;
    [Data(nameof(Assets), nameof(Factors))] public double[][] Loadings => Universe.Loadings;
    [Data(nameof(Factors))] public double[] FactorVariance => Universe.FactorVariance;
    [Data(nameof(Assets))] public double[] Specific => Universe.Specific;
    [Data(nameof(Assets))] public double[] Mean => Universe.Mean;
    [Data(nameof(Assets))] public double[] Benchmark => Universe.Benchmark;
    [Data(nameof(Assets))] public double[] Current => Universe.Current;
    [Data(nameof(Assets))] public double[] LotValue => Universe.LotValue;
}

/// <summary>Follows a benchmark with few holdings and small sector tilts.</summary>
[Model]
internal sealed partial class Replica : EquityModel
{
    public required int Size { get; init; }

    [Binary(nameof(Assets))] public partial Variables Held { get; }
    [OnOff(nameof(Held), MinWhenOn = 0.002, MaxWhenOn = 0.1)] public partial Variables Weight { get; }

    [Minimize]
    [FactorBlock(nameof(Weight), nameof(Loadings), nameof(FactorVariance), nameof(Specific), Around = nameof(Benchmark))]
    public partial Quadratic Active { get; }

    [Constraint] Constraint Budget => Weight.Sum() == 1;
    [Constraint] Constraint Few => Held.Sum() <= Size;
    [Constraint] Constraints Tilt => (Weight - Benchmark).SumBy(Sector).Abs() <= 0.01;
}

/// <summary>The greatest return under caps on both total and active risk.</summary>
[Model]
internal sealed partial class TwoCaps : EquityModel
{
    [Binary(nameof(Assets))] public partial Variables Held { get; }
    [OnOff(nameof(Held), MinWhenOn = 0.01, MaxWhenOn = 0.1)] public partial Variables Weight { get; }
    [FactorBlock(nameof(Weight), nameof(Loadings), nameof(FactorVariance), nameof(Specific))] public partial Quadratic Total { get; }

    [FactorBlock(nameof(Weight), nameof(Loadings), nameof(FactorVariance), nameof(Specific), Around = nameof(Benchmark))]
    public partial Quadratic Active { get; }

    [Maximize] Linear Alpha => Weight.Dot(Mean);
    [Constraint] Constraint Budget => Weight.Sum() == 1;
    [Constraint] Constraint Few => Held.Sum() <= 30;
    [Constraint] Constraint TotalCap => Total <= 0.15 * 0.15;
    [Constraint] Constraint ActiveCap => Active <= 0.05 * 0.05;
}

/// <summary>A 130/30 fund with trading costs.</summary>
[Model]
internal sealed partial class LongShort : EquityModel
{
    [Binary(nameof(Assets))] public partial Variables Held { get; }
    [OnOff(nameof(Held), MinWhenOn = -0.05, MaxWhenOn = 0.05, MinSize = 0.005)] public partial Variables Weight { get; }
    [FactorBlock(nameof(Weight), nameof(Loadings), nameof(FactorVariance), nameof(Specific))] public partial Quadratic Risk { get; }

    [Maximize] Quadratic Utility => Weight.Dot(Mean) - 10 * Risk - 0.002 * (Weight - Current).Abs().Sum();
    [Constraint] Constraint Net => Weight.Sum() == 1;
    [Constraint] Constraint Gross => Weight.Abs().Sum() <= 1.6;
    [Constraint] Constraint Few => Held.Sum() <= 80;
    [Constraint] Constraints Tilt => (Weight - Benchmark).SumBy(Sector).Abs() <= 0.03;
}

/// <summary>Rebalances an account, with a fee for each trade and each holding.</summary>
[Model]
internal sealed partial class Account : EquityModel
{
    [Binary(nameof(Assets))] public partial Variables Traded { get; }
    [Binary(nameof(Assets))] public partial Variables Held { get; }
    [OnOff(nameof(Held), MinWhenOn = 0.002, MaxWhenOn = 0.1)] public partial Variables Weight { get; }
    [OnOff(nameof(Traded), MinWhenOn = -0.1, MaxWhenOn = 0.1, MinSize = 0.001)] public partial Variables Trade { get; }

    [FactorBlock(nameof(Weight), nameof(Loadings), nameof(FactorVariance), nameof(Specific), Around = nameof(Benchmark))]
    public partial Quadratic Active { get; }

    [Minimize] Quadratic Cost => 20 * Active + 0.001 * Trade.Abs().Sum() + 0.00003 * Traded.Sum() + 0.00003 * Held.Sum();
    [Constraint] Constraints Link => Weight - Current == Trade;
    [Constraint] Constraint Budget => Weight.Sum() == 1;
    [Constraint] Constraint Churn => Trade.Abs().Sum() <= 0.3;
}

/// <summary>Follows a benchmark in whole lots.</summary>
[Model]
internal sealed partial class Lots : EquityModel
{
    [Binary(nameof(Assets))] public partial Variables Held { get; }
    [OnOff(nameof(Held), MinWhenOn = 1, MaxWhenOn = 1000, Whole = true)] public partial Variables Count { get; }
    [OnOff(nameof(Held), MinWhenOn = 0, MaxWhenOn = 0.2)] public partial Variables Weight { get; }

    [Minimize]
    [FactorBlock(nameof(Weight), nameof(Loadings), nameof(FactorVariance), nameof(Specific), Around = nameof(Benchmark))]
    public partial Quadratic Active { get; }

    [Constraint] Constraints Value => Weight == Count.Times(LotValue);
    [Constraint] Constraint Invested => 0.99 <= Weight.Sum() <= 1;
    [Constraint] Constraint Few => Held.Sum() <= 20;
}

/// <summary>Variance plus the expected shortfall over scenarios.</summary>
[Model]
internal sealed partial class Shortfall : EquityModel
{
    [Index] public int Scenarios => Returns.Length;
    [Data(nameof(Scenarios), nameof(Assets))] public required double[][] Returns { get; init; }

    [Binary(nameof(Assets))] public partial Variables Held { get; }
    [OnOff(nameof(Held), MinWhenOn = 0.02, MaxWhenOn = 0.3)] public partial Variables Weight { get; }
    [Continuous] public partial Variable Quantile { get; }
    [FactorBlock(nameof(Weight), nameof(Loadings), nameof(FactorVariance), nameof(Specific))] public partial Quadratic Risk { get; }

    [Minimize] Quadratic Cost => 10 * Risk + Quantile + (-(Returns * Weight) - Quantile).Max(0).Sum() / (0.05 * Scenarios);
    [Constraint] Constraint Budget => Weight.Sum() == 1;
    [Constraint] Constraint Few => Held.Sum() <= 10;

    public static Shortfall Seeded(Random random, int scenarios)
    {
        var universe = new Universe(random, 100);
        return new() { Universe = universe, Returns = [.. Enumerable.Range(0, scenarios).Select(_ => universe.DrawReturns(random))] };
    }
}
