namespace OnOffQp.Benchmarks.Field;

/// <summary>A sparse, smooth signal under noise, on a line or a grid.</summary>
[Model]
internal sealed partial class Smoothing
{
    [Index] public int Points => Signal.Length;
    [Data(nameof(Points))] public required double[] Signal { get; init; }
    public required (int A, int B)[] Edges { get; init; }
    public required double Smoothness { get; init; }
    public required double Sparsity { get; set; }
    public double MaxActive { get; set; } = double.PositiveInfinity;

    [Binary(nameof(Points))] public partial Variables Active { get; }
    [OnOff(nameof(Active))] public partial Variables Level { get; }
    [DiagonalBlock(nameof(Level), Around = nameof(Signal))] public partial Quadratic Fit { get; }

    [Minimize] Quadratic Loss => Fit + Smoothness * Edges.Sum(e => (Level[e.A] - Level[e.B]).Square()) + Sparsity * Active.Sum();
    [Constraint] Constraint Few => Active.Sum() <= MaxActive;

    /// <summary>A line with a count in place of its fee.</summary>
    public static Smoothing Counted(Random random, int points)
    {
        var model = Seeded(random, points, 1);
        (model.Sparsity, model.MaxActive) = (0, points / 7);
        return model;
    }

    public static Smoothing Seeded(Random random, int width, int height)
    {
        var clean = new double[width * height];
        for (var bump = 0; bump < Math.Max(2, clean.Length / 50); bump++)
        {
            var (x, y, size) = (random.Next(width), random.Next(height), 1 + random.NextDouble());
            for (var i = Math.Max(0, x - 8); i < Math.Min(width, x + 9); i++)
            {
                for (var j = 0; j < height; j++)
                    clean[(j * width) + i] += size * Math.Exp(-(((i - x) * (i - x)) + ((j - y) * (j - y))) / (height == 1 ? 12.0 : 4));
            }
        }

        var edges =
            from point in Enumerable.Range(0, clean.Length)
            from neighbour in new[] { point % width < width - 1 ? point + 1 : clean.Length, point + width }
            where neighbour < clean.Length
            select (point, neighbour);
        return new()
        {
            Signal = Array.ConvertAll(clean, value => value + (0.4 * random.Normal())),
            Edges = [.. edges],
            Smoothness = height == 1 ? 2 : 0.5,
            Sparsity = 0.25,
        };
    }
}

/// <summary>A trace that decays between a few jumps.</summary>
[Model]
internal sealed partial class Spikes
{
    [Index] public int Points => Signal.Length;
    [Data(nameof(Points))] public required double[] Signal { get; init; }
    public required double Decay { get; init; }
    public required double Penalty { get; init; }

    [Binary(nameof(Points))] public partial Variables Fires { get; }
    [OnOff(nameof(Fires))] public partial Variables Jump { get; }
    [Continuous(nameof(Points))] public partial Variables Level { get; }
    [DiagonalBlock(nameof(Level), Around = nameof(Signal))] public partial Quadratic Fit { get; }

    [Minimize] Quadratic Loss => Fit + Penalty * Fires.Sum();
    [Constraint] Constraints Motion => [Level[0] == Jump[0], .. Level[1..] == Decay * Level[..^1] + Jump[1..]];

    public static Spikes Seeded(Random random, int points)
    {
        var (signal, level) = (new double[points], 0.0);
        for (var t = 0; t < points; t++)
        {
            level = (0.95 * level) + (random.NextDouble() < 0.04 ? 1 + random.NextDouble() : 0);
            signal[t] = level + (0.2 * random.Normal());
        }

        return new() { Signal = signal, Decay = 0.95, Penalty = 0.3 };
    }
}
