using OnOffQp.Cli.Common;
using OnOffQp.Cli.Output;

namespace OnOffQp.Cli.Backtest;

/// <summary>How each account did. Rates are for a year if the dates say how many rows that is, and else for a row.</summary>
internal static class Performance
{
    public static string Period(Simulation run) => run.RowsPerYear is null ? "per row" : "a year";

    /// <summary>The loss from the highest value so far, after each row.</summary>
    public static List<double> Drawdowns(Account account)
    {
        var peak = 0.0;
        return account.Values.ConvertAll(value => (value / (peak = Math.Max(peak, value))) - 1);
    }

    /// <summary>A row for each account. The return is compounded; the Sharpe ratio is of the mean return above the risk-free one of a row.</summary>
    public static Grid Table(Simulation run, double riskFree)
    {
        var rows = run.RowsPerYear ?? 1;
        double? Risk(double[] returns) => returns.Length > 1 ? Statistics.Deviation(returns) * Math.Sqrt(rows) : null;
        List<(GridColumn Column, Func<Account, object?> Cell)> columns =
        [
            (new("account"), account => account.Name),
            (new("growth", "0.0000"), account => account.Values[^1]),
            (new("return", "0.00%"), account => Math.Pow(account.Values[^1], rows / run.Steps) - 1),
            (new("risk", "0.00%"), account => Risk(Returns(account))),
            (new("sharpe", "0.00"), account =>
                Risk(Returns(account)) is > 0 and var risk ? (Returns(account).Average() - riskFree) * rows / risk : null),
            (new("drawdown", "0.00%"), account => Drawdowns(account).Min()),
            (new("turnover", "0%"), account => account == run.Benchmark ? null : account.Turnover * rows / run.Steps),
        ];
        if (run.Benchmark is { } benchmark)
            columns.Add((new("tracking", "0.00%"), account => Risk([.. Returns(account).Zip(Returns(benchmark), (own, other) => own - other)])));
        return Grid.Of(columns, run.Accounts);
    }

    private static double[] Returns(Account account) =>
        [.. account.Values.Skip(1).Zip(account.Values, (next, last) => last > 0 ? (next / last) - 1 : 0)];
}
