using OnOffQp.Cli.Portfolio;
using OnOffQp.Numerics;

namespace OnOffQp.Cli.Backtest;

/// <summary>Money that starts at 1 and is invested by weights, which drift with the returns. What is not invested earns nothing.</summary>
internal sealed class Account(string name, double[] start, TradingCosts costs)
{
    private double value = 1;

    public string Name => name;

    public double[] Weights { get; private set; } = start;

    /// <summary>The value at the start and after each row, before that date's trades.</summary>
    public List<double> Values { get; } = [1];

    public double Turnover { get; private set; }

    /// <summary>Short positions or costs have taken all the money.</summary>
    public bool IsRuined => value == 0;

    /// <summary>The costs are paid at once, from every position in proportion.</summary>
    public Trading Rebalance(double[] target)
    {
        var trading = IsRuined ? default : Trading.Between(Weights, target);
        (value, Weights, Turnover) = (Math.Max(value * (1 - costs.Of(trading)), 0), target, Turnover + trading.Turnover);
        return trading;
    }

    public void Earn(double[] returns)
    {
        var growth = Math.Max(1 + Dense.Dot(Weights, returns), 0);
        Weights = [.. Weights.Zip(returns, (weight, earned) => growth > 0 ? weight * (1 + earned) / growth : 0)];
        Values.Add(value *= growth);
    }
}
