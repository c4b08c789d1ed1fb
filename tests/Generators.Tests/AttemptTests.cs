using Microsoft.CodeAnalysis;

namespace OnOffQp.Tests;

/// <summary>
/// First attempts at models, as a newcomer would write them. Each mistake gets one diagnostic, and with the spelling that it gives the model
/// solves to a value worked out on paper.
/// </summary>
public class AttemptTests
{
    private const string Units = """Units = [new("a", 2, 5, 0, 0, 0), new("b", 1, 10, 0, 0, 0)]""";

    private const string TwoPeriods = """
        new MultiPeriod
        {
            Assets = ["a", "b"], Dates = [new(2026, 1, 1), new(2026, 2, 1)], Mu = [[1.2, 1.2], [0, 0]], Cov = new double[,] { { 1, 0 }, { 0, 1 } },
            Start = new() { ["a"] = 1m, ["b"] = 0m },
        }
        """;

    private static readonly Dictionary<string, Attempt> Attempts = new()
    {
        // Demands of 6, 1.5 and 12 are met by 3 + 3, by b alone, and by 5 + 7.
        ["BoundsFromKeys"] = new(18 + 2.25 + 74, $"new Uc {{ {Units}, Hours = 3 }}")
        {
            Extra = "partial class Uc { [Constraint] Constraints Meet => P.ColumnSums() == new[] { 6, 1.5, 12 }; }",
        },

        // Two fuels; A, and B which costs less than nothing; one asset; and one with a cap of 1.
        ["Enums"] = new(
            2 + (3 - 1) + 1 + 1,
            "new En()",
            """new En2 { Mean = new() { ["A"] = 2, ["B"] = -1, ["C"] = 4 } }""",
            """new En3(["x", "y"])""",
            """new En4 { A = ["p", "qq"], T = 1, Cap = key => key.Length, Covs = [new double[2, 2]] }""")
        {
            Mistakes =
            [
                new("OOQ007", "\"A\"", "=> Mean.Keys as the [Index]", "[Index] public required Dictionary",
                    "[Index] IEnumerable<string> Names => Mean.Keys; [Data(nameof(Names))] public required Dictionary"),
                new("", "", "", "[Binary(nameof(Mean))]", "[Binary(nameof(Names))]"),
                new("OOQ003", "assets", "[Index] string[] Keys => assets;",
                    "([property: Index] string[] assets) {\n  [Binary(nameof(assets))]",
                    "(string[] assets) { [Index] string[] Keys => assets; [Binary(nameof(Keys))]"),
                new("OOQ004", "Cap", "=> A.Select(Cap);", "[Data(nameof(A))] public required Func",
                    "[Data(nameof(A))] IEnumerable<double> Caps => A.Select(Cap); public required Func"),
            ],
            Extra = """
                partial class En { [Constraint] Constraint C => Z[Fuel.Coal] & Z[Fuel.Oil]; }
                partial class En2 { [Constraint] Constraint C => Z["A"]; }
                partial class En3 { [Constraint] Constraint C => Z[^1]; }
                partial class En4 { [Constraint] Constraint C => Z.Dot(Caps) >= 1; }
                """,
        },
        ["Inheritance"] = new(0.25 + 0.5, """new Base { Assets = ["a", "b", "c", "d"] }""", """new WithCap { Assets = ["a", "b", "c", "d"] }"""),

        // The first is held, so the hedge is on, and three weights of 0.1 fall short of 0.25 by 0.15.
        ["Logic"] = new((3 * 0.15 * 0.15) + (0.25 * 0.25), """
            new Logic { Stocks = [.. "abcd".Select((ticker, k) => new Stock($"{ticker}", (Sector)(k % 3), 0, true))] }
            """)
        {
            Mistakes =
            [
                new("OOQ025", "||", "Write | in place of ||", "||", "|"),
                new("OOQ025", "Hedged", "z * a + !z * b", "(Hedged ? W[0] : W[1])", "Hedged * W[0] + !Hedged * W[1]"),
                new("", "", "", "W.SumOfSquares()", "(W - 0.25).SumOfSquares()"),
            ],
        },

        // X = (1, 2, 3): the eleven expressions are 14, 6, 6, 8, 9, 14, 36, 14, 5, 3 and 3, and the rules are lifted by 3.
        ["Loops"] = new(14 + 6 + 6 + 8 + 9 + 14 + 36 + 14 + 5 + 3 + 3, "new Loop { N = 3 }")
        {
            Mistakes =
            [
                new("OOQ025", "X[i] * X[i]", "Quadratic s = 0;", "var s = 0.0;", "Quadratic s = 0;"),
                new("", "", "", "X[i] * X[i]; return s;", "X[i] * X[i]; return s + O2 + O3 + O4 + O5 + O6 + O7 + O8 + O9 + O10 + Plain;"),
                new("", "", "", "X <= i;", "X <= i + 3;"),
            ],
            Extra = "partial class Loop { [Constraint] Constraints Fixed => X == new[] { 1, 2, 3 }; }",
        },

        // In each period 1.2·w − 3·(w² + (1 − w)²) is greatest at w = 0.6, which takes two trades at the start.
        ["Periods"] = new((2 * (0.72 - (3 * 0.52))) - 0.002, TwoPeriods),
        ["PeriodsWithDecimals"] = new((2 * (0.72 - (3 * 0.52))) - 0.002, TwoPeriods),

        // At W = (0.6, 0.4), Risk is 0.68 and the return is 1.4.
        ["Products"] = new(1.4 - (3 * 0.68) - 0.36 - 0.6 - 0.6 + 1.4 + 1 - (2 * Math.Sqrt(0.68)), """
            new Sharpe
            {
                Assets = ["a", "b"], Mu = MathNet.Numerics.LinearAlgebra.Vector<double>.Build.Dense([1, 2]),
                Cov = MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.DenseOfDiagonalArray([1, 2]),
            }
            """)
        {
            Mistakes =
            [
                new("OOQ014", "W.Dot(Mu) / Risk", "by a square root such as Risk.Sqrt()", "W.Dot(Mu) / Risk;",
                    "W.Dot(Mu) - Risk - R4 - R5 - R7 - R8 - R9 + R6 + R10.Sum() - Math.Sqrt(Risk) - Risk.Sqrt();"),
                new("OOQ007", "W * Cov", "W.Dot(Cov * W)", "W * Cov * W", "W.Dot(Cov * W)"),
                new("OOQ007", "Mu * W", "W.Dot(Mu) for the sum of the products, or W.Times(Mu)", "Mu * W", "W.Dot(Mu)"),
            ],
            Extra = "partial class Sharpe { [Constraint] Constraint Fixed => W[0] == 0.6; }",
        },

        // The direct arc alone costs 1 + 36; with the way through m, the flow splits as 4 and 2 for 3 + 16 + 8.
        ["Selectors"] = new(27, """
            new Net
            {
                Nodes = ["s", "m", "t"], Arcs = [new("s", "t", 1, 9, 1), new("s", "m", 1, 9, 1), new("m", "t", 1, 9, 1)],
                Supply = new() { ["s"] = 6, ["m"] = 0, ["t"] = -6 },
            }
            """),

        // With two scenarios the shortfall is the worse loss, of 0.3·w − 0.1 and 0.2 − 0.3·w.
        ["Shortfall"] = new(0.05, """new Cvar { Assets = ["a", "b"], R = [[-0.2, 0.1], [0.1, -0.2]] }"""),
        ["Subclass"] = new(1 + 4, "new F()", "new G()")
        {
            Mistakes =
            [
                new("OOQ023", "dropped", "Return it", "return X <= 5;", "return dropped & X <= 5;"),
                new("OOQ022", "Constraint", "Add [Model] and partial", "public class G", "[Model] public partial class G"),
            ],
        },

        // 250 takes the two shares that are taxed 2 each, and one that is taxed 10.
        ["TaxLots"] = new(14, """
            new Lots
            {
                All = [new() { Ticker = "a", Shares = 2, Basis = 90, Price = 100 }, new() { Ticker = "a", Shares = 5, Basis = 50, Price = 100 }],
                Cash = 250,
            }
            """),

        // One commitment serves demands of 6 and 4 with both units, and of 1.5 and 8 with b alone.
        ["ThreeSets"] = new(
            18 + 8 + 2.25 + 64, $$"""new Uc { {{Units}}, Hours = 2, Scenarios = ["x", "y"], Demand = new[,] { { 6, 4 }, { 1.5, 8 } } }"""),
    };

    public static TheoryData<string> Names => [.. Directory.GetFiles(Folder).Select(path => Path.GetFileNameWithoutExtension(path))];

    internal static string Folder => Path.Combine(SharedFolder.Checkout, "tests", "Generators.Tests", "Attempts");

    [Theory]
    [MemberData(nameof(Names))]
    public async Task Each_mistake_gets_its_spelling_and_the_model_then_solves(string name)
    {
        var (attempt, text) = (Attempts[name], await File.ReadAllTextAsync(Path.Combine(Folder, $"{name}.txt")));
        var expected = attempt.Mistakes.Where(mistake => mistake.Id != "").ToList();
        var found = (await new Build(text).Diagnostics()).OrderBy(diagnostic => diagnostic.Location.SourceSpan.Start).ToList();
        var ours = found.FindAll(diagnostic => diagnostic.Id.StartsWith("OOQ", StringComparison.Ordinal));
        Assert.Equal(
            expected.Select(mistake => (mistake.Id, mistake.Underlined)),
            ours.Select(fault => (fault.Id, text[fault.Location.SourceSpan.Start..fault.Location.SourceSpan.End])));
        Assert.All(expected.Zip(ours), pair => Assert.Contains(pair.First.Advice, pair.Second.GetMessage(null), StringComparison.Ordinal));
        Assert.All(found.Where(fault => fault.Severity == DiagnosticSeverity.Error), error => Assert.Contains(Line(error), ours.Select(Line)));

        var mended = attempt.Mistakes.Aggregate(text, (source, mistake) => source.Replace(mistake.Wrong, mistake.Right, StringComparison.Ordinal));
        var sum = string.Join(" + ", attempt.Models.Select(model => $"{model}.Solve(new() {{ Gap = 1e-8 }}).Objective!.Value"));
        var build = new Build(mended, $"{attempt.Extra} public static class Entry {{ public static double Run() => {sum}; }}");
        Assert.Empty(await build.Diagnostics());
        Assert.Equal(attempt.Total, Build.Run<double>(build.Output), 1e-6);

        static int Line(Diagnostic diagnostic) => diagnostic.Location.GetLineSpan().StartLinePosition.Line;
    }

    /// <summary>The sum of the optima of some models, and the C# that makes each.</summary>
    private sealed record Attempt(double Total, params string[] Models)
    {
        public Mistake[] Mistakes { get; init; } = [];

        /// <summary>Rules that keep the optimum from being trivial.</summary>
        public string Extra { get; init; } = "";
    }

    /// <summary>A diagnostic and the edit that follows its advice. Without an id it is only an edit.</summary>
    private sealed record Mistake(string Id, string Underlined, string Advice, string Wrong, string Right);
}
