namespace OnOffQp.Benchmarks;

/// <summary>Frangioni and Gentile's portfolio: each asset has its own limits when held, and any number may be.</summary>
[Model]
internal sealed partial class BuyInPortfolio
{
    [Index] public int Assets => Mean.Length;
    [Data(nameof(Assets), nameof(Assets))] public required double[][] Covariance { get; init; }
    [Data(nameof(Assets))] public required double[] Mean { get; init; }
    [Data(nameof(Assets))] public required double[] Least { get; init; }
    [Data(nameof(Assets))] public required double[] Most { get; init; }
    public required double TargetReturn { get; init; }

    [Binary(nameof(Assets))] public partial Variables Held { get; }
    [OnOff(nameof(Held), MinWhenOn = nameof(Least), MaxWhenOn = nameof(Most))] public partial Variables Weight { get; }
    [Minimize][QuadraticBlock(nameof(Weight), nameof(Covariance))] public partial Quadratic Risk { get; }

    [Constraint] Constraint Budget => Weight.Sum() == 1;
    [Constraint] Constraint Return => Weight.Dot(Mean) >= TargetReturn;
}

/// <summary>The sample's portfolio with limits on overlapping groups and a fee for each holding.</summary>
[Model]
internal sealed partial class GroupedPortfolio
{
    [Index] public int Assets => Mean.Length;
    [Index] public int Groups => Members.Length;
    [Data(nameof(Assets), nameof(Assets))] public required double[,] Covariance { get; init; }
    [Data(nameof(Assets))] public required double[] Mean { get; init; }
    [Data(nameof(Groups), nameof(Assets))] public required double[][] Members { get; init; }
    public required double TargetReturn { get; init; }
    public required int MaxHoldings { get; init; }
    public required double GroupLimit { get; init; }
    public required double Fee { get; init; }

    [Binary(nameof(Assets))] public partial Variables Held { get; }
    [OnOff(nameof(Held), MinWhenOn = 0.01, MaxWhenOn = 1)] public partial Variables Weight { get; }
    [QuadraticBlock(nameof(Weight), nameof(Covariance))] public partial Quadratic Risk { get; }

    [Minimize] Quadratic Objective => Risk + (Fee * Held.Sum());
    [Constraint] Constraint Budget => Weight.Sum() == 1;
    [Constraint] Constraint Return => Weight.Dot(Mean) >= TargetReturn;
    [Constraint] Constraint Size => Held.Sum() <= MaxHoldings;
    [Constraint(nameof(Groups))] Constraint Limit(int group) => Weight.Dot(Members[group]) <= GroupLimit;
}

/// <summary>A portfolio under a factor model of risk.</summary>
[Model]
internal sealed partial class FactorPortfolio
{
    [Index] public int Assets => Mean.Length;
    [Index] public int Factors => FactorVariance.Length;
    [Data(nameof(Assets), nameof(Factors))] public required double[][] Loadings { get; init; }
    [Data(nameof(Factors))] public required double[] FactorVariance { get; init; }
    [Data(nameof(Assets))] public required double[] SpecificVariance { get; init; }
    [Data(nameof(Assets))] public required double[] Mean { get; init; }
    public required double TargetReturn { get; init; }
    public required int MaxHoldings { get; init; }

    [Binary(nameof(Assets))] public partial Variables Held { get; }
    [OnOff(nameof(Held), MinWhenOn = 0.005, MaxWhenOn = 1)] public partial Variables Weight { get; }

    [Minimize]
    [FactorBlock(nameof(Weight), nameof(Loadings), nameof(FactorVariance), nameof(SpecificVariance))]
    public partial Quadratic Risk { get; }

    [Constraint] Constraint Budget => Weight.Sum() == 1;
    [Constraint] Constraint Return => Weight.Dot(Mean) >= TargetReturn;
    [Constraint] Constraint Size => Held.Sum() <= MaxHoldings;
}
