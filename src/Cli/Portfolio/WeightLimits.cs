namespace OnOffQp.Cli.Portfolio;

/// <summary>The limits on the weight of an asset that is held.</summary>
/// <param name="MinWeight">The least size, long or short.</param>
/// <param name="GivenMax">The most size, long or short, if the user gave one.</param>
/// <param name="MaxGross">The most that all sizes add up to. Above 1 it allows short positions.</param>
internal sealed record WeightLimits(double MinWeight, double? GivenMax, double? MaxGross)
{
    /// <summary>Assets that have no least size and are not counted.</summary>
    public HashSet<string> Exempt { get; init; } = [];

    /// <summary>The series that is tracked, which cannot be held.</summary>
    public string? Tracked { get; init; }

    /// <summary>Longs less shorts are 1, and longs plus shorts are at most the gross limit.</summary>
    public double MaxWeight => Math.Min(GivenMax ?? double.PositiveInfinity, ((MaxGross ?? 1) + 1) / 2);

    public double MaxShort => Math.Min(MaxWeight, ((MaxGross ?? 1) - 1) / 2);

    public bool Counts(string asset) => asset != Tracked && !Exempt.Contains(asset);

    public double Cap(string asset) => asset == Tracked ? 0 : MaxWeight;

    public double Floor(string asset) => asset == Tracked ? 0 : MaxShort > 0 ? -MaxShort : Least(asset);

    /// <summary>Without short positions the floor does its work.</summary>
    public double LeastSize(string asset) => MaxShort > 0 && asset != Tracked ? Least(asset) : 0;

    private double Least(string asset) => Exempt.Contains(asset) ? 0 : MinWeight;
}

/// <summary>Money to spend on whole shares.</summary>
/// <param name="Budget">The money.</param>
/// <param name="Prices">Of one share of each asset.</param>
/// <param name="MaxCash">The share of the money that may be left over.</param>
internal sealed record Purchase(double Budget, Dictionary<string, double> Prices, double MaxCash);
