namespace OnOffQp.Cli.Portfolio;

internal enum Goal
{
    LeastVariance,
    MostReturn,
    MostSharpe,
}

/// <summary>The best portfolio under the user's rules. A limit that is null does not apply.</summary>
[Model]
internal sealed partial record PortfolioModel
{
    [Index] public required string[] Assets { get; init; }
    [Data(nameof(Assets), nameof(Assets))] public required double[,] Covariance { get; init; }
    [Data(nameof(Assets))] public required double[] Mean { get; init; }
    public int? MaxAssets { get; init; }
    public double? MinReturn { get; init; }
    public double? MaxRisk { get; init; }
    public Goal Goal { get; init; }
    public double RiskFree { get; init; }
    public GroupLimit[] Groups { get; init; } = [];

    public required WeightLimits Limits { get; init; }
    [Data(nameof(Assets))] public double[] Floors => Array.ConvertAll(Assets, Limits.Floor);
    [Data(nameof(Assets))] public double[] Caps => Array.ConvertAll(Assets, Limits.Cap);
    [Data(nameof(Assets))] public double[] Sizes => Array.ConvertAll(Assets, Limits.LeastSize);

    /// <summary>The weights that risk is measured from: all 0 without a benchmark.</summary>
    [Data(nameof(Assets))] public required double[] Benchmark { get; init; }

    [Data(nameof(Assets))] public required double[] Current { get; init; }
    public double? MaxTurnover { get; init; }
    public int? MaxTrades { get; init; }

    /// <summary>What one trade takes from the return of each row.</summary>
    public double Fee { get; init; }

    /// <summary>What one unit of turnover takes from the return of each row.</summary>
    public double Cost { get; init; }

    /// <summary>The assets whose trades are counted: all or none.</summary>
    [Index] public string[] Counted => MaxTrades is null && Fee == 0 ? [] : Assets;
    [Data(nameof(Counted))] public double[] Before => Counted.Length == 0 ? [] : Current;
    public double LeastAfter => -Limits.MaxShort;
    public double MostAfter => Limits.MaxWeight;

    /// <summary>The assets that are bought in whole shares: all or none.</summary>
    [Index] public string[] Priced => Purchase is null ? [] : Assets;
    public Purchase? Purchase { get; init; }

    [Binary(nameof(Assets))] public partial Variables Held { get; }
    [OnOff(nameof(Held), MinWhenOn = nameof(Floors), MaxWhenOn = nameof(Caps), MinSize = nameof(Sizes))] public partial Variables Weight { get; }
    [Binary(nameof(Counted))] public partial Variables Traded { get; }
    [OnOff(nameof(Traded), MinWhenOn = nameof(LeastAfter), MaxWhenOn = nameof(MostAfter), WhenOff = nameof(Before))]
    public partial Variables After { get; }
    [Integer(nameof(Priced))] public partial Variables Shares { get; }
    [QuadraticBlock(nameof(Weight), nameof(Covariance), Around = nameof(Benchmark))] public partial Quadratic Variance { get; }

    private Linear Turnover => (Weight - Current).Abs().Sum();
    private Linear NetReturn => Weight.Dot(Mean) - (Fee * Traded.Sum()) - (Cost > 0 ? Cost * Turnover : 0);

    [Minimize]
    private Quadratic Objective => Goal switch
    {
        Goal.MostReturn => -NetReturn,
        Goal.MostSharpe => -((NetReturn - RiskFree) / Variance.Sqrt()),
        _ => Variance,
    };

    [Constraint] private Constraint Budget => Purchase is null ? Weight.Sum() == 1 : Weight.Sum() <= 1;
    [Constraint] private Constraint? CashCap => Purchase is null ? null : Weight.Sum() >= 1 - Purchase.MaxCash;
    [Constraint] private Constraint? Size => MaxAssets is { } most ? Held.Only(Assets.Where(Limits.Counts)).Sum() <= most : null;
    [Constraint] private Constraint? GrossCap => Limits.MaxShort > 0 && Limits.MaxGross is { } cap ? Weight.Abs().Sum() <= cap : null;
    [Constraint] private Constraint? ReturnFloor => MinReturn is { } floor ? NetReturn >= floor : null;
    [Constraint] private Constraint? RiskCap => MaxRisk is { } cap ? Variance <= cap * cap : null;
    [Constraint] private Constraint? TurnoverCap => MaxTurnover is { } cap ? Turnover <= cap : null;
    [Constraint] private Constraint? TradeCap => MaxTrades is { } most ? Traded.Sum() <= most : null;
    [Constraint(nameof(Counted))] private Constraint Trade(string asset) => Weight[asset] == After[asset];
    [Constraint(nameof(Priced))]
    private Constraint WholeShares(string asset) =>
        Weight[asset] == Purchase!.Prices[asset] / Purchase.Budget * Shares[asset];

    [Index] private string[] GroupNames => [.. Groups.Select(group => group.Name)];
    [Constraint(nameof(GroupNames))] private Constraint? GroupFloor(string name) => Group(name).Min is { } floor ? Share(name) >= floor : null;
    [Constraint(nameof(GroupNames))] private Constraint? GroupCap(string name) => Group(name).Max is { } cap ? Share(name) <= cap : null;

    /// <summary>The assets of earlier portfolios. Without a least weight an asset can be added at no cost, so one must be dropped.</summary>
    public string[][] Earlier { get; init; } = [];
    [Constraint]
    private IEnumerable<Constraint> Differs => Earlier.Select(held =>
        Held.Only(held).Sum() - (Limits.MinWeight > 0 ? Held.Only(Assets.Where(Limits.Counts).Except(held)).Sum() : 0) <= held.Length - 1);

    public bool IsTracking() => Array.Exists(Benchmark, weight => weight != 0);

    private GroupLimit Group(string name) => Groups.First(group => group.Name == name);

    private Linear Share(string name) => Weight.Only(Group(name).Members).Sum();
}
