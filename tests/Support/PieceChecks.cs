using OnOffQp.Kernels;

namespace OnOffQp.Tests;

/// <summary>Random pieces, and the check that a kernel removes none of their points.</summary>
internal static class PieceChecks
{
    public static Local[] Locals { get; } = Enum.GetValues<Local>();

    public static double Between(this Random random, double low, double high) => low + ((high - low) * random.NextDouble());

    public static T OneOf<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    /// <summary>A block whose q = −B12/B11 falls in each of the paper's three classes or on their borders; singular or zero at times.</summary>
    public static PairMatrix RandomCost(Random random)
    {
        var q = random.OneOf(random.Between(-3, 0), 0, random.Between(0, 1), 1, random.Between(1, 4));
        var b11 = random.Next(10) == 0 ? 0 : random.Between(0.1, 4);
        return new(b11, -q * b11, (q * q * b11) + random.OneOf(0, random.Between(0, 3), random.Between(0, 3)));
    }

    public static (double Lower, double Upper) RandomBounds(Random random, bool signed)
    {
        var lower = signed ? random.OneOf(0, 0.2, -0.7, -3, double.NegativeInfinity) : random.OneOf(0, 0, 0.2);
        return (lower, random.OneOf(1, 1, Math.Max(lower, -2) + random.OneOf(0, 0.5, 4), double.PositiveInfinity));
    }

    public static Pair RandomPair(Random random, bool signed)
    {
        var (first, second) = (RandomBounds(random, signed), RandomBounds(random, signed));
        return new(RandomCost(random), first.Lower, first.Upper, second.Lower, second.Upper);
    }

    /// <summary>A value within the bounds, and often on one.</summary>
    public static double RandomValue(Random random, double lower, double upper)
    {
        var low = double.IsFinite(lower) ? lower : Math.Min(upper, 0) - 9;
        var high = double.IsFinite(upper) ? upper : Math.Max(lower, 0) + 9;
        return random.OneOf(low, high, random.Between(low, high), random.Between(low, high));
    }

    /// <summary>A point that most cones exclude, with shares of 0 at times.</summary>
    public static Affine RandomOutsider(Random random)
    {
        var point = Affine.One;
        for (var local = Local.X1; local <= Local.T4; local++)
            point[local] = local >= Local.T1 ? random.Between(0, 0.1) : random.Next(8) == 0 ? 0 : random.NextDouble();
        point[Local.Both] *= Math.Min(point[Local.Z1], point[Local.Z2]);
        return point;
    }

    /// <summary>Asserts that random points of S meet every row, cone and separated cut at their true cost. Returns the number of cuts.</summary>
    public static int AssertKeepsEveryPoint(BlockKernel kernel, PieceKind kind, Pair pair, Random random)
    {
        var (relaxed, separated) = (new Inequalities(), new Inequalities());
        kernel.Relax(kind, pair, relaxed);
        var cuts = new List<Affine>();
        for (var trial = 0; trial < 4; trial++)
        {
            var outsider = RandomOutsider(random);
            kernel.Separate(kind, pair, outsider, separated);
            Assert.All(separated.Cuts, cut => Assert.True(cut.Dot(outsider) < 1e-12));
            cuts.AddRange(separated.Cuts);
        }

        for (var trial = 0; trial < 12; trial++)
        {
            var point = RandomMember(kind, pair, random);
            foreach (var row in relaxed.Rows.Concat(cuts))
                Assert.True(row.Dot(point) is var slack && (slack >= 0 || slack >= -1e-9 * Magnitude(row, point)), "A row or cut removes a point.");
            foreach (var (cost, share, root) in relaxed.Cones)
            {
                var (u, v, w) = (cost.Dot(point), share.Dot(point), root.Dot(point));
                Assert.True(u >= 0 && v >= 0 && u * v >= (w * w * (1 - 1e-9)) - 1e-9, "A cone removes a point.");
            }
        }

        return cuts.Count;
    }

    private static double Magnitude(Affine function, Affine point) => 1 + Locals.Sum(local => Math.Abs(function[local] * point[local]));

    private static Affine RandomMember(PieceKind kind, Pair pair, Random random)
    {
        var z1 = random.Next(2);
        var z2 = kind switch { PieceKind.SharedSwitch => z1, PieceKind.Conic or PieceKind.Hull => random.Next(2), _ => 0 };
        var (x1, x2) = (z1 * RandomValue(random, pair.Lower1, pair.Upper1), z2 * RandomValue(random, pair.Lower2, pair.Upper2));
        var point = Affine.One + (x1 * Affine.X1) + (x2 * Affine.X2) + (z1 * Affine.Z1) + (z2 * Affine.Z2);

        // The cost is B11·w² and the rest, where w = x1 − q·x2.
        var total = pair.Cost.Evaluate(x1, x2);
        var first = pair.Cost.B11 > 0 ? pair.Cost.B11 * Math.Pow(x1 + (pair.Cost.B12 / pair.Cost.B11 * x2), 2) : 0;
        var rest = Math.Max(total - first, 0);
        return point + (kind, z1, z2) switch
        {
            (PieceKind.Hull, 1, 1) => Affine.Both + (x1 * Affine.P1) + (x2 * Affine.P2) + (first * Affine.T3) + (rest * Affine.T4),
            (PieceKind.Hull, _, _) => total * (z1 == 1 ? Affine.T1 : Affine.T2),
            _ => (first * Affine.T1) + (rest * Affine.T2),
        };
    }
}
