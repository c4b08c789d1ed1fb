namespace OnOffQp.Tests;

/// <summary>What the generator proves of a body's inputs, on which a prepared model's right to skip the bodies rests.</summary>
public class WatchTests
{
    private const string Additive = "inputs.Additive(ref __FieldOfA(model));", Compared = "inputs.Contents(model.A);", Unknown = "(run), null)";

    [Theory]
    [InlineData("X >= A[0]", Additive)]
    [InlineData("X + 2 * (A[0] - A[1]) / 3 == -A[1] * Table.Length", Additive)]
    [InlineData("(A.Length > 1 ? A[0] : X + 1) * 3 <= 1", Additive)]
    [InlineData("X >= Enumerable.Range(0, 2).Sum(j => Table[j] * A[j])", Additive)]
    [InlineData("X >= A[0] * A[1]", Compared)]
    [InlineData("X >= A[0] * B", Compared)]
    [InlineData("X >= 1 / A[0]", Compared)]
    [InlineData("A[0] * X >= 1", Compared)]
    [InlineData("X >= Math.Abs(A[0])", Compared)]
    [InlineData("X >= (A[0] > 0 ? A[0] : 0)", Compared)]
    [InlineData("X >= (int)A[0]", Compared)]
    [InlineData("X >= A.Max()", Compared)]
    [InlineData("X >= Enumerable.Range(0, 2).Max(j => A[j])", Compared)]
    [InlineData("X >= First", Compared)]
    [InlineData("A[0] is var a ? X >= a * a : null", Compared)]
    [InlineData("X >= Outside.Number", Unknown)]
    [InlineData("X >= Outside.Of(this)", Unknown)]
    [InlineData("X >= DateTime.Now.Second", Unknown)]
    [InlineData("X >= Many[0]", Unknown)]
    [InlineData("X >= Function(1)", Unknown)]
    [InlineData("X >= Counter", Unknown)]
    [InlineData("X >= captured", Unknown)]
    public async Task An_input_is_additive_only_where_that_is_proven(string rule, string expected)
    {
        var build = new Build($$"""
            [Model]
            public sealed partial class Example(double captured)
            {
                static readonly double[] Table = [1, 2];
                public double[] A { get; init; } = [1, 2];
                public double B { get; set; }
                public List<double> Many { get; } = [1];
                public Func<int, double> Function { get; } = _ => 1;
                public double Other() => captured + Table[0];
                double First => A[0];
                double Counter => field++;
                [Continuous] public partial Variable X { get; }
                [Minimize] Quadratic Cost => X.Square();
                [Constraint] Constraint? Rule => {{rule}};
            }

            public static class Outside { public static double Number { get; set; } public static double Of(Example model) => model.B; }
            """);
        Assert.Empty(await build.Diagnostics());
        Assert.Contains(expected, string.Concat(build.Generated), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("public int Prepare() => 1; public double Frontier => 2; public int SolveBest { get; set; }", "")]
    [InlineData("public sealed class Prepared;", "")]
    [InlineData("double Use(Prepared given) => Frontier.Value;", "class Prepared; static class Frontier { public const int Value = 1; }")]
    [InlineData("public object Use() => (Prepare(), SolveBest(2));", "")]
    public async Task A_name_that_the_model_uses_is_left_to_it(string members, string types)
    {
        var build = new Build($$"""
            [Model]
            public sealed partial class Example
            {
                [Continuous] public partial Variable X { get; }
                [Minimize] Quadratic Cost => X.Square();
                {{members}}
            }

            {{types}}
            """);
        Assert.Empty(await build.Diagnostics());
    }
}
