namespace OnOffQp.Tests.Books;

public sealed class OutcomeTests
{
    private static readonly TimeSpan Ample = TimeSpan.FromMinutes(10);

    [Fact]
    public void The_trades_keep_the_rules_and_have_the_stated_cost()
    {
        var (market, accounts) = SeededBook.Of(2);
        foreach (var account in accounts)
        {
            var outcome = Outcome.Of(market, account, Ample);
            var traded = outcome.Trades.Sum(trade => Math.Abs(trade.Value));
            Assert.Equal("Optimal", outcome.Status);
            Assert.Equal(0, outcome.Trades.Sum(trade => trade.Value), 1e-3);
            Assert.All(outcome.Trades, trade => Assert.True(Math.Abs(trade.Value) >= market.Rules.MinTrade - 1e-3));
            Assert.InRange(traded / account.Value(), 0.01, market.Rules.MaxTurnover + 1e-9);
            Assert.Equal(CostOf(market, account, outcome.Trades), outcome.Cost!.Value, 1e-12);
            Assert.True(outcome.Cost < CostOf(market, account, []));
        }
    }

    [Fact]
    public void An_account_near_its_benchmark_is_left_alone()
    {
        using var scratch = new Scratch();
        var (market, accounts) = scratch.ReadBook();
        var account = accounts.Single(account => account.Name == "on-target");
        var outcome = Outcome.Of(market, account, Ample);
        Assert.Empty(outcome.Trades);
        Assert.Equal(CostOf(market, account, []), outcome.Cost!.Value, 1e-12);
    }

    [Fact]
    public void An_account_with_no_time_has_no_solution()
    {
        var (market, accounts) = SeededBook.Of(1);
        var outcome = Outcome.Of(market, accounts[0], TimeSpan.FromTicks(1));
        Assert.Equal(("TimeLimit", null), (outcome.Status, outcome.Cost));
    }

    [Fact]
    public void An_exception_becomes_the_accounts_outcome()
    {
        var outcome = Outcome.Of(SeededBook.Of(1).Market, new("twice", [new("S001", 1), new("S001", 1)]), Ample);
        Assert.Equal(("Failed", null), (outcome.Status, outcome.Cost));
        Assert.Contains("S001", outcome.Message, StringComparison.Ordinal);
    }

    private static double CostOf(Market market, Account account, Position[] trades)
    {
        var values = account.Holdings.Concat(trades).ToLookup(position => position.Asset, position => position.Value);
        var active = market.Assets.Select(asset => (Asset: asset, Weight: values[asset.Name].Sum() / account.Value() - asset.Benchmark)).ToArray();
        var exposure = market.FactorCovariance.Select((_, factor) => active.Sum(tilt => tilt.Weight * tilt.Asset.Loadings[factor])).ToArray();
        var risk = active.Sum(tilt => tilt.Weight * tilt.Weight * tilt.Asset.SpecificVariance)
            + market.FactorCovariance.SelectMany((row, i) => row.Select((entry, j) => exposure[i] * entry * exposure[j])).Sum();
        var charges = trades.Sum(trade => market.Rules.FeePerTrade + market.Rules.CostRate * Math.Abs(trade.Value));
        return market.Rules.RiskAversion * risk + charges / account.Value();
    }
}
