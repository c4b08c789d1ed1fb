namespace OnOffQp.Benchmarks.Field;

internal sealed record Plant(
    int Id, double Least, double Most, double Price, double Curvature, double Idle, double Start, int Up, double Ramp, bool WasOn);

/// <summary>A day of unit commitment, with reserves, ramps and least running times.</summary>
[Model]
internal sealed partial class Commitment
{
    [Index] public required Plant[] Plants { get; init; }
    [Index] public int Hours => Demand.Length;
    [Data(nameof(Hours))] public required double[] Demand { get; init; }

    [Binary(nameof(Plants), nameof(Hours))] public partial Variables On { get; }
    [Continuous(nameof(Plants), nameof(Hours), Min = 0, Max = 1)] public partial Variables Starts { get; }
    [OnOff(nameof(On), MinWhenOn = nameof(Plant.Least), MaxWhenOn = nameof(Plant.Most))] public partial Variables Power { get; }
    [DiagonalBlock(nameof(Power), nameof(Plant.Curvature))] public partial Quadratic Losses { get; }

    [Minimize] Quadratic Cost => Losses + Power.Dot(p => p.Price) + On.Dot(p => p.Idle) + Starts.Dot(p => p.Start);
    [Constraint] Constraints Balance => Power.ColumnSums() == Demand;
    [Constraint] Constraints Reserve => On.Times(p => p.Most).ColumnSums() >= Demand.Select(demand => 1.1 * demand);

    [Constraint(nameof(Plants), nameof(Hours))]
    IEnumerable<Constraint> Rules(Plant p, int t)
    {
        Linear Before(int s) => s >= 0 ? On[p, s] : p.WasOn ? 1 : 0;
        var recent = Enumerable.Range(Math.Max(0, t - p.Up + 1), Math.Min(p.Up, t + 1)).Sum(s => Starts[p, s]);
        yield return Starts[p, t] >= On[p, t] - Before(t - 1);
        yield return recent <= On[p, t];
        yield return recent <= 1 - Before(t - p.Up);
        if (t == 0)
            yield break;
        yield return Power[p, t] - Power[p, t - 1] <= p.Ramp * On[p, t - 1] + Math.Max(p.Ramp, p.Least) * (1 - On[p, t - 1]);
        yield return Power[p, t - 1] - Power[p, t] <= p.Ramp * On[p, t] + Math.Max(p.Ramp, p.Least) * (1 - On[p, t]);
    }

    public static Commitment Seeded(Random random, int count)
    {
        double[] capacities = [.. Enumerable.Range(0, count).Select(_ => 50 + (400 * Math.Pow(random.NextDouble(), 2)))];
        Plant[] plants = [.. capacities.Select((most, id) => new Plant(
            id,
            Least: most * (0.25 + (0.15 * random.NextDouble())),
            most,
            Price: 30 - (most / 40) + (6 * random.NextDouble()),
            Curvature: (2 + (6 * random.NextDouble())) / most,
            Idle: most * (2 + (2 * random.NextDouble())),
            Start: most * (4 + (6 * random.NextDouble())),
            Up: 1 + (int)(most / 70),
            Ramp: most * 0.4,
            WasOn: most > 200))];
        var total = plants.Sum(plant => plant.Most);
        var loads = Enumerable.Range(0, 24).Select(hour => 0.6 - (0.2 * Math.Cos(Math.PI * (hour - 3) / 12)) + (0.01 * random.Normal()));
        return new() { Plants = plants, Demand = [.. loads.Select(load => total * load)] };
    }
}
