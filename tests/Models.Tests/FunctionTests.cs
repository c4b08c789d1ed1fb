namespace OnOffQp.Tests;

/// <summary>Maxima, roots and piecewise-linear functions, against closed forms and enumeration of their pieces.</summary>
public class FunctionTests
{
    private const double Infinity = double.PositiveInfinity;

    [Fact]
    public void A_maximum_is_minimised_and_a_minimum_maximised()
    {
        double[] target = [3, 1];
        Close.To(0.25 + 2.5, new Plain(m => (m.X - target).SumOfSquares() + m.X.Max()).Optimum());
        Close.To(0.25 - 1.5, new Plain(m => (m.X - target).SumOfSquares() - m.X.Min()).Optimum());
        Close.To(1.5 + 2, new Plain(m => m.X[0].Square() + new[] { m.X[0], 4 - (2 * m.X[0]), 1 }.Max() + 0.5).Optimum());
        Close.To(4, new Plain(m => (m.X[0] - target[0] + (m.X - m.X) + new[] { 0, 4 }).Square().Max()).Optimum(), 1e-5);
    }

    [Fact]
    public void Functions_nest_where_the_whole_is_convex()
    {
        double[] target = [2, -2];
        Close.To(2, new Plain(m => (m.X - target).SumOfSquares() + m.X.Max(0).SumOfSquares()).Optimum());
        Close.To(2, new Plain(m => (m.X - target).SumOfSquares() + m.X.Min(0).SumOfSquares()).Optimum());
        Close.To(2, new Plain(m => (m.X - target).SumOfSquares(), m => [m.X.Abs().Max() <= 1]).Optimum());
        Close.To(4, new Plain(m => (m.X - target).SumOfSquares() + (2 * (m.X.Abs() - 1).Max(0).Sum()) + 2).Optimum());
        Close.To(1.75 - 3, new Plain(m => (m.X[0] - 2).Square() + (m.Z[0] * m.X[0].Abs()) - (3 * m.Z[0])).Optimum());
    }

    [Fact]
    public void A_running_maximum_is_linear_in_size_up_to_the_limit()
    {
        Plain Nested(int depth) => new(m => Enumerable.Range(0, depth).Aggregate(m.X[0].Abs(), (peak, _) => (peak + 1).Max(peak - 1)));
        Close.To(400, Nested(400).Solve().Objective);
        Close.Refused(() => Nested(600).Solve(), "nested more than 500 deep");
    }

    [Fact]
    public void A_norm_is_a_cone_and_under_a_number_a_plain_quadratic_row()
    {
        double[] target = [3, 4];
        Close.To(0.25 + 4.5, new Plain(m => (m.X - target).SumOfSquares() + m.X.Norm()).Optimum(), 1e-5);
        Close.To(5 - 1, new Plain(m => (m.X - target).Norm(), m => [m.X.Norm() <= m.Z[0]]).Optimum(), 1e-5);
        Close.To(4, new Plain(m => (m.X.SumOfSquares() + 25).Sqrt() - (0.6 * m.X[0])).Optimum(), 1e-5);

        var ball = new Plain(m => (m.X - target).SumOfSquares(), m => [-2 * m.X.Norm() >= -4]);
        Close.To(9, ball.Optimum(), 1e-5);
        Assert.False(Assert.Single(Building.CompiledModel.Of(ball).Problem.QuadraticRows).IsCone);

        // The radius is −side / 2, and the objective (5 − radius)².
        Close.To(3, ball.Solve(Close.Exact).Rules[0].Price, 1e-4);
    }

    [Fact]
    public void The_root_of_a_block_is_traded_against_holdings()
    {
        // With the budget on k equal items the norm is 1 / √k.
        var result = new Sketch(m => m.Norm.Sqrt() + (0.1 * m.On.Sum()), m => [m.W.Sum() == 1]).Solve(new() { Gap = 1e-6 });
        Close.To(Enumerable.Range(1, 4).Min(k => (1 / Math.Sqrt(k)) + (0.1 * k)), result.Objective, 1e-5);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(Infinity)]
    public void A_piecewise_function_of_any_shape_is_exact(double most)
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            (double X, double Y)[] points = [.. Enumerable.Range(0, random.Next(2, 6)).Select(k => ((3.0 * k) - 5, (double)random.Next(-4, 5)))];
            var (weight, level, isRule) = (random.Next(-2, 3), random.Next(-2, 3), seed % 3 == 0);
            var model = new Plain(
                m => (m.X - 1).SumOfSquares() + (weight * (m.X[0] - (seed % 2 * m.X[1])).Piecewise(points)),
                m => isRule ? [m.X[1].Piecewise(points) == level] : [])
            { Least = -most, Most = most };

            var pieces = points.Zip(points[1..], (from, to) => (
                Line: (Func<double, double>)(x => from.Y + ((to.Y - from.Y) * (x - from.X) / (to.X - from.X))),
                From: from == points[0] ? -Infinity : from.X,
                To: to == points[^1] ? Infinity : to.X)).ToList();
            var best = pieces.SelectMany(cost => pieces.Select(rule => DirectQp.Minimum(
                [(-most, most), (-most, most)],
                x => Math.Pow(x[0] - 1, 2) + Math.Pow(x[1] - 1, 2) + (weight * cost.Line(x[0] - (seed % 2 * x[1]))),
                (x => x[0] - (seed % 2 * x[1]), cost.From, cost.To),
                (x => x[1], rule.From, rule.To),
                (x => isRule ? rule.Line(x[1]) : level, level, level)))).Min();
            Assert.Equal(best, model.Optimum(), 1e-5);
        }
    }

    [Fact]
    public void A_convex_piecewise_cost_needs_no_switch()
    {
        var model = new Plain(m => m.X.Piecewise((0m, 1m), (1m, 0m), (3m, 1m), (4m, 5m)).Sum());
        Close.To(0, model.Optimum());
        Assert.DoesNotContain(Building.CompiledModel.Of(model).Layout.Auxiliaries.Values, helper => helper.IsInteger);
    }

    [Fact]
    public void A_conflict_names_the_rule_and_the_bounds_that_its_helpers_rest_on()
    {
        string Conflict(Func<Plain, Constraint> rule) => new Plain(m => 0, m => [rule(m)]) { Least = 2, Most = 3 }.Solve().Conflict.ToString();
        Assert.Equal("Rules[0]; the minimum of X[0]", Conflict(m => m.X[0].Max(m.Z[1]).Max(m.Z[2]) + m.Z[0] <= 1));
        Assert.Equal("Rules[0]; the minimum of X[0], [1]", Conflict(m => m.X.Norm() <= 1.5 + m.Z[0]));
        Assert.Equal("Rules[0]; the maximum of X[1]", Conflict(m => m.X[1].Piecewise((0, 1), (2.5, 1), (4, 2)) >= 1.9));
    }

    [Fact]
    public void What_bends_the_wrong_way_is_refused_by_member()
    {
        Close.Refused(() => new Plain(m => -m.X.Max()).Solve(), "Plain.Objective", "Max or Min that holds X[");
        Close.Refused(() => new Plain(m => 0, m => [(m.Z.Sum() * 1 + m.X).Min() <= 1]).Solve(), "Plain.Rules", "Max or Min");
        Close.Refused(() => new Plain(m => 0, m => [m.X.Norm() >= 1]).Solve(), "square root that holds");
        Close.Refused(() => new Plain(m => m.X[0].Sqrt()).Solve(), "Sqrt takes a block or a sum of squares");
        Close.Refused(() => new Plain(m => (m.X.SumOfSquares() - 1).Sqrt()).Solve(), "Sqrt takes a block or a sum of squares");
        Close.Refused(() => new Plain(m => (m.X * m.X).Abs().Sum() * m.X[0]).Solve(), "is quadratic");
        Close.Refused(() => new Plain(m => m.X[0].Piecewise((0, 0), (0, 1))).Solve(), "(0, 1) of Piecewise", "For a jump");
        Close.Refused(() => new Plain(m => m.X[..0].Max()).Solve(), "at least one expression");
    }

    [Fact]
    public void Decimals_and_whole_numbers_of_any_type_are_numbers()
    {
        (byte b, short s, uint u, long l, ulong ul, float f, char c) = (1, 2, 3, 4, 5, 6, '\a');
        Close.To(28 + 0.25, new Plain(
            m => (0.5m * (m.X * 2m - 1m).SumOfSquares() / 2m) + (m.X[0] * 0m) + b + s + u + l + ul + f + c + (b * m.Z[0] / l * ul),
            m => [m.X.Dot([1m, 0m]) >= 1m, .. m.X / 4m <= 2.5m]).Optimum());
    }

    [Fact]
    public void An_infinite_side_is_no_constraint()
    {
        var result = new Sketch(m => m.Norm - m.W.Dot(m.Gain), m => [.. m.W.SumBy(m.Group) <= m.Cap, m.Norm <= Infinity, m.X >= -Infinity])
        {
            Cap = [Infinity, 1, Infinity, 0],
        }.Solve(Close.Exact);
        Close.To([1, 0, -0.5, -1], result.W.Values);
        Assert.Equal((Infinity, 0), (result.Rules[0].Slack, result.Rules[0].Price));
        Close.Refused(() => new Plain(m => 0, m => [m.X[0] >= Infinity]).Solve(), "Plain.Rules", "infinite");
        Close.Refused(() => new Sketch(m => m.W.Dot(m.Gain)) { Gain = [1, Infinity, 0, 0] }.Solve(), "Gain[b] is infinite");
    }
}
