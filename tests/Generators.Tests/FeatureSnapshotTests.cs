namespace OnOffQp.Tests;

/// <summary>The output for each feature that has generated code of its own, which is also compiled and solved.</summary>
public class FeatureSnapshotTests
{
    private static readonly Dictionary<string, (string Source, string Answer, double Expected)> Features = new()
    {
        // Of the 2 × 2 × 2 × 3 entries, the 6 with coal on day 1 reach 5, and the rest the default of 1.
        ["Sets"] = ("""
            public enum Fuel { Coal, Gas }
            [Model] public sealed partial class M
            {
                [Index] public int Days => 2;
                [Index] public string[] Sites => ["n", "s"];
                [Index] public int[] Years => [2030, 2031, 2032];
                [Data(nameof(Fuel), nameof(Days), Default = 1)] public Dictionary<(Fuel, int), decimal> Cap { get; } = new() { [(Fuel.Coal, 1)] = 5 };
                [Continuous(nameof(Fuel), nameof(Days), nameof(Sites), nameof(Years))] public partial Variables X { get; }
                [Maximize] Linear Total => X.Sum();
                [Constraint(nameof(Fuel), nameof(Sites), nameof(Years))] Constraints Limit(Fuel f, int s, int y) => X[f, .., s, y] <= Of(f);
                IEnumerable<decimal> Of(Fuel f) => [1, f == Fuel.Coal ? 5 : 1];
                [Constraint] Constraints Same => X <= Cap;
            }
            """, "new M().Solve() is var r ? r.Total + r.X[Fuel.Coal, 1, \"s\", 2032] + r.Limit[Fuel.Gas, \"n\", 2030, 1].Slack : 0", 30 + 18 + 5),

        // The largest x with q·x² ≤ 36 is 6 / √q.
        ["BlockForEachKey"] = ("""
            [Model] public sealed partial class M
            {
                [Index] public int Assets => 1;
                [Index] public int Periods => 2;
                [Data(nameof(Periods), nameof(Assets), nameof(Assets))] public double[][,] Covariance => [new[,] { { 4.0 } }, new[,] { { 9.0 } }];
                [Continuous(nameof(Assets), nameof(Periods))] public partial Variables X { get; }
                [QuadraticBlock(nameof(X), nameof(Covariance))] public partial Quadratics Risk { get; }
                [Maximize] Linear Total => X.Sum();
                [Constraint] Constraints Cap => Risk <= 36;
            }
            """, "new M().Solve(new() { Gap = 1e-9 }) is var r ? r.Total + (r.Risk[1] / 36) : 0", 3 + 2 + 1),

        // One owner may sell: a gets 2·3 + 1·4, and b only 4·2.
        ["RecordKeys"] = ("""
            public record Lot(string Owner, int Size, decimal Price);
            [Model] public sealed partial class M
            {
                [Index] public Lot[] Lots => [new("a", 2, 3), new("a", 1, 4), new("b", 4, 2)];
                [Index] public string[] Owners => ["a", "b"];
                [Binary(nameof(Owners))] public partial Variables Sells { get; }
                [OnOff(nameof(Sells), Through = nameof(Lot.Owner), MaxWhenOn = nameof(Lot.Size))] public partial Variables Sold { get; }
                [Maximize] Linear Income => Sold.Dot(lot => lot.Price);
                [Constraint] Constraint One => Sells.Sum() <= 1;
            }
            """, "new M().Solve().Income", 10),
        ["PrivateKeys"] = ("""
            [Model] public sealed partial class M
            {
                private record Lot(int Size);
                [Index] Lot[] Lots => [new(2), new(3)];
                [Continuous(nameof(Lots), Max = nameof(Lot.Size))] public partial Variables X { get; }
                [Maximize] Linear Total => X.Dot((Lot lot) => lot.Size);
                public double Last() => Solve(start: Solve()).X[Lots[1]];
            }
            """, "new M().Solve().Total + new M().Last()", 13 + 3),
        ["Inheritance"] = ("""
            [Model] public partial class B
            {
                [Continuous] public partial Variable X { get; }
                [Minimize] Quadratic Goal => X.Square();
                [Constraint] Constraint Floor => X >= 1;
            }

            [Model] public sealed partial class M : B
            {
                [Continuous(Max = 4)] public partial Variable Y { get; }
                [Maximize] Linear Room => Y - X;
            }
            """, "new M().Solve(start: new B().Solve()) is var r ? r.Room + r.Goal + r.Floor.Price : 0", 3 + 1 - 1),
    };

    public static TheoryData<string> Names => [.. Features.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task The_output_is_as_recorded_and_solves(string feature)
    {
        var (source, answer, expected) = Features[feature];
        var build = new Build(source, $"public static class Entry {{ public static double Run() => {answer}; }}");
        Assert.Empty(await build.Diagnostics());
        Assert.Equal(expected, Build.Run<double>(build.Output), 1e-5);
        await Verify(string.Join("\n", build.Generated)).UseDirectory("Snapshots").UseFileName(feature);
    }
}
