using System.CommandLine;
using OnOffQp.Cli.Common;
using OnOffQp.Cli.Markets;
using OnOffQp.Cli.Output;
using OnOffQp.Cli.Running;

namespace OnOffQp.Cli.Portfolio;

/// <summary><c>onoffqp portfolio</c>.</summary>
internal sealed class PortfolioCommand(Command command) : IToolCommand
{
    private const int DefaultPoints = 20;
    private const double DefaultCash = 0.01;

    private readonly RuleFlags rules = new(command);
    private readonly Option<double?> budget = command.Number("--budget", "MONEY", "Buy whole shares for this much, at the last prices", 0.01, 1e12);
    private readonly Option<double?> maxCash = command.Number("--max-cash", "W", "The most of the budget to leave unspent [default: 1%]", 0, 1);
    private readonly Option<int?> alternatives = command.Whole("--alternatives", "N", "List the N best portfolios that differ in assets", 1, 500);
    private readonly Option<bool> frontier = command.Switch("--frontier", "Trace the least risk for each return");
    private readonly Option<int?> points = command.Whole("--points", "N", $"The points of the frontier [default: {DefaultPoints}]", 2, 1000);
    private readonly Option<string?> chart = command.Text("--chart", "FILE.svg", "Draw the frontier in this file");
    private readonly Option<string?> means = command.Text("--means", "FILE", "Rows of an asset, its mean return and perhaps its volatility");
    private readonly MarketFlags input = new(command);

    public string?[] OtherInputs(ParseResult parsed) => [.. rules.Inputs(parsed), parsed.GetValue(means) is { } file ? AssetList.PathOf(file) : null];

    public Report Run(string path, ParseResult parsed, Session session)
    {
        Check(parsed, path, session.Options);
        var reader = input.Read(parsed, session.Notes);
        var market = ReadMarket(path, parsed, reader, session);
        var model = rules.Model(parsed, market, reader, PurchaseOf(parsed, market), session.Notes);
        var seeksReturn = rules.NeedsMeans(parsed) || parsed.Has(frontier);
        if (seeksReturn && !market.HasMeans)
            throw new ModelException($"{path}: a matrix gives no returns, and this run needs them. Give --means with a file of each asset's mean.");
        if (!seeksReturn && !rules.Costs(parsed).AreFree)
            session.Notes.Add("Only risk is minimised, so fees and costs do not change the choice.");

        try
        {
            var reports = new PortfolioReports(model, market, rules.HasHoldings(parsed), session);
            if (parsed.GetValue(alternatives) is { } count)
                return reports.OfAlternatives(PortfolioSeries.Alternatives(model, count, session));
            if (!parsed.Has(frontier))
                return reports.Of(Allocation.Solve(model, session));
            var traced = PortfolioSeries.Frontier(model, parsed.GetValue(points) ?? DefaultPoints, session);
            if (parsed.GetValue(chart) is { } target && traced.Points.Count > 0)
                FrontierChart.Save(target, traced, model, market);
            return reports.OfFrontier(traced);
        }
        catch (ModelException error) when (market.History is null && error.Message.Contains(nameof(model.Covariance), StringComparison.Ordinal))
        {
            throw new ModelException($"{path}: some mixture of the assets has a negative variance, as can happen when a matrix is rounded "
                + "or put together from several sources. Give more digits, or --shrink with a small share such as 1%.", error);
        }
    }

    private void Check(ParseResult parsed, string path, SolveOptions options)
    {
        rules.Check(parsed, tradesOnce: true);
        parsed.Needs(maxCash, budget);
        Array.ForEach<Option>([points, chart], flag => parsed.Needs(flag, frontier));
        parsed.AtMostOne(frontier, alternatives);
        parsed.AtMostOne(frontier, rules.MaxSharpe);
        if (options.RootOnly && Array.Find([frontier, alternatives, rules.MaxSharpe], parsed.Has) is { } series)
            throw new ModelException($"{series.Name} needs solutions, so it cannot go with --root-only.");
        if (parsed.GetValue(chart) is { } target)
            OutputFlags.Check(chart.Name, target, ".svg", [path, .. OtherInputs(parsed)]);
    }

    private Market ReadMarket(string path, ParseResult parsed, MarketReader reader, Session session)
    {
        Moments? Given(string[] assets) => parsed.GetValue(means) is { } file ? Moments.Read(reader.List(file, assets), assets) : null;
        var table = reader.Table(path);
        if (reader.Matrix(table) is { } matrix)
        {
            var stated = reader.Of(matrix, Given(matrix.Assets));
            session.InputIsRead();
            return stated;
        }

        var history = reader.History(table);
        var given = Given(history.Assets);
        if (given is { Volatilities: not null })
            session.Notes.Add($"The volatilities in {parsed.GetValue(means)} are not used, since the history gives the risks.");
        session.InputIsRead();
        var market = reader.Of(history, ..);
        market.NoteFewRows(history.Rows, session.Notes);
        return market with { Estimates = market.Estimates with { Mean = given?.Means ?? market.Estimates.Mean } };
    }

    private Purchase? PurchaseOf(ParseResult parsed, Market market) => parsed.GetValue(budget) is not { } money ? null : new(
        money,
        market.Assets.Zip(market.Prices ?? throw new ModelException("--budget needs prices, and the table holds none.")).ToDictionary(),
        parsed.GetValue(maxCash) ?? DefaultCash);
}
