using System.Text.Json.Nodes;
using OnOffQp.Cli.Common;
using OnOffQp.Cli.Markets;
using OnOffQp.Cli.Output;
using OnOffQp.Cli.Running;

namespace OnOffQp.Cli.Backtest;

/// <summary>The report of a backtest: how each account did, and a row for each choice.</summary>
internal static class BacktestReport
{
    public static Report Of(Simulation run, Market market, Grid performance, Session session)
    {
        var solves = run.Rebalancings.ConvertAll(choice => choice.Summary);
        var summary = session.Summarize(solves.FindLast(solve => solve.IsAnswer) ?? solves[0], solves);
        var facts = market.Facts().Take(1).Append(("Test", $"{run.Label(0)} to {run.Label(run.Steps)}, {Wording.Count(solves.Count, "choice")}, "
            + $"every {Wording.Count(run.Schedule.Every, "row")} from the last {run.Schedule.Window}; rates are {Performance.Period(run)}"));
        if (!summary.IsAnswer)
            return new(summary) { Facts = [.. facts], Explanation = run.FirstConflict, IsSeries = true };
        if (solves.Count(solve => !solve.IsAnswer) is > 0 and var failed)
            session.Notes.Add($"On {failed} of {solves.Count} dates no portfolio was found, so the holdings were kept as they were.");
        if (run.Strategy.IsRuined)
            session.Notes.Add($"The portfolio has lost everything by {run.Label(run.Steps)}, so the test ends there.");

        List<(GridColumn Column, Func<Rebalancing, object?> Cell)> columns =
        [
            (new("date"), choice => run.Label(choice.Step)),
            (new("value", "0.0000"), choice => run.Strategy.Values[choice.Step]),
            (new("equal", "0.0000"), choice => run.Baseline.Values[choice.Step]),
            (new("turnover", "0.0%"), choice => choice.Trading.Turnover),
            (new("trades", "0"), choice => choice.Trading.Trades),
            (new("status"), choice => Wording.Word(choice.Summary.Status)),
        ];
        var weights = Grid.Across(market.Assets, (Rebalancing choice, int asset) => choice.Weights[asset]);
        return new(summary)
        {
            Facts = [.. facts],
            Tables =
            [
                performance,
                Grid.Of([.. columns, (new("largest holdings"), choice => Wording.Largest(Held(market, choice), 3))], run.Rebalancings),
            ],
            Csv = Grid.Of([.. columns, .. weights], run.Rebalancings),
            Explanation = run.FirstConflict,
            Extras = Extras(run, market, performance),
            IsSeries = true,
        };
    }

    private static (string Name, double Value)[] Held(Market market, Rebalancing choice) =>
        [.. market.Assets.Zip(choice.Weights).Where(entry => entry.Second != 0).OrderByDescending(entry => entry.Second)];

    private static JsonObject Extras(Simulation run, Market market, Grid performance)
    {
        JsonObject Choice(Rebalancing choice) => (choice.Summary with { Values = Held(market, choice) }).ToJson(new()
        {
            ["date"] = run.Label(choice.Step),
            ["value"] = Summary.Json(run.Strategy.Values[choice.Step]),
            ["equal"] = Summary.Json(run.Baseline.Values[choice.Step]),
            ["turnover"] = choice.Trading.Turnover,
            ["trades"] = choice.Trading.Trades,
        });
        var extras = new JsonObject { ["rows"] = run.Steps, ["window"] = run.Schedule.Window, ["every"] = run.Schedule.Every };
        extras["rows-per-year"] = Summary.Json(run.RowsPerYear);
        foreach (var (key, row) in ((string[])["portfolio", "equal", "benchmark"]).Zip(performance.Rows))
            extras[key] = Summary.Json(performance.Columns.Zip(row, (column, cell) => (column.Name, cell as double? ?? double.NaN)).Skip(1));
        extras["choices"] = new JsonArray([.. run.Rebalancings.Select(Choice)]);
        return extras;
    }
}
