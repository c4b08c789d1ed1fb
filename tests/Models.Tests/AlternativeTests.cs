using OnOffQp.Building;
using OnOffQp.Tests.Oracles;

namespace OnOffQp.Tests;

public class AlternativeTests
{
    [Theory]
    [InlineData(4, 12)]
    [InlineData(5, 12)]
    [InlineData(6, 100)]
    public void The_best_settings_are_those_of_enumeration_in_order(int seed, int count)
    {
        var model = SampleModels.Rebalancing(seed: seed);
        var built = CompiledModel.Of(model);
        var all =
            from mask in Enumerable.Range(0, 1 << built.Switches.Length)
            let variables = built.Problem.Variables.Select((x, j) =>
                Array.IndexOf(built.Switches, j) is >= 0 and var bit ? x with { Lower = (mask >> bit) & 1, Upper = (mask >> bit) & 1 } : x)
            select -Enumeration.Optimum(built.Problem.Expanded() with { Variables = [.. variables] });

        var best = model.SolveBest(count, Close.Exact);

        Close.To([.. all.Where(double.IsFinite).OrderDescending().Take(count)], best.Select(result => result.Objective!.Value), 1e-8);
        Assert.All(best, result => Assert.Equal(SolveStatus.Optimal, result.Status));
        Assert.Equal(best.Count, best.DistinctBy(result => string.Concat(result.Traded.Values)).Count());
    }

    [Fact]
    public void With_a_wide_gap_they_are_still_in_order_and_their_bounds_hold()
    {
        var model = SampleModels.Portfolio();
        var (rough, exact) = (model.SolveBest(15, new() { Gap = 0.3 }), model.SolveBest(15, Close.Exact));
        Assert.Equal(rough.Select(result => result.Objective).Order(), rough.Select(result => result.Objective));
        Assert.All(rough.Zip(exact), pair => Assert.True(pair.First.Bound <= pair.Second.Objective * (1 + 1e-8) && pair.First.Gap <= 0.3));
    }

    [Fact]
    public void A_limit_or_a_conflict_shows_in_the_last_result()
    {
        Assert.Equal(SolveStatus.NodeLimit, SampleModels.Portfolio().SolveBest(50, new() { NodeLimit = 10 })[^1].Status);
        Assert.NotEmpty(Assert.Single(SampleModels.Rebalancing(maxTurnover: -1).SolveBest(3)).Conflict);
        Assert.Throws<ArgumentOutOfRangeException>(() => SampleModels.Portfolio().SolveBest(0));
    }
}
