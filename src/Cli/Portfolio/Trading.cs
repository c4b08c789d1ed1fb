namespace OnOffQp.Cli.Portfolio;

/// <summary>The move from one portfolio to another: how many weights change, and by how much in all.</summary>
internal readonly record struct Trading(int Trades, double Turnover)
{
    /// <summary>A weight or a change of weight below this is rounding.</summary>
    public const double Dust = 1e-9;

    public static Trading Between(double[] before, double[] after)
    {
        var changes = after.Zip(before, (next, last) => Math.Abs(next - last)).Where(change => change > Dust).ToList();
        return new(changes.Count, changes.Sum());
    }
}

/// <summary>What each trade and each unit of turnover take, as shares of the portfolio.</summary>
internal sealed record TradingCosts(double Fee, double Cost)
{
    public bool AreFree => Fee == 0 && Cost == 0;

    public double Of(Trading trading) => (Fee * trading.Trades) + (Cost * trading.Turnover);
}
