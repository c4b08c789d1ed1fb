using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.Text;

namespace OnOffQp.Tests;

/// <summary>The output for each shape of block, which is also compiled and solved.</summary>
public partial class SnapshotTests
{
    private static readonly Dictionary<string, (string Block, double Optimum)> Shapes = new()
    {
        // With one of the two on, and a reward of 2x: the least of q·x² − 2x is −1/q.
        ["Matrix"] = ("QuadraticBlock(nameof(X), nameof(Matrix))", -1 / 2.0),
        ["Diagonal"] = ("DiagonalBlock(nameof(X), nameof(Vector), Relaxation = Relaxation.Perspective)", -1 / 4.0),
        ["Factor"] = ("FactorBlock(nameof(X), nameof(Matrix), nameof(Vector), 1)", -1 / 22.0),
        ["Squares"] = ("SquaresBlock(nameof(X), nameof(Matrix), Relaxation = Relaxation.Natural)", -1 / 5.0),
        ["Benchmark"] = ("DiagonalBlock(nameof(X), 4, Around = 0.5)", -0.25),

        // Y is free to offset X, which leaves q = b11 − b12² / b22.
        ["LiteralPair"] = ("PairBlock(nameof(X), nameof(Y), 3, -1, 2, Relaxation = Relaxation.Conic)", -1 / 2.5),
        ["DataPair"] = ("PairBlock(nameof(X), nameof(Y), nameof(Vector), -1, 1, Relaxation = Relaxation.Hull)", -1 / 3.0),
        ["SharedSwitchPair"] = ("PairBlock(nameof(X), nameof(Y), 3, -1, 1)", -1 / 2.0),
    };

    public static TheoryData<string> Names => [.. Shapes.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task The_output_is_as_recorded_and_solves(string shape)
    {
        var build = new Build(Source(shape, "default", "objective"));
        Assert.Empty(await build.Diagnostics());
        Assert.Equal(Shapes[shape].Optimum, Build.Run<double>(build.Output), 1e-6);
        await Verify(string.Join("\n", build.Generated)).UseDirectory("Snapshots").UseFileName(shape);
    }

    [Theory]
    [InlineData("Matrix", "default", "PriceSingle")]
    [InlineData("DataPair", "default", "PricePair")]
    [InlineData("LiteralPair", "RelaxationForm.Cones", "RelaxConic")]
    [InlineData("DataPair", "RelaxationForm.Cuts", "SeparateHull")]
    public void Solve_runs_the_generated_kernel(string shape, string form, string method)
    {
        var build = new Build(Source(shape, form, $"Calls[\"{method}\"]"));
        var generated = build.Driver.GetRunResult().GeneratedTrees.Single(tree => tree.FilePath.Contains("Kernel_", StringComparison.Ordinal));
        var counting = KernelMethod().Replace(generated.ToString(), "$0 global::Entry.Count(\"$1\");");
        Assert.True(Build.Run<double>(build.Output.ReplaceSyntaxTree(generated, generated.WithChangedText(SourceText.From(counting)))) > 0);
    }

    private static string Source(string shape, string form, string answer) => $$"""
        [Model]
        public sealed partial class Example
        {
            [Index] public string[] Items { get; } = ["a", "b"];
            [Data(nameof(Items), nameof(Items))] public double[,] Matrix { get; } = { { 2, 1 }, { 1, 3 } };
            [Data(nameof(Items))] public double[] Vector { get; } = [4, 5];
            [Binary(nameof(Items))] public partial Variables On { get; }
            [OnOff(nameof(On), MinWhenOn = 0, MaxWhenOn = 1)] public partial Variables X { get; }
            {{SecondVariables(shape)}}
            [{{Shapes[shape].Block}}] public partial Quadratic Cost { get; }
            [Minimize] Quadratic Objective => Cost - 2 * X.Sum();
            [Constraint] Constraint Size => On.Sum() <= 1;
        }

        public static class Entry
        {
            static readonly Dictionary<string, int> Calls = [];
            public static void Count(string method) => Calls[method] = Calls.GetValueOrDefault(method) + 1;
            public static double Run() =>
                new Example().Solve(new() { Gap = 1e-7, Form = {{form}} }).Objective is { } objective ? {{answer}} : double.NaN;
        }
        """;

    private static string SecondVariables(string shape) => shape switch
    {
        "SharedSwitchPair" => "[OnOff(nameof(On))] public partial Variables Y { get; }",
        "LiteralPair" or "DataPair" => """
            [Binary(nameof(Items))] public partial Variables Also { get; }
            [OnOff(nameof(Also), MinWhenOn = 0, MaxWhenOn = 1)] public partial Variables Y { get; }
            [Constraint] Constraint Limit => Also.Sum() <= 1;
            """,
        _ => "",
    };

    [GeneratedRegex(@" ((?:Price|Relax|Separate)[A-Z]\w+)\(\s*(?:Vector<|in Pair)[^{]*\{")]
    private static partial Regex KernelMethod();
}
