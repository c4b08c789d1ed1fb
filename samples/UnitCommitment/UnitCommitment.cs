using OnOffQp;

namespace Samples;

/// <summary>Meet the demand of each period at least cost, from units that have a least output and must rest for a while once stopped.</summary>
[Model]
public sealed partial class UnitCommitment
{
    [Index] public required Unit[] Units { get; init; }
    [Index] public int Periods => Demand.Length;
    [Data(nameof(Periods))] public required double[] Demand { get; init; }

    [Binary(nameof(Units), nameof(Periods))] public partial Variables Running { get; }
    [OnOff(nameof(Running), MinWhenOn = nameof(Unit.Least), MaxWhenOn = nameof(Unit.Most))] public partial Variables Power { get; }
    [DiagonalBlock(nameof(Power), nameof(Unit.Curvature))] public partial Quadratic Losses { get; }

    [Minimize] Quadratic Cost => Losses + Power.Dot(unit => unit.Price) + Running.Dot(unit => unit.IdleCost);

    [Constraint] Constraints Balance => Power.ColumnSums() == Demand;

    [Constraint(nameof(Units), nameof(Periods))]
    IEnumerable<Constraint> Rest(Unit unit, int period)
    {
        var stops = (period > 0 ? Running[unit, period - 1] : unit.StartsOn ? 1 : 0) - Running[unit, period];
        for (var later = period + 1; later < Math.Min(period + unit.Rest, Periods); later++)
            yield return stops <= 1 - Running[unit, later];
    }
}

/// <summary>While it runs at p, from Least to Most, a unit costs IdleCost + Price·p + Curvature·p² a period.</summary>
public sealed record Unit(
    string Name, double Least, double Most, double Price, double Curvature, double IdleCost = 0, int Rest = 1, bool StartsOn = false)
{
    public override string ToString() => Name;
}
