using System.Text.Json.Nodes;
using OnOffQp.Cli.Common;
using OnOffQp.Cli.Markets;
using OnOffQp.Cli.Output;
using OnOffQp.Cli.Running;

namespace OnOffQp.Cli.Portfolio;

/// <summary>The reports of one portfolio and of several.</summary>
internal sealed class PortfolioReports(PortfolioModel model, Market market, bool hasHoldings, Session session)
{
    private const string Share = "0.00%";
    private const string Rate = "0.0000%";

    private string RiskName => model.IsTracking() ? "tracking error" : "standard deviation";

    public Report Of(Allocation allocation) => Explained(allocation, new(allocation.Summary)
    {
        Facts = [.. market.Facts(), .. allocation.HasSolution ? Facts(allocation) : []],
        Tables = allocation.HasSolution ? [Holdings(allocation)] : [],
        Extras = Extras(allocation),
    });

    public Report OfFrontier(PortfolioSeries frontier) =>
        Of(frontier, "frontier", "Frontier", "point", listed: 3) with { Drawing = FrontierChart.AsText(frontier.Points) };

    public Report OfAlternatives(PortfolioSeries best) => Of(best, "alternatives", "Best", "portfolio", listed: 10);

    private Report Of(PortfolioSeries series, string key, string label, string noun, int listed)
    {
        var (points, solves) = series;
        var extras = Extras(solves[0]);
        extras[key] = new JsonArray([.. points.Select(point => point.Summary.ToJson(Figures(point)))]);
        List<(GridColumn, Func<Allocation, object?>)> columns =
        [
            (new("return", Rate), point => market.HasMeans ? point.Return : null),
            (new("risk", Rate), point => point.Risk),
            (new("assets", "0"), point => point.Summary.Values!.Length),
            (new("status"), point => Wording.Word(point.Summary.Status)),
        ];
        if (model.Goal == Goal.MostSharpe)
            columns.Insert(0, (new("sharpe", "0.00000"), point => point.Summary.Objective));
        var weights = Grid.Across(model.Assets, (Allocation point, int asset) => point.Weights[asset]);
        return Explained(solves[0], new(session.Summarize(solves[0].Summary, solves.ConvertAll(solve => solve.Summary)))
        {
            Facts = [.. market.Facts(), (label, $"{Wording.Count(points.Count, noun)}; return and risk ({RiskName}) are {market.Period}")],
            Tables = [Grid.Of([.. columns, (new("largest holdings"), point => Wording.Largest(point.Summary.Values!, listed))], points)],
            Csv = Grid.Of([.. columns, .. weights], points),
            Extras = extras,
            IsSeries = true,
        });
    }

    /// <summary>Where the cap on risk is what cannot be met, the other rules are solved for their least risk.</summary>
    private Report Explained(Allocation allocation, Report report)
    {
        var safest = model.MaxRisk is not null && allocation.Summary.Status == SolveStatus.Infeasible
            ? Allocation.Solve(model with { MaxRisk = null, Goal = Goal.LeastVariance }, session, label: "least risk")
            : null;
        var conflict = PortfolioConflict.Lines(model, allocation.Result);
        if (safest is not { HasSolution: true } || safest.Risk < model.MaxRisk)
            return report with { Explanation = conflict };
        report.Extras["least-risk"] = safest.Risk;
        var claim = safest.Summary.Status == SolveStatus.Optimal ? "that can be reached" : "that was found";
        return report with { Explanation = [.. conflict, $"The least risk {claim} under the other rules is {RiskText(safest.Risk)}."] };
    }

    private JsonObject Figures(Allocation allocation)
    {
        var figures =
            new JsonObject { ["return"] = market.HasMeans ? Summary.Json(allocation.Return) : null, ["risk"] = Summary.Json(allocation.Risk) };
        if (hasHoldings && allocation.HasSolution)
            (figures["turnover"], figures["trades"]) = (allocation.Trading.Turnover, allocation.Trading.Trades);
        if (model.Purchase is not null && allocation.HasSolution)
        {
            figures["shares"] = Summary.Json(allocation.Summary.Values!.Select(entry => (entry.Name, allocation.Result.Shares[entry.Name])));
            figures["cash"] = Cash(allocation);
        }

        return figures;
    }

    private JsonObject Extras(Allocation allocation)
    {
        var extras = Figures(allocation);
        (extras["rows"], extras["shrinkage"]) = (market.History?.Rows, market.Estimates.Shrinkage);
        return extras;
    }

    private double Cash(Allocation allocation) =>
        model.Purchase!.Budget - model.Purchase.Prices.Sum(price => price.Value * allocation.Result.Shares[price.Key]);

    private string RateText(double rate, double? toYear) =>
        $"{rate:0.0000%} {market.Period}{(toYear is null ? "" : $", {rate * toYear:0.00%} a year")}";

    private string RiskText(double risk) => RateText(risk, market.RowsPerYear is { } rows ? Math.Sqrt(rows) : null);

    private IEnumerable<(string, string)> Facts(Allocation allocation)
    {
        double Weight(GroupLimit group) => group.Members.Sum(name => allocation.Result.Weight[name]);
        var net = model.Fee > 0 || model.Cost > 0 ? ", after fees and costs" : "";
        var shorts = allocation.Weights.Sum(weight => Math.Max(-weight, 0));
        if (market.HasMeans)
            yield return ("Return", RateText(allocation.Return, market.RowsPerYear) + net);
        yield return ("Risk", RiskText(allocation.Risk) + (model.IsTracking() ? $", as {RiskName}" : ""));
        if (model.Limits.MaxShort > 0)
            yield return ("Exposure", $"{allocation.Weights.Sum(Math.Abs):0.00%} gross, {shorts:0.00%} short");
        if (model.Purchase is { } purchase)
            yield return ("Cash", $"{Cash(allocation):0.00} of {purchase.Budget:0.00} is left");
        if (hasHoldings)
            yield return ("Turnover", $"{allocation.Trading.Turnover:0.00%} in {Wording.Count(allocation.Trading.Trades, "trade")}");
        if (model.Groups.Length > 0)
            yield return ("Groups", string.Join(", ", model.Groups.Select(group => $"{group.Name} {Weight(group):0.0%}")));
        var objective = allocation.Summary.Objective;
        var yearly = market.RowsPerYear is { } rows ? $", {objective * Math.Sqrt(rows):0.00} a year" : "";
        yield return model.Goal == Goal.MostSharpe
            ? ("Sharpe", $"{objective:G8} {market.Period}{yearly}")
            : (model.Goal == Goal.MostReturn ? "Mean" : "Variance", $"{objective:G8}");
    }

    private Grid Holdings(Allocation allocation)
    {
        var (weights, prices) = (allocation.Weights, model.Purchase?.Prices);
        List<(GridColumn Column, Func<int, object?> Cell)> columns = [(new("asset"), i => model.Assets[i]), (new("weight", Share), i => weights[i])];
        if (hasHoldings)
        {
            columns.Add((new("current", Share), i => model.Current[i]));
            columns.Add((new("trade", "+0.00%;-0.00%;none"), i => Math.Round(weights[i] - model.Current[i], 9) + 0.0));
        }

        if (prices is not null)
        {
            columns.Add((new("shares", "0"), i => allocation.Result.Shares[model.Assets[i]] + 0.0));
            columns.Add((new("price", "G8"), i => prices[model.Assets[i]]));
        }

        var listed = Enumerable.Range(0, weights.Length).Where(i => weights[i] != 0 || model.Current[i] != 0).OrderByDescending(i => weights[i]);
        return Grid.Of(columns, listed);
    }
}
