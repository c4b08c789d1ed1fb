namespace OnOffQp.Tests;

/// <summary>What bodies can say, and what is refused at run time where the compiler cannot see it.</summary>
public class ExpressionTests
{
    [Fact]
    public void Products_are_convex_as_a_whole()
    {
        var result = new Sketch(m => (m.X * m.X) + (m.Y * m.Y) - (m.X * m.Y) - (3 * m.Y)).Solve(Close.Exact);
        Close.To([1, 2, -3], [result.X, result.Y, result.Objective!.Value]);
        Close.To(-0.125, new Sketch(m => ((2 * m.X) - 2) * (m.X - 1.5)).Solve(Close.Exact).Objective);
        Close.To(-7.5, new Sketch(m => m.Norm - (0.5 * m.W.SumOfSquares()) - m.W.Dot(m.Gain)).Solve(Close.Exact).Objective);
    }

    [Fact]
    public void What_is_not_convex_is_refused_by_member()
    {
        Close.Refused(() => new Sketch(m => m.X * m.Y).Solve(), "Sketch.Objective", "not convex in X, Y", "-0.5");
        Close.Refused(() => new Sketch(m => m.Gain[3] * m.Norm).Solve(), "Sketch.Objective", "not convex in W[a]");
        Close.Refused(() => new Sketch(m => m.Y, m => [m.Norm >= 1]).Solve(), "Sketch.Rules", "must be concave");
        Close.Refused(() => new Sketch(m => m.Y, m => [m.Norm == 1]).Solve(), "cannot be set equal");
        Close.Refused(() => new Sketch(m => m.Y, m => [m.W.Abs().Sum() >= 1]).Solve(), "absolute value that holds W[", "MinSize");
        Close.Refused(() => new Sketch(m => m.Y, m => [m.X.Abs() == 1]).Solve(), "absolute value that holds X");
        Close.Refused(() => new Sketch(m => (m.X.Abs() - 1).Square()).Solve(), "absolute value that holds X");
    }

    [Fact]
    public void An_absolute_value_of_known_sign_may_stand_anywhere() =>
        Close.To(2, new Sketch(m => m.Y, m => [(-1 - m.Y).Abs() >= 3]).Solve(Close.Exact).Y);

    [Theory]
    [InlineData(1, 3)]
    [InlineData(-2, 3)]
    [InlineData(2, -3)]
    [InlineData(-0.5, -3)]
    public void An_absolute_value_pulls_towards_its_kink(double factor, double kink)
    {
        var result = new Sketch(m => m.Norm + (factor * (m.W["a"] - kink)).Abs() + m.On.Sum() / 100).Solve(Close.Exact);
        var best = Math.Sign(kink) * Math.Abs(factor) / 2;
        Close.To([best, (best * best) + Math.Abs(factor * (best - kink)) + 0.01], [result.W["a"], result.Objective!.Value]);
    }

    [Fact]
    public void Sets_are_checked_even_where_the_lengths_agree()
    {
        Close.Refused(() => new Sketch(m => m.W.Dot(m.Cap)).Solve(), "Cap is over Groups, but is used over Items");
        Close.Refused(() => new Sketch(m => m.Y, m => m.W.SumBy(m.Group) <= m.W).Solve(), "is over Items, but is used over Groups");
        Close.Refused(() => new Sketch(m => m.Y, m => m.W.SumBy(m.Group.ToList()) <= new[] { 1, 2 }).Solve(), "Use a dictionary");
        Close.Refused(() => new Sketch(m => m.W["z"]).Solve(), "Items has no key 'z'");
        Close.Refused(() => new Sketch(m => m.W["a", "b"]).Solve(), "needs two index sets");
    }

    [Fact]
    public void Counts_hold_by_group()
    {
        Close.To([1.5, 0, 0, -1], Best(m => m.On.SumBy(m.Group) <= 1));
        Close.To([1.5, 0, -0.5, 0], Best(m => m.On.SumBy(m.Items.Select(item => item is "a" or "d" or "b")) <= 1));
        Close.To([0, 0, -0.5, -1], Best(m => m.On.SumBy(m.Group.ToList()) <= new Dictionary<string, int> { ["g"] = 2, ["h"] = 0 }));
    }

    [Fact]
    public void A_part_of_a_set_picks_its_data_by_key()
    {
        Close.To([1.5, 0.5, -0.5, -0.5], Best(m => [m.W.Only("d").Dot(m.Gain) <= 1]));
        Close.Refused(() => Best(m => [m.W.Only("d").Dot(m.Cap) <= 1]), "Cap has no entry for 'd'");
    }

    [Fact]
    public void Switches_can_be_forced_and_implied()
    {
        Close.To([0, 0.5, -0.5, 0], Best(m => [.. m.On.Only("b", "c") == 1, m.On.Sum() <= 2]));
        Close.To([0, 0.5, -0.5, -1], Best(m => m.On <= new[] { false, true, true, true }));
        Close.To([1.5, 0.5, 0, 0], Best(m => [m.On["a"].Implies(m.On["b"]), m.On.Sum() <= 2]));
        Close.To([1.5, 0.5, -0.5, 0], Best(m => [m.On["a"].Implies(1 - m.On["d"])]));
        Close.Refused(() => Best(m => [m.On["a"].Implies(m.Y)]), "Implies takes a switch", "Y");
    }

    [Fact]
    public void A_matrix_times_variables_is_over_its_rows()
    {
        double[][] rows = [[1, 1, 0, 0], [0, 0, 1, -1]];
        Close.To([1, 0, 0.25, -1.75], Best(m => rows * m.W == new[] { 1, 2 }));
    }

    [Fact]
    public void Slack_and_price_follow_the_constraint_as_written()
    {
        Sketch.Result At(double a, double b, double c, double d) => new Sketch(
            m => m.Norm - m.W.Dot(m.Gain) + m.X.Square(),
            m => [m.W["b"] <= 0.1 + a, m.X >= 2 + b, m.W["c"] == -1 + c, -m.W["a"].Square() >= -1 + d, m.X <= 7]).Solve(Close.Exact);

        const double Step = 1e-3;
        var (result, all) = (At(0, 0, 0, 0), Enumerable.Range(0, 4));
        double Moved(int k, double by) => At(k == 0 ? by : 0, k == 1 ? by : 0, k == 2 ? by : 0, k == 3 ? by : 0).Objective!.Value;
        Close.To([.. all.Select(k => (Moved(k, Step) - Moved(k, -Step)) / (2 * Step)), 0], result.Rules.Select(rule => rule.Price), 1e-3);
        Close.To([0, 0, 0, 0, 5], result.Rules.Select(rule => rule.Slack), 1e-5);
        Assert.Equal("Rules[4]", result.Rules[4].Name);
    }

    [Fact]
    public void An_expression_kept_from_another_solve_is_refused()
    {
        Linear? kept = null;
        var model = new Sketch(m => kept ??= m.Y + 1);
        Close.To(1, model.Solve().Objective);
        Close.Refused(() => model.Solve(), "Y belongs to another solve");
    }

    [Fact]
    public void Members_can_be_looked_at_outside_a_solve()
    {
        var model = new Sketch(m => m.Y);
        Assert.Equal("Norm + 2 W[a] - W[b] - 3 <= 0", (model.Norm + (2 * model.W["a"]) <= model.W[1] + 3).ToString());
        Assert.Contains("Held = 2 over Items", Basket.Of(Basket.Diagonal(1, 1)).ToString(), StringComparison.Ordinal);
    }

    /// <summary>Without rules the best weights are half the gains: (1.5, 0.5, −0.5, −1).</summary>
    private static double[] Best(Func<Sketch, IEnumerable<Constraint>> rules) =>
        [.. new Sketch(m => m.Norm - m.W.Dot(m.Gain), rules).Solve(Close.Exact).W.Values];
}
