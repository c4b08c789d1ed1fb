using System.CommandLine;
using OnOffQp.Cli.Common;
using OnOffQp.Cli.Markets;
using OnOffQp.Cli.Output;
using OnOffQp.Cli.Portfolio;
using OnOffQp.Cli.Running;

namespace OnOffQp.Cli.Backtest;

/// <summary><c>onoffqp backtest</c>.</summary>
internal sealed class BacktestCommand(Command command) : IToolCommand
{
    /// <summary>A year of monthly rows is too few to estimate from.</summary>
    private const int LeastDefaultWindow = 36;

    private readonly Option<int?> window = command.Whole("--window", "ROWS", "The returns that each choice looks back on [default: a year]", 2);
    private readonly Option<int?> every = command.Whole("--every", "ROWS", "The rows between choices [default: a month]", 1);
    private readonly Option<string?> page = command.Text("--report", "FILE.html", "Write charts and tables to this page");
    private readonly RuleFlags rules = new(command);
    private readonly MarketFlags input = new(command);

    public string?[] OtherInputs(ParseResult parsed) => rules.Inputs(parsed);

    public Report Run(string path, ParseResult parsed, Session session)
    {
        rules.Check(parsed, tradesOnce: false);
        if (session.Options.RootOnly)
            throw new ModelException("backtest needs solutions, so it cannot go with --root-only.");
        if (parsed.GetValue(page) is { } target)
            OutputFlags.Check(page.Name, target, ".html", [path, .. OtherInputs(parsed)]);
        var reader = input.Read(parsed, session.Notes);
        var table = reader.Table(path);
        var history = reader.Matrix(table) is null ? reader.History(table) : throw table.Error("this is a matrix, and a backtest needs a history.");
        var schedule = ScheduleOf(parsed, history);
        session.InputIsRead();

        // Shares are valued, and yearly rates converted, as of the first choice.
        var first = reader.Of(history, ..schedule.Window);
        first.NoteFewRows(schedule.Window, session.Notes);
        var model = rules.Model(parsed, first, reader, purchase: null, session.Notes);
        var run = new Simulation(history, schedule, model, rules.Costs(parsed));
        run.Run(rows => reader.Of(history, rows).Estimates, session);
        var report = BacktestReport.Of(run, first, Performance.Table(run, model.RiskFree), session);
        if (parsed.GetValue(page) is { } file && report.Summary.IsAnswer)
            BacktestPage.Save(file, Path.GetFileName(path), run, report, parsed.Tokens.Select(token => token.Value), session.Notes);
        return report;
    }

    private Schedule ScheduleOf(ParseResult parsed, History history)
    {
        int Rows(double years) => history.RowsPerYear(..) is { } rows
            ? (int)Math.Clamp(Math.Round(rows * years), 1, int.MaxValue)
            : throw history.Panel.Table.Error("no dates say how many rows make a year or a month. Give --window and --every.");
        var schedule = new Schedule(parsed.GetValue(window) ?? Math.Max(Rows(1), LeastDefaultWindow), parsed.GetValue(every) ?? Rows(1.0 / 12));
        return schedule.Window < history.Rows
            ? schedule
            : throw history.Panel.Table.Error($"--window {schedule.Window} leaves none of the {history.Rows} returns to test on.");
    }
}
