namespace OnOffQp.Tests;

public class VerdictTests
{
    /// <summary>With one of the two predictors, the least residual sum of squares is 0.7 whatever the level.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(1e8)]
    [InlineData(-1e11)]
    public void A_large_level_costs_a_fit_no_digits(double level)
    {
        (double A, double B, double Y)[] rows = [(1, 2, 1), (2, 1, 3), (3, 5, 4), (4, 3, 7)];
        var result = new Sketch(
            m => rows.Sum(row => (m.X + (row.A * m.W["a"]) + (row.B * m.W["b"]) - (row.Y + level)).Square()),
            m => [m.On.Sum() <= 1]).Solve();
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(0.7, result.Objective!.Value, 1e-6);
        Assert.InRange(result.Bound!.Value, 0.6999, 0.700001);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e9)]
    public void A_ball_is_as_small_far_from_the_origin(double centre)
    {
        var result = new Sketch(m => m.X - centre, m => [(m.X - centre).Square() + (m.Y - centre).Square() <= 4]).Solve();
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(-2, result.Objective!.Value, 1e-3);
    }

    [Fact]
    public void The_log_and_the_statistics_tell_how_the_solve_went()
    {
        var lines = new List<string>();
        var result = new Sketch(m => m.Norm - m.W.Dot(m.Gain), m => [m.On.Sum() <= 2, m.X == 1, m.Y == 0]).Solve(new() { Log = lines.Add });
        var statistics = result.Statistics;
        Assert.Equal((8, 4, 1), (statistics.Variables, statistics.IntegerVariables, statistics.Constraints));
        Assert.Contains("on-off variables: 4", statistics.Structure, StringComparison.Ordinal);
        Assert.Equal("active set (as declared)", statistics.Method);
        Assert.Equal("the problem is all of one piece", statistics.Declined["independent parts"]);
        Assert.Equal(-3.25, statistics.Solutions[^1].Objective, 1e-9);
        Assert.Equal(["building", "presolve", "set-up", "heuristics", "search"], statistics.Phases.Keys);
        Assert.All(
            ["After presolve: 8 variables", statistics.Structure, "independent parts declines",
                $"-3.25 from {statistics.Solutions[^1].Source}", "Optimal"],
            text => Assert.Contains(lines, line => line.Contains(text, StringComparison.Ordinal)));
    }
}
