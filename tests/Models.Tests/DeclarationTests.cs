using OnOffQp.Building;
using OnOffQp.Problems;
using Samples;

namespace OnOffQp.Tests;

/// <summary>What attributes can say, each against enumeration of the statement in plain numbers.</summary>
public partial class DeclarationTests
{
    private const double Infinity = double.PositiveInfinity;

    [Theory]
    [InlineData(-0.6, 0.8, 0)]
    [InlineData(-Infinity, Infinity, 0)]
    [InlineData(-Infinity, 0.8, 0.1)]
    [InlineData(-0.1, 0.8, 0)]
    [InlineData(-0.9, 0.3, 0.1)]
    [InlineData(-0.1, 0.6, 0.2)]
    public void A_minimum_size_holds_on_either_side(double least, double most, double whenOff)
    {
        for (var seed = 0; seed < 4; seed++)
        {
            var random = new Random(seed);
            var model = new LongShort(
                Basket.Sampled(4, 10, seed), [.. new int[4].Select(_ => 0.3 * (random.NextDouble() - 0.5))], least, most, whenOff);
            (double, double)[] sides = [(whenOff, whenOff), (whenOff + 0.3, most), (least, Math.Max(whenOff - 0.3, Math.Round(whenOff - 0.3, 9)))];
            var best = DirectQp.Patterns(4, 3).Where(pattern => pattern.Count(side => side > 0) <= 3).Min(pattern => DirectQp.Minimum(
                [.. pattern.Select(side => sides[side])],
                x => DirectQp.Form(model.Covariance, x) - DirectQp.Dot(model.Mean, x),
                (x => x.Sum(), -1, 0.5)));
            var result = model.Solve(Close.Exact);
            Close.To(-best, result.Objective);
            Close.To(-best, model.Solve(new() { TimeLimit = TimeSpan.Zero }, result).Objective);
        }
    }

    [Fact]
    public void A_long_short_quadratic_stays_on_variables_with_a_switch()
    {
        var problem = CompiledModel.Of(new LongShort(Basket.Diagonal(1, 1, 1, 1), [0, 0, 0, 0], -1, 1, 0)).Problem;
        Assert.All(
            Assert.IsType<DenseTerm>(Assert.Single(problem.Objective.Terms)).Variables, index => Assert.True(problem.Variables[index].IsOnOff));
    }

    [Fact]
    public void A_factor_model_of_2000_assets_never_becomes_dense()
    {
        var model = SampleModels.Tracking(stocks: 2000, factors: 20, holdings: 50);
        var before = GC.GetAllocatedBytesForCurrentThread();
        var terms = CompiledModel.Of(model).Problem.Objective.Terms;
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2000 * 2000 * sizeof(double) / 4);
        Assert.Equal(20, Assert.IsType<SquaresTerm>(terms[0]).Rows.Length);
        Assert.Equal(2000, Assert.IsType<DiagonalTerm>(terms[1]).Weights.Count);
    }

    [Theory]
    [InlineData(Relaxation.Auto)]
    [InlineData(Relaxation.Natural)]
    [InlineData(Relaxation.Conic)]
    [InlineData(Relaxation.Hull)]
    public void Pairs_from_literals_and_from_data_add_up_with_weights(Relaxation relaxation)
    {
        var model = new Paired();
        double Cost(double[] v, int i) => (2 * v[0] * v[0]) - (2 * v[0] * v[1]) + (3 * v[1] * v[1])
            + (0.5 * ((v[0] * v[0]) + (2 * model.Cross[i] * v[0] * v[1]) + (v[1] * v[1]))) - (model.Gain[i] * v.Sum());
        var best = Enumerable.Range(0, 3).Sum(i => DirectQp.Patterns(2).Min(on =>
            (0.4 * on.Sum()) + DirectQp.Minimum([(0, on[0]), on[1] == 1 ? (0.2, 1) : (0.1, 0.1)], v => Cost(v, i))));
        Close.To(best, model.Solve(Close.Exact with { Relaxation = relaxation }).Objective);
        Assert.All(CompiledModel.Of(model).Problem.Objective.Terms, term => Assert.IsType<PairsTerm>(term));
    }

    [Fact]
    public void One_switch_governs_many_variables()
    {
        var result = new Shared().Solve(Close.Exact);
        Assert.Equal([false, true], result.Open.Values);
        Close.To([0, 0, 0, 1, 2, 3], result.Flow.Values);
        Close.To([1, 0, 3], result.Local.Values);
        Close.To(2, result.Flow["south", 2021]);
    }

    [Fact]
    public void Whole_lots_are_whole_under_a_cap_on_risk()
    {
        var model = new Lots();
        var best = DirectQp.Patterns(3, 8).Where(lots => !lots.Contains(1)).Select(lots => Array.ConvertAll(lots, lot => (double)lot))
            .Where(x => DirectQp.Form(model.Covariance, x) <= 60 && x.Sum() % 3 == 0).Max(x => DirectQp.Dot(model.Mean, x));
        var result = model.Solve(Close.Exact);
        Close.To(best, result.Objective);
        Assert.All(result.Bought.Values.Append(result.Crates), lots => Assert.True(double.IsInteger(lots)));
        Close.To(60 - DirectQp.Form(model.Covariance, [.. result.Bought.Values]), result.Cap.Slack);
        Assert.Null(result.Absent);
    }

    [Fact]
    public void The_price_in_a_maximised_model_is_the_gain_from_a_higher_limit()
    {
        double At(double turnover) => SampleModels.Rebalancing(turnover).Solve(Close.Exact).Utility;
        Close.Relative((At(0.3001) - At(0.2999)) / 0.0002, SampleModels.Rebalancing(0.3).Solve(Close.Exact).Churn.Price, 1e-3);
    }

    [Fact]
    public void Empty_index_sets_are_allowed()
    {
        var result = new Portfolio { Assets = [], Covariance = new double[0, 0], Mean = [], TargetReturn = 0, MaxHoldings = 1 }.Solve();
        Assert.Equal("Budget", result.Conflict.ToString());
    }

    [Model]
    private sealed partial record LongShort(
        [property: Data("Assets", "Assets")] double[,] Covariance, [property: Data("Assets")] double[] Mean, double Least, double Most, double Rest)
    {
        [Index] public int Assets => Mean.Length;
        [Binary(nameof(Assets))] public partial Variables Held { get; }

        [OnOff(nameof(Held), MinWhenOn = nameof(Least), MaxWhenOn = nameof(Most), WhenOff = nameof(Rest), MinSize = 0.3)]
        public partial Variables Weight { get; }

        [QuadraticBlock(nameof(Weight), nameof(Covariance))] public partial Quadratic Risk { get; }
        [Maximize] Quadratic Objective => Weight.Dot(Mean) - Risk;
        [Constraint] Constraint Size => Held.Sum() <= 3;
        [Constraint] Constraint[] Net => [Weight.Sum() >= -1, Weight.Sum() <= 0.5];
    }

    [Model]
    private sealed partial class Paired
    {
        [Index] public int Sites { get; } = 3;
        [Data(nameof(Sites))] public double[] Cross { get; } = [1, -0.5, 0];
        [Data(nameof(Sites))] public double[] Gain { get; } = [1, 2, 4];
        [Binary(nameof(Sites))] public partial Variables Left { get; }
        [Binary(nameof(Sites))] public partial Variables Right { get; }
        [OnOff(nameof(Left), MinWhenOn = 0, MaxWhenOn = 1)] public partial Variables X { get; }
        [OnOff(nameof(Right), MinWhenOn = 0.2, MaxWhenOn = 1, WhenOff = 0.1)] public partial Variables Y { get; }
        [PairBlock(nameof(X), nameof(Y), 2, -1, 3)] public partial Quadratic Literal { get; }
        [PairBlock(nameof(X), nameof(Y), 1, nameof(Cross), 1)] public partial Quadratic FromData { get; }
        [Minimize] Quadratic Objective => Literal + FromData / 2 - (X + Y).Dot(Gain) + 0.4 * (Left + Right).Sum();
    }

    [Model]
    private sealed partial class Shared
    {
        [Index] public string[] Sites { get; } = ["north", "south"];
        [Index] public int[] Years { get; } = [2020, 2021, 2022];
        [Map(nameof(Years), nameof(Sites))] public string[] Host { get; } = ["south", "north", "south"];
        [Data(nameof(Years))] public double[] Wanted { get; } = [1, 2, 3];
        [Binary(nameof(Sites))] public partial Variables Open { get; }
        [OnOff(nameof(Open), nameof(Sites), nameof(Years))] public partial Variables Flow { get; }
        [OnOff(nameof(Open), Through = nameof(Host))] public partial Variables Local { get; }
        [Minimize] Quadratic Objective => (Flow - Wanted).SumOfSquares() + (Local - Wanted).SumOfSquares();
        [Constraint] Constraint One => Open.Sum() == 1;
    }

    [Model]
    private sealed partial class Lots
    {
        [Index] public char[] Assets { get; } = ['x', 'y', 'z'];
        [Data(nameof(Assets), nameof(Assets))] public double[,] Covariance { get; } = { { 2, 0.5, 0 }, { 0.5, 1, 0.2 }, { 0, 0.2, 6 } };
        [Data(nameof(Assets))] public double[] Mean { get; } = [1.3, 1, 1.1];
        [Binary(nameof(Assets))] public partial Variables Held { get; }
        [OnOff(nameof(Held), MinWhenOn = 2, MaxWhenOn = 7, Whole = true)] public partial Variables Bought { get; }
        [Integer(Min = 0)] public partial Variable Crates { get; }
        [QuadraticBlock(nameof(Bought), nameof(Covariance))] public partial Quadratic Risk { get; }
        [Maximize] Linear Objective() => Bought.Dot(Mean);
        [Constraint] Constraint Cap => Risk <= 60;
        [Constraint] Constraint Packing => Bought.Sum() == 3 * Crates;
        [Constraint] Constraint? Absent => Mean[0] < 0 ? Held[0] == 0 : null;
    }
}
