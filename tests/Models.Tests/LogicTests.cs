using Limit = (System.Func<double[], double> Value, double Lower, double Upper);

namespace OnOffQp.Tests;

/// <summary>Logic and products with switches, against enumeration of what they say in plain C#.</summary>
public class LogicTests
{
    private const double Infinity = double.PositiveInfinity;

    [Theory]
    [InlineData(3)]
    [InlineData(Infinity)]
    public void Random_formulas_mean_what_they_say(double most)
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            var (rule, bonus, gate) = (RandomRule(random, 3), RandomTest(random, 2), RandomTest(random, 1));
            double[] c = [.. new int[8].Select(_ => Math.Round((4 * random.NextDouble()) - 2, 2))];
            var model = new Plain(
                m => (m.X - c[..2]).SumOfSquares() + m.Z.Dot(c[2..5]) + (c[5] * bonus.Of(m)) + (gate.Of(m) * ((c[6] * m.X[0]) + (c[7] * m.X[1]) + 1)),
                m => [rule.Of(m)])
            { Least = -most, Most = most };
            var best = DirectQp.Patterns(3).SelectMany(z => rule.Ways(z).Select(limits => DirectQp.Minimum(
                [(-most, most), (-most, most)],
                x => Math.Pow(x[0] - c[0], 2) + Math.Pow(x[1] - c[1], 2) + DirectQp.Dot(c[2..5], z.Select(on => (double)on))
                    + (bonus.Holds(z) ? c[5] : 0) + (gate.Holds(z) ? (c[6] * x[0]) + (c[7] * x[1]) + 1 : 0),
                limits))).Append(Infinity).Min();
            Assert.Equal(best, model.Optimum(), 1e-5);
        }
    }

    [Fact]
    public void A_quadratic_rule_can_hang_on_a_switch()
    {
        Plain At(double reward) => new(m => (m.X - 2).SumOfSquares() - (reward * m.Z[0]), m => [m.Z[0].Implies(m.X.SumOfSquares() <= 2)]);
        Close.To([0, 2 - 3], [At(1).Optimum(), At(3).Optimum()], 1e-5);
    }

    [Fact]
    public void Rules_hang_on_switches_key_by_key()
    {
        // Without rules the best weights are (1.5, 0.5, −0.5, −1).
        double[] Best(Func<Sketch, IEnumerable<Constraint>> rules) =>
            [.. new Sketch(m => m.Norm - m.W.Dot(m.Gain), rules).Solve(Close.Exact).W.Values];
        Close.To([1.5, 0.8, 0, 0], Best(m => m.On.Implies(m.W >= 0.8)));
        Close.To([1.5, 0.5, 0, 0], Best(m => m.On["a"].Implies(m.W >= 0)));
        Close.To([1.5, 0, 0, -1], Best(m => m.On[1..].Implies(!m.On[..^1])));
        Close.To([1.5, 0.8, -0.8, -1], Best(m => m.W <= -0.8 | m.W >= 0.8));
        Close.To([1, 0.5, -0.5, -0.7], Best(m => -0.7 <= m.W <= 1));
        Close.To([1.5, 0, 0, 0], Best(m => [m.Items.Count(item => m.On[item] == true) <= 1]));
    }

    [Fact]
    public void A_switch_times_its_own_variable_adds_nothing_and_a_convex_form_in_switches_is_kept()
    {
        var own = new Sketch(m => m.Norm - (m.W * m.On).Dot(m.Gain));
        Close.To(-3.75, own.Solve(Close.Exact).Objective);
        Assert.Empty(Building.CompiledModel.Of(own).Layout.Auxiliaries);

        var form = new Plain(m => m.Z.Dot(new[,] { { 2, 1, 0 }, { 1, 2, 0 }, { 0, 0, 1 } } * m.Z) - m.Z.Dot([3, 4, 2]));
        Close.To(-3, form.Optimum());
        Assert.Empty(Building.CompiledModel.Of(form).Layout.Auxiliaries);
    }

    [Fact]
    public void A_product_with_a_switch_may_be_set_equal() =>
        Close.To(1 + 4 + 1, new Plain(m => m.X.SumOfSquares() + m.Z.Sum(), m => [m.Z[0] * m.X[0] == 1, !m.Z[1] * m.X[1] == -2]).Optimum());

    [Fact]
    public void A_test_of_a_switch_allows_for_rounding() =>
        Close.To(-1, new Plain(m => m.Z[1] - m.Z[0], m => [(0.1 * m.Z[0]) + 0.2 <= 0.3 | m.Z[1]]).Optimum());

    [Fact]
    public void A_conflict_names_the_rules_and_bounds_and_no_helper()
    {
        var model = new Plain(m => m.X.Sum(), m => [m.Z[0] | m.Z[1], m.Z[0].Implies(m.X[0] >= 5), m.X[1] <= 0, m.Z[1] * m.X[1] >= m.Z[1]]);
        Assert.Equal("Rules[0], [1], [2], [3]; the maximum of X[0]", (model with { Least = -3, Most = 3 }).Solve().Conflict.ToString());
    }

    [Fact]
    public void A_rule_in_parts_has_one_slack_and_one_price()
    {
        var result = new Plain(
            m => (m.X - 3).SumOfSquares(),
            m => [0 <= m.X[0] <= 1, m.Z[0].Implies(m.X[1] <= 2.5), m.Z[0] & !m.Z[1], m.Z[1].Implies(m.X[1] <= 0)]).Solve(Close.Exact);
        Close.To([0, -4, 0, -1], result.Rules.Take(2).SelectMany(rule => new[] { rule.Slack, rule.Price }), 1e-5);
        Assert.Equal((Infinity, 0), (result.Rules[3].Slack, result.Rules[3].Price));
    }

    [Fact]
    public void What_is_no_switch_is_refused()
    {
        Close.Refused(() => new Plain(m => !m.Z.Sum()).Solve(), "Plain.Objective", "! takes a switch", "Z[0] + Z[1] + Z[2]");
        Close.Refused(() => new Plain(m => 0, m => [(m.X[0] >= 1).Implies(m.Z[0])]).Solve(), "Implies takes a switch", "X[0] - 1 >= 0");
        Close.Refused(() => new Plain(m => 0, m => [m.X[0]]).Solve(), "without a comparison");
    }

    private static Test RandomTest(Random random, int depth)
    {
        if (depth == 0 || random.Next(4) == 0)
        {
            var k = random.Next(3);
            return random.Next(2) == 0 ? new(m => m.Z[k], z => z[k] == 1) : new(m => !m.Z[k], z => z[k] == 0);
        }

        var (a, b) = (RandomTest(random, depth - 1), RandomTest(random, depth - 1));
        return random.Next(3) switch
        {
            0 => new(m => a.Of(m) & b.Of(m), z => a.Holds(z) && b.Holds(z)),
            1 => new(m => a.Of(m) | b.Of(m), z => a.Holds(z) || b.Holds(z)),
            _ => new(m => !(a.Of(m) && b.Of(m)), z => !(a.Holds(z) && b.Holds(z))),
        };
    }

    private static Rule RandomRule(Random random, int depth)
    {
        var (test, other, slope, side) = (RandomTest(random, 2), RandomTest(random, 1), random.Next(-2, 3), random.Next(-2, 3));
        var (a, b) = depth > 0 ? (RandomRule(random, depth - 1), RandomRule(random, depth - 1)) : default;
        double Row(double[] x) => x[0] + (slope * x[1]);
        return (depth > 0 ? random.Next(5, 8) : random.Next(5)) switch
        {
            0 => new(m => m.X[0] + (slope * m.X[1]) <= side, _ => [[(Row, -Infinity, side)]]),
            1 => new(m => m.X[0] + (slope * m.X[1]) >= side, _ => [[(Row, side, Infinity)]]),
            2 => new(m => m.X[0] + (slope * m.X[1]) == side, _ => [[(Row, side, side)]]),
            3 => new(m => test.Of(m), z => test.Holds(z) ? [[]] : []),
            4 => new(m => test.Of(m).Implies(other.Of(m)), z => !test.Holds(z) || other.Holds(z) ? [[]] : []),
            5 => new(m => a.Of(m) & b.Of(m), z => from left in a.Ways(z) from right in b.Ways(z) select (Limit[])[.. left, .. right]),
            6 => new(m => a.Of(m) | b.Of(m), z => a.Ways(z).Concat(b.Ways(z))),
            _ => new(m => test.Of(m).Implies(a.Of(m)), z => test.Holds(z) ? a.Ways(z) : [[]]),
        };
    }

    private sealed record Test(Func<Plain, Linear> Of, Func<int[], bool> Holds);

    /// <summary>A rule, and for given switches each set of limits that meets it.</summary>
    private sealed record Rule(Func<Plain, Constraint> Of, Func<int[], IEnumerable<Limit[]>> Ways);
}
