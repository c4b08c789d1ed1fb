using System.Text.Json.Nodes;
using OnOffQp.Cli.Common;
using OnOffQp.Cli.Output;
using OnOffQp.Cli.Running;

namespace OnOffQp.Cli.Portfolio;

/// <summary>The reports of one portfolio and of a frontier.</summary>
internal sealed class PortfolioReports(PortfolioModel model, History history, Estimates estimates, bool hasHoldings, Session session)
{
    private const string Share = "0.00%";
    private const string Rate = "0.0000%";

    public Report Of(Allocation allocation)
    {
        var extras = Extras(allocation);
        if (hasHoldings && allocation.HasSolution)
            (extras["turnover"], extras["trades"]) = (allocation.Turnover, allocation.Trades);
        return new(allocation.Summary)
        {
            Facts = [.. DataFacts(), .. allocation.HasSolution ? Figures(allocation) : []],
            Table = allocation.HasSolution ? Holdings(allocation) : null,
            Explanation = PortfolioConflict.Lines(model, allocation.Result.Conflict),
            Extras = extras,
        };
    }

    public Report Of(Frontier frontier)
    {
        var (safest, points) = (frontier.Solves[0], frontier.Points);
        var extras = Extras(safest);
        extras["frontier"] = new JsonArray([.. points.Select(point => point.Summary.ToJson(point.Figures()))]);
        GridColumn[] columns = [new("return", Rate), new("risk", Rate), new("assets", "0"), new("status")];
        static object?[] Cells(Allocation point) => [point.Return, point.Risk, point.Summary.Values!.Length, Wording.Word(point.Summary.Status)];
        static string Largest(Allocation point) => Wording.List(point.Summary.Values!.Select(entry => $"{entry.Name} {entry.Value:0%}"), 3);
        return new(session.Summarize(safest.Summary, frontier.Solves.ConvertAll(solve => solve.Summary)))
        {
            Facts = [.. DataFacts(), ("Frontier", $"{Wording.Count(points.Count, "point")}; return and risk (standard deviation) are per row")],
            Table = new([.. columns, new("largest holdings")], [.. points.Select(object?[] (point) => [.. Cells(point), Largest(point)])]),
            Csv = new(
                [.. columns, .. model.Assets.Select(name => new GridColumn(name))],
                [.. points.Select(object?[] (point) => [.. Cells(point), .. point.Weights])]),
            Drawing = FrontierChart.AsText(points),
            Explanation = PortfolioConflict.Lines(model, safest.Result.Conflict),
            Extras = extras,
            IsSeries = true,
        };
    }

    private JsonObject Extras(Allocation allocation)
    {
        var extras = allocation.Figures();
        (extras["rows"], extras["shrinkage"]) = (history.Rows, estimates.Shrinkage);
        return extras;
    }

    private IEnumerable<(string, string)> DataFacts()
    {
        yield return ("Data", $"{Wording.Count(history.Assets.Length, "asset")}, {history.Rows} returns from {SeriesKinds.Describe(history.Kind)}, "
            + $"{history.Span.From} to {history.Span.To}");
        if (estimates.Shrinkage > 0)
            yield return ("Shrinkage", $"{estimates.Shrinkage:0.##%}");
    }

    private IEnumerable<(string, string)> Figures(Allocation allocation)
    {
        static string Yearly(double? value) => value is null or double.NaN ? "" : $", {value:0.00%} a year";
        double Weight(GroupLimit group) => group.Members.Sum(name => allocation.Result.Weight[name]);
        var net = model.Fee > 0 || model.Cost > 0 ? ", after fees and costs" : "";
        yield return ("Return", $"{allocation.Return:0.0000%} per row{Yearly(allocation.Return * history.RowsPerYear)}{net}");
        yield return ("Risk", $"{allocation.Risk:0.0000%} per row{Yearly(allocation.Risk * Math.Sqrt(history.RowsPerYear ?? double.NaN))}");
        if (hasHoldings)
            yield return ("Turnover", $"{allocation.Turnover:0.00%} in {Wording.Count(allocation.Trades, "trade")}");
        if (model.Groups.Length > 0)
            yield return ("Groups", string.Join(", ", model.Groups.Select(group => $"{group.Name} {Weight(group):0.0%}")));
        yield return (model.SeeksReturn ? "Mean" : "Variance", $"{allocation.Summary.Objective:G8}");
    }

    private Grid Holdings(Allocation allocation)
    {
        var rows = model.Assets.Zip(allocation.Weights, model.Current)
            .Where(row => row.Second > 0 || row.Third > 0)
            .OrderByDescending(row => row.Second)
            .Select(object?[] (row) => [row.First, row.Second, row.Third, Math.Round(row.Second - row.Third, 9) + 0.0])
            .Select(cells => hasHoldings ? cells : cells[..2]);
        GridColumn[] trading = hasHoldings ? [new("current", Share), new("trade", "+0.00%;-0.00%;none")] : [];
        return new([new("asset"), new("weight", Share), .. trading], [.. rows]);
    }
}
