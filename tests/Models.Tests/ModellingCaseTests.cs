using Samples;

namespace OnOffQp.Tests;

/// <summary>Small models of the kinds that users of other optimisers trip over, with answers in closed form.</summary>
public partial class ModellingCaseTests
{
    [Fact]
    public void A_limit_on_holdings_leaves_exact_zeros()
    {
        var basket = Basket.Of(Basket.Diagonal(1, 2, 4, 8));
        var result = (basket with { MaxHoldings = 2 }).Solve(Close.Exact);
        Close.To([2.0 / 3, 1.0 / 3, 0, 0], result.Weight.Values);
        Assert.Equal([0L, 0L], result.Weight.Values.Skip(2).Select(BitConverter.DoubleToInt64Bits));
        Close.To(1, (basket with { MaxHoldings = 1 }).Solve().Objective);
        Close.To(8.0 / 15, (basket with { MaxHoldings = 9 }).Solve().Objective);
        Assert.Equal(SolveStatus.Infeasible, (basket with { MaxHoldings = 0 }).Solve().Status);
    }

    [Theory]
    [InlineData(12, 0.475, 0.05)]
    [InlineData(100, 0.5, 0)]
    public void A_small_weight_goes_to_its_minimum_or_to_zero(double variance, double large, double small) =>
        Close.To([large, large, small], Basket.Of(Basket.Diagonal(1, 1, variance), least: 0.05).Solve(Close.Exact).Weight.Values);

    [Fact]
    public void An_infeasible_model_names_its_three_rules()
    {
        var result = (Basket.Of(Basket.Sampled(8, 20, 1), most: 0.15) with { MaxHoldings = 5 }).Solve();
        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Equal(["Budget", "Size", "the maximum of Weight"], result.Conflict.Select(rule => rule.ToString().Split('[')[0]));
        Assert.Contains("Infeasible", Assert.Throws<InvalidOperationException>(() => result.Weight).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Ten_tenths_make_one()
    {
        var result = (Basket.Of(Basket.Sampled(12, 30, 1), most: 0.1) with { MaxHoldings = 10 }).Solve();
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Close.To([0, 0, .. Enumerable.Repeat(0.1, 10)], result.Weight.Values.Order());
        Assert.Empty(result.Conflict);
    }

    [Fact]
    public void Infeasibility_is_found_though_the_relaxation_is_feasible()
    {
        var basket = Basket.Of(Basket.Diagonal(1, 2, 3, 4), least: 0.4, most: 0.45);
        Assert.Equal(SolveStatus.Infeasible, basket.Solve().Status);
        Assert.NotNull(basket.Solve(new() { RootOnly = true }).Bound);
    }

    [Fact]
    public void An_item_with_crossed_bounds_is_off_with_a_warning()
    {
        var result = (Basket.Of(Basket.Diagonal(1, 1, 1), most: 0.6) with { Least = [0, 0.7, 0] }).Solve(Close.Exact);
        Close.To([0.5, 0, 0.5], result.Weight.Values);
        Assert.False(result.Held["B"]);
        Assert.StartsWith("Weight[B] is always off", Assert.Single(result.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.01, 0)]
    public void A_least_count_warns_unless_there_is_a_minimum(double least, int warnings)
    {
        var result = (Basket.Of(Basket.Sampled(8, 20, 1), least) with { Rules = basket => [basket.Held.Sum() >= 6] }).Solve();
        Assert.True(result.Held.Values.Count(held => held) >= 6);
        Assert.Equal(warnings, result.Warnings.Count(warning => warning.Contains("can be on at zero", StringComparison.Ordinal)));
    }

    [Fact]
    public void Long_and_short_positions_share_a_gross_limit()
    {
        var result = new Sketch(m => m.Norm - m.W.Dot([3, 1, -1, -2]), m => [m.W.Sum() == 0, m.W.Abs().Sum() <= 1, m.On.Sum() <= 2])
            .Solve(Close.Exact);
        Close.To([0.5, 0, 0, -0.5], result.W.Values);
        Close.To(-2, result.Objective);
    }

    [Theory]
    [InlineData(0.001, new[] { 0.25, 0.25, 0.25, 0.25 })]
    [InlineData(0.01, new[] { 0.25, 0.3, 0.2, 0.25 })]
    [InlineData(0.03, new[] { 0.4, 0.3, 0.2, 0.1 })]
    public void Off_means_unchanged(double fee, double[] weights)
    {
        var model = new Evening { Fee = fee };
        var result = model.Solve(Close.Exact);
        Close.To(weights, result.Weight.Values);
        Assert.All(result.Traded, traded => Assert.Equal(traded.Value, result.Weight[traded.Key] != model.Holding[traded.Key]));
    }

    [Theory]
    [InlineData(1e9)]
    [InlineData(null)]
    public void A_huge_or_missing_bound_does_not_leak_through_the_switch(double? most)
    {
        var result = new FixedCharge { Most = most }.Solve(Close.Exact);
        Assert.True(result.On);
        Close.To([5, 3], [result.X, result.Objective!.Value]);
    }

    [Theory]
    [InlineData(1, 0.8, new[] { 0, 0, 0.2 })]
    [InlineData(2, 0, new[] { -1000.0, 1000, 0 })]
    public void Least_squares_needs_no_bound_on_coefficients(int size, double residual, double[] coefficients)
    {
        var result = new Fit { Size = size }.Solve(Close.Exact);
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Close.To(residual, result.Objective);
        Close.To(coefficients, result.Coefficient.Values);
    }

    [Fact]
    public void A_unit_that_stops_must_rest()
    {
        var (cheap, dear) = (new Unit("Cheap", 10, 100, 10, 0.01, Rest: 2, StartsOn: true), new Unit("Dear", 10, 100, 30, 0.01));
        var result = new UnitCommitment { Units = [cheap, dear], Demand = [60, 60, 0, 50] }.Solve(Close.Exact);
        Close.To(2797, result.Cost);
        Close.To([0, 50], [result.Power[cheap, 3], result.Power[dear, 3]]);
    }

    [Model]
    private sealed partial class Evening
    {
        [Index] public int Names { get; } = 4;
        [Data(nameof(Names))] public double[] Holding { get; } = [0.4, 0.3, 0.2, 0.1];
        public double Fee { get; init; }
        [Binary(nameof(Names))] public partial Variables Traded { get; }
        [OnOff(nameof(Traded), WhenOff = nameof(Holding))] public partial Variables Weight { get; }
        [DiagonalBlock(nameof(Weight), Around = 0.25)] public partial Quadratic Distance { get; }
        [Minimize] Quadratic Objective => Distance + Fee * Traded.Sum();
        [Constraint] Constraint Budget => Weight.Sum() == 1;
    }

    [Model]
    private sealed partial class FixedCharge
    {
        public double? Most { get; init; }
        [Binary] public partial Variable On { get; }
        [OnOff(nameof(On), MaxWhenOn = nameof(Most))] public partial Variable X { get; }
        [Minimize] Quadratic Objective => (X - 5).Square() + 3 * On;
    }

    [Model]
    private sealed partial class Fit
    {
        [Index] public int Rows { get; } = 3;
        [Index] public int Columns { get; } = 3;
        [Data(nameof(Rows), nameof(Columns))] public double[,] Table { get; } = { { 1, 1, 0 }, { 0, 0.001, 1 }, { 0, 0, 2 } };
        [Data(nameof(Rows))] public int[] Response { get; } = [0, 1, 0];
        public int Size { get; init; }
        [Binary(nameof(Columns))] public partial Variables Chosen { get; }
        [OnOff(nameof(Chosen))] public partial Variables Coefficient { get; }
        [Minimize, SquaresBlock(nameof(Coefficient), nameof(Table), nameof(Response))] public partial Quadratic Residual { get; }
        [Constraint] Constraint Limit => Chosen.Sum() <= Size;
    }
}
