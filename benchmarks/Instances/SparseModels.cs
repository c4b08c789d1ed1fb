namespace OnOffQp.Benchmarks;

/// <summary>Quadratic facility location: each customer's demand is shared among the open sites.</summary>
[Model]
internal sealed partial class FacilityLocation
{
    [Index] public required int Sites { get; init; }
    [Index] public required int Customers { get; init; }
    [Data(nameof(Sites))] public required double[] OpeningCost { get; init; }
    [Data(nameof(Sites), nameof(Customers))] public required double[][] Distance { get; init; }

    [Binary(nameof(Sites))] public partial Variables Open { get; }
    [OnOff(nameof(Open), nameof(Sites), nameof(Customers), MinWhenOn = 0, MaxWhenOn = 1)] public partial Variables Share { get; }
    [DiagonalBlock(nameof(Share), nameof(Distance))] public partial Quadratic Transport { get; }

    [Minimize] Quadratic Cost => Transport + Open.Dot(OpeningCost);
    [Constraint(nameof(Customers))] Constraint Demand(int customer) => Enumerable.Range(0, Sites).Sum(site => Share[site, customer]) == 1;

    /// <summary>Sites and customers lie in the unit square. Opening costs grow with the customers, so that a like share of the sites opens.</summary>
    public static FacilityLocation Seeded(int customers)
    {
        var random = new Random(1);
        var (sites, homes) = (Places(20), Places(customers));
        return new()
        {
            Sites = sites.Length,
            Customers = customers,
            OpeningCost = Array.ConvertAll(sites, _ => customers * (0.01 + random.NextDouble())),
            Distance = Array.ConvertAll(sites, site => Array.ConvertAll(homes, home => 50 * double.Hypot(site.X - home.X, site.Y - home.Y))),
        };

        (double X, double Y)[] Places(int count) => [.. Enumerable.Range(0, count).Select(_ => (random.NextDouble(), random.NextDouble()))];
    }
}

/// <summary>Units meet a demand in each period. Their output may change only so fast, and one that starts runs for two periods.</summary>
[Model]
internal sealed partial class Dispatch
{
    [Index] public required int Units { get; init; }
    [Index] public int Periods => Demand.Length;
    [Data(nameof(Periods))] public required double[] Demand { get; init; }
    [Data(nameof(Units), nameof(Periods))] public required double[][] Fuel { get; init; }

    [Binary(nameof(Units), nameof(Periods))] public partial Variables Running { get; }
    [OnOff(nameof(Running), MinWhenOn = 0.3, MaxWhenOn = 1)] public partial Variables Output { get; }
    [DiagonalBlock(nameof(Output), nameof(Fuel))] public partial Quadratic FuelCost { get; }

    [Minimize] Quadratic Cost => FuelCost + Running.Sum();
    [Constraint(nameof(Periods))] Constraint Supply(int period) => Enumerable.Range(0, Units).Sum(unit => Output[unit, period]) >= Demand[period];

    [Constraint(nameof(Units), nameof(Periods))]
    Constraint? Ramp(int unit, int period) => period == 0 ? null : Output[unit, period] - Output[unit, period - 1] <= 0.5;

    [Constraint(nameof(Units), nameof(Periods))]
    Constraint? Stay(int unit, int period) => period < 2 ? null : Running[unit, period] >= Running[unit, period - 1] - Running[unit, period - 2];

    public static Dispatch Seeded(int periods)
    {
        const int Count = 10;
        var random = new Random(1);
        var loads = Enumerable.Range(0, periods).Select(hour => 0.5 + (0.25 * Math.Sin(hour / 4.0)) + (0.05 * random.NextDouble()));
        double[] demand = [.. loads.Select(load => Count * load)];
        return new()
        {
            Units = Count,
            Demand = demand,
            Fuel = [.. Enumerable.Range(0, Count).Select(unit => Array.ConvertAll(demand, _ => 1 + (0.3 * unit) + (0.2 * random.NextDouble())))],
        };
    }
}
