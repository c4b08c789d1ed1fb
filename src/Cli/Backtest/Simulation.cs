using OnOffQp.Cli.Markets;
using OnOffQp.Cli.Output;
using OnOffQp.Cli.Portfolio;
using OnOffQp.Cli.Running;

namespace OnOffQp.Cli.Backtest;

/// <summary>One date on which the portfolio was chosen again. If no solution was found, the weights are those that were kept.</summary>
/// <param name="Step">How many rows after the start it is.</param>
/// <param name="Summary">The solve.</param>
/// <param name="Weights">By asset, after the trades.</param>
/// <param name="Trading">The trades.</param>
internal sealed record Rebalancing(int Step, Summary Summary, double[] Weights, Trading Trading);

/// <summary>How many rows each choice looks back on, and how many pass between choices.</summary>
internal sealed record Schedule(int Window, int Every);

/// <summary>Walks through a history. Each choice sees only the window that ends on its date, and earns the returns after it.</summary>
internal sealed class Simulation(History history, Schedule schedule, PortfolioModel rules, TradingCosts costs)
{
    public History History => history;

    public Schedule Schedule => schedule;

    public Account Strategy { get; } = new("portfolio", rules.Current, costs);

    /// <summary>Equal weights, restored on the same dates at the same costs.</summary>
    public Account Baseline { get; } = new("equal weights", rules.Current, costs);

    /// <summary>Held at its weights in every row, at no cost.</summary>
    public Account? Benchmark { get; } = rules.IsTracking() ? new("benchmark", rules.Benchmark, new(0, 0)) : null;

    public Account[] Accounts => Benchmark is null ? [Strategy, Baseline] : [Strategy, Baseline, Benchmark];

    public List<Rebalancing> Rebalancings { get; } = [];

    /// <summary>Why the first date without a solution has none.</summary>
    public string[] FirstConflict { get; private set; } = [];

    public int Steps => Strategy.Values.Count - 1;

    public double? RowsPerYear => history.RowsPerYear(schedule.Window..(schedule.Window + Steps));

    /// <summary>The date of the panel that is this many rows after the start.</summary>
    public int DateAt(int step) => history.Periods[schedule.Window + step - 1].To;

    public string Label(int step) => history.Panel.Label(DateAt(step));

    public void Run(Func<Range, Estimates> estimate, Session session)
    {
        var holdable = rules.Assets.Count(asset => asset != rules.Limits.Tracked);
        var equal = Array.ConvertAll(rules.Assets, asset => asset == rules.Limits.Tracked ? 0 : 1.0 / holdable);
        Allocation? last = null;
        for (var row = schedule.Window; row < history.Rows && !Strategy.IsRuined; row++)
        {
            if (Steps % schedule.Every == 0)
            {
                if (Steps > 0 && session.Cancellation.IsCancellationRequested)
                    return;
                last = Rebalance(estimate((row - schedule.Window)..row), last, session, ((history.Rows - row - 1) / schedule.Every) + 1);
                Baseline.Rebalance(equal);
            }

            Benchmark?.Rebalance(rules.Benchmark);
            var returns = Array.ConvertAll(history.Returns, series => series[row]);
            Array.ForEach(Accounts, account => account.Earn(returns));
        }
    }

    private Allocation? Rebalance(Estimates estimates, Allocation? last, Session session, int solvesLeft)
    {
        var model = rules with { Mean = estimates.Mean, Covariance = estimates.Covariance, Current = Strategy.Weights };
        // No cap on trading could be met by the first purchase out of cash.
        if (Array.TrueForAll(Strategy.Weights, weight => weight == 0))
            model = model with { MaxTurnover = null, MaxTrades = null };
        var chosen = Allocation.Solve(model, session, last, Label(Steps), solvesLeft);
        var trading = chosen.HasSolution ? Strategy.Rebalance(chosen.Weights) : default;
        if (FirstConflict is [] && PortfolioConflict.Lines(model, chosen.Result) is [_, ..] lines)
            FirstConflict = [$"On {Label(Steps)}:", .. lines];
        Rebalancings.Add(new(Steps, chosen.Summary, Strategy.Weights, trading));
        return chosen.HasSolution ? chosen : last;
    }
}
