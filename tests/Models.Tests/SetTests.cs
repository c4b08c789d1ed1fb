using System.Globalization;

namespace OnOffQp.Tests;

/// <summary>Several sets, ranges, defaults, and records as keys.</summary>
public partial class SetTests
{
    private static readonly Arc[] Roads = [new("s", "m", 1, 9), new("m", "t", 1, 9), new("s", "t", 4, 9)];

    [Fact]
    public void Parts_and_sums_of_three_sets_hold_the_right_entries()
    {
        var result = new Cube().Solve(Close.Exact);
        Close.To(121, result.X["b", Shift.Night, 1]);
        Close.To([20, 21, 120, 121], result.Value(m => m.X[.., Shift.Night, ..]));
        Close.To([101, 111, 121], result.Value(m => m.X["b", .., ^1]));
        Close.To([100, 101, 110, 111, 120, 121], result.Value(m => m.X.Row("b")));
        Close.To([1, 21, 41, 201, 221, 241], result.Value(m => m.X.RowSums()));
        Close.To([100, 102, 120, 122, 140, 142], result.Value(m => m.X.ColumnSums()));
        Close.To([10, 10, 10, 10], result.Value(m => m.X[.., 1.., 0] - m.X[.., ..^1, 0]));
        Close.To([0, 0, 0, 0], result.Value(m => (m.X[1.., 1.., ..] - m.Target).Row("b")));
        Close.To([10, 12, 20, 21, 210, 212, 120, 121], result.Value(m => m.X.SumBy((Shift shift) => shift == Shift.Night)));
        Close.To([-100, -100, -100], result.Value(m => (new[,] { { 1, -1 } } * m.X)[0, .., 1]));
        Close.To(2 * 20, result.Value(m => m.X.Only("a").Column(0).Dot(shift => shift == Shift.Night ? 2 : 0)));
    }

    [Fact]
    public void A_range_takes_the_data_of_its_keys_and_must_fit()
    {
        var ramped = new Sketch(m => m.Norm - m.W.Dot(m.Gain), m => m.W[1..] - m.W[..^1] == m.Gain).Solve(Close.Exact).W.Values.ToArray();
        Close.To([1, -1, -2], ramped[1..].Zip(ramped, (later, earlier) => later - earlier));
        Close.Refused(() => new Sketch(m => (m.W[1..] - m.W).Sum()).Solve(), "is over Items, but is used over Items[1..^0]");
        Close.Refused(() => new Sketch(m => (m.W[1..] - m.W[2..]).Sum()).Solve(), "The index sets must match");
        Close.Refused(() => new Sketch(m => m.W[2..9].Sum()).Solve(), "the range 2..9 does not fit the 4 keys of Items");
        Close.Refused(() => new Sketch(m => m.W[^5]).Solve(), "Items has no key '^5'");
    }

    [Fact]
    public void Blocks_over_two_sets_are_those_of_each_period()
    {
        var model = new Periods();
        var result = model.Solve(Close.Exact);
        double[] At(int t) => [result.X[0, t], result.X[1, t]];
        Close.To([.. model.Covariance.Select((q, t) => DirectQp.Form(q, [.. At(t).Select(x => x - 0.1)]))], result.Risk.Values);
        Close.To(Enumerable.Range(0, 3).Sum(t => Math.Pow(At(t)[0] + (2 * At(t)[1]) - model.Wanted[t], 2)), result.Miss);
        Close.To([.. Enumerable.Range(0, 3).Select(t => (2 * Math.Pow(At(t)[0] - At(t)[1], 2)) + DirectQp.Dot(At(t), At(t)))], result.Spread.Values);

        var best = Enumerable.Range(0, 3).Sum(t => DirectQp.Patterns(2).Min(on => (0.3 * on.Sum()) + DirectQp.Minimum(
            [(0, on[0]), (0, on[1])],
            x => ((t + 1) * DirectQp.Form(model.Covariance[t], [x[0] - 0.1, x[1] - 0.1])) + Math.Pow(x[0] + (2 * x[1]) - model.Wanted[t], 2))));
        Close.To(best, result.Objective);
    }

    [Fact]
    public void A_balance_of_groups_covers_every_node()
    {
        // The two ways have equal resistance only when 4 of the 6 go through m: 2·4² + 4·2².
        var network = new Network(["s", "m", "t", "far"], Roads, new() { ["s"] = 6, ["t"] = -6 });
        var result = network.Solve(Close.Exact);
        Close.To([4, 4, 2], result.Flow.Values);
        Assert.Equal(4, result.Balance.Count);
        Assert.Empty(result.Warnings);
        Assert.Equal(SolveStatus.Infeasible, (network with { Supply = new() { ["far"] = 1 } }).Solve().Status);
        Close.Refused(() => (network with { Nodes = ["s", "t"] }).Solve(), "Nodes has no key 'm'");
    }

    [Fact]
    public void A_bound_that_a_key_leaves_null_does_not_exist() => Close.To(
        [9, 9, 91],
        new Network(["s", "m", "t"], [.. Roads[..2], Roads[2] with { Cap = null }], new() { ["s"] = 100, ["t"] = -100 })
            .Solve(Close.Exact).Flow.Values);

    [Fact]
    public void A_default_does_not_hide_a_misspelt_key() =>
        Assert.StartsWith(
            "Supply has an entry for 'S'",
            Assert.Single(new Network(["s", "m", "t"], Roads, new() { ["S"] = 0 }).Solve().Warnings),
            StringComparison.Ordinal);

    [Fact]
    public void Keys_have_short_names()
    {
        var conflict = new Network(["s", "m", "t"], Roads, new() { ["s"] = 20, ["t"] = -20 }).Solve().Conflict;
        Assert.Contains("s_t", Assert.Single(conflict, rule => rule.Kind == ConflictKind.Maximum).Keys);
        Assert.Equal(["s", "m"], Data.ShortNames.Of(Roads[..2]));
        Assert.Equal(["#0", "#1"], Data.ShortNames.Of([new object(), new object()]));
        Assert.Equal(["#0", "#1"], Data.ShortNames.Of([Roads[0], Roads[0] with { Cap = 1 }]));
    }

    [Fact]
    public void Keys_have_the_same_names_in_any_culture()
    {
        (var culture, CultureInfo.CurrentCulture) = (CultureInfo.CurrentCulture, new("de-DE"));
        try
        {
            Assert.Equal(["(1.5, a)", "(1.5, b)"], Data.ShortNames.Of([(1.5, "a"), (1.5, "b")]));
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    [Fact]
    public void Groups_of_one_set_among_several_meet_computed_data()
    {
        var result = new Crews().Solve(Close.Exact);
        Close.To([2, 2, 1, 1, 0, 0], result.Hours.Values);
        Close.To(10, result.Weighted);
    }

    internal enum Shift
    {
        Early,
        Late,
        Night,
    }

    internal sealed record Arc(string From, string To, double Resistance, decimal? Cap);

    internal sealed record Crew(string Name, Shift Shift);

    [Model]
    private sealed partial class Crews
    {
        [Index] public Crew[] All { get; } = [new("a", Shift.Late), new("b", Shift.Night), new("c", Shift.Night)];
        [Index] public int Days { get; } = 2;
        [Data(nameof(Shift), Default = 1)] static Dictionary<Shift, int> Cap => new() { [Shift.Late] = 2 };
        [Continuous(nameof(All), nameof(Days), Min = 0)] public partial Variables Hours { get; }
        [Maximize] Linear Work => Hours.Dot(crew => crew.Name == "c" ? 1 : 2);
        public Linear Weighted => Hours.SumBy(crew => crew.Shift).Dot(Cap);
        [Constraint] Constraints Limit => Hours.SumBy(crew => crew.Shift) <= Cap;
    }

    [Model]
    private sealed partial class Cube
    {
        [Index] public string[] Sites { get; } = ["a", "b"];
        [Index] public int Days { get; } = 2;

        [Data(nameof(Sites), nameof(Shift), nameof(Days))]
        public int[,,] Target { get; } = { { { 0, 1 }, { 10, 11 }, { 20, 21 } }, { { 100, 101 }, { 110, 111 }, { 120, 121 } } };

        [Continuous(nameof(Sites), nameof(Shift), nameof(Days))] public partial Variables X { get; }
        [Minimize] Quadratic Distance => (X - Target).SumOfSquares() + (0 * X.Dot(day => day + 0.5));
    }

    [Model]
    private sealed partial class Periods
    {
        [Index] public int Assets { get; } = 2;
        [Index] public int Times { get; } = 3;
        [Index] public int One { get; } = 1;
        [Data(nameof(Times))] public double[] Wanted { get; } = [0.2, 1.5, 4];
        [Data(nameof(One), nameof(Assets))] public double[][] Yield { get; } = [[1, 2]];
        [Data(nameof(Assets), nameof(One))] public double[][] Loadings { get; } = [[1], [-1]];
        [Data(nameof(One))] public double[] Variance { get; } = [2];

        [Data(nameof(Times), nameof(Assets), nameof(Assets))]
        public double[][,] Covariance { get; } = [.. Enumerable.Range(0, 3).Select(seed => Basket.Sampled(2, 5, seed))];

        [Binary(nameof(Assets), nameof(Times))] public partial Variables On { get; }
        [OnOff(nameof(On), MinWhenOn = 0, MaxWhenOn = 1)] public partial Variables X { get; }
        [QuadraticBlock(nameof(X), nameof(Covariance), Around = 0.1)] public partial Quadratics Risk { get; }
        [SquaresBlock(nameof(X), nameof(Yield), nameof(Wanted))] public partial Quadratic Miss { get; }
        [FactorBlock(nameof(X), nameof(Loadings), nameof(Variance), 1)] public partial Quadratics Spread { get; }
        [Minimize] Quadratic Objective => Risk.Dot(t => t + 1.0) + Miss + (0.3 * On.Sum());
    }

    [Model]
    private sealed partial record Network(
        [property: Index] string[] Nodes, [property: Index] Arc[] Arcs, [property: Data("Nodes", Default = 0)] Dictionary<string, double> Supply)
    {
        [Continuous(nameof(Arcs), Min = 0, Max = nameof(Arc.Cap))] public partial Variables Flow { get; }
        [Minimize, DiagonalBlock(nameof(Flow), nameof(Arc.Resistance))] public partial Quadratic Loss { get; }
        [Constraint] Constraints Balance => Flow.SumBy(arc => arc.From) + 1 - Flow.SumBy(arc => arc.To) - 1 == Supply;
    }
}
