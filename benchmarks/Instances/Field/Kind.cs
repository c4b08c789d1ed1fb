namespace OnOffQp.Benchmarks.Field;

/// <summary>A kind of model that users bring.</summary>
/// <param name="Name">What the names of its instances start with.</param>
/// <param name="Sizes">The sizes in the suite, the least first.</param>
/// <param name="Draw">The model for a seed and sizes.</param>
internal sealed record Kind(string Name, string[] Sizes, Func<int, int[], IModel> Draw)
{
    public static Kind[] All { get; } =
    [
        new("smooth", ["100", "1000", "20000"], (seed, n) => Smoothing.Seeded(new(seed), n[0], 1)),
        new("counted", ["100"], (seed, n) => Smoothing.Counted(new(seed), n[0])) { IsStandard = false },
        new("grid", ["10", "40"], (seed, n) => Smoothing.Seeded(new(seed), n[0], n[0])),
        new("spikes", ["100", "2000"], (seed, n) => Spikes.Seeded(new(seed), n[0])),
        new("ridge", ["100x500", "1000x1000", "1000x3500", "1000x10000", "1000x25000"], (seed, n) => RidgeSubset.Seeded(new(seed), n[0], n[1])),
        new("trimmed", ["40", "100"], (seed, n) => Trimmed.Seeded(new(seed), n[0])),
        new("track", ["1", "3", "6"], (seed, n) => Tracking.Read(n[0], 9 + (seed % 3))),
        new("replica", ["500"], (seed, n) => new Replica { Universe = new(new(seed), n[0]), Size = 50 }),
        new("twocaps", ["300"], (seed, n) => new TwoCaps { Universe = new(new(seed), n[0]) }),
        new("longshort", ["500"], (seed, n) => new LongShort { Universe = new(new(seed), n[0]) }),
        new("account", ["200", "1000"], (seed, n) => new Account { Universe = new(new(seed), n[0]) }),
        new("lots", ["100"], (seed, n) => new Lots { Universe = new(new(seed), n[0]) }),
        new("shortfall", ["250", "2000"], (seed, n) => Shortfall.Seeded(new(seed), n[0])),
        new("commit", ["20", "100"], (seed, n) => Commitment.Seeded(new(seed), n[0])),
        new("network", ["30", "150"], (seed, n) => Network.Seeded(new(seed), n[0])),
        new("thrusters", ["10", "30"], (seed, n) => new Thrusters { Steps = n[0], Initial = new Random(seed).Normals(4) }),
    ];

    /// <summary>Whether it is run without being named in full.</summary>
    public bool IsStandard { get; init; } = true;
}
