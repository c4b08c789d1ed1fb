using System.Text.Json.Nodes;
using OnOffQp.Cli.Output;
using OnOffQp.Cli.Running;
using static OnOffQp.Cli.Common.Wording;

namespace OnOffQp.Cli.Subset;

/// <summary>The reports of one size and of every size.</summary>
internal static class SubsetReports
{
    private const string Intercept = "(intercept)";

    public static Report Of(Sample sample, Selection selection)
    {
        var report = new Report(selection.Summary) { Facts = [Data(sample)], Extras = Figures(sample, selection) };
        return selection.Fit is not { } fit ? report : report with
        {
            Facts = [Data(sample), ("RSS", $"{fit.Rss:G10}"), ("R²", Shown(fit.R2, "0.0000")), ("BIC", Shown(fit.Bic, "0.00"))],
            Table = Grid.Of(new("term"), new("coefficient", "G6"), Coefficients(fit)),
        };
    }

    public static Report OfSizes(Sample sample, List<Selection> selections, Session session)
    {
        var largest = selections.FindLast(selection => selection.Fit is not null) ?? selections[^1];
        var extras = Figures(sample, largest);
        extras["sizes"] = new JsonArray([.. selections.Select(selection => selection.Summary.ToJson(Figures(sample, selection)))]);
        var lowest = selections.Where(selection => selection.Fit?.Bic is not (null or double.NaN)).MinBy(selection => selection.Fit!.Bic);
        string[] terms = [.. sample.HasIntercept ? new[] { Intercept } : [], .. sample.Terms.Select(term => term.Name)];
        GridColumn[] columns = [new("size", "0"), new("rss", "G10"), new("r2", "0.0000"), new("bic", "0.00"), new("status")];
        return new(session.Summarize(largest.Summary, selections.ConvertAll(selection => selection.Summary)))
        {
            Facts = lowest is null ? [Data(sample)] : [Data(sample), ("Least BIC", $"--size {lowest.Size}")],
            Table = new(
                [.. columns, new("predictors")],
                [.. selections.Select(object?[] (one) => [.. Cells(one), string.Join(", ", one.Fit?.Predictors ?? [])])]),
            Csv = new(
                [.. columns, .. terms.Select(term => new GridColumn(term))],
                [.. selections.Select(object?[] (one) => [.. Cells(one), .. Wide(one.Fit, terms)])]),
            Extras = extras,
            IsSeries = true,
        };
    }

    private static (string, string) Data(Sample sample) =>
        ("Data", $"{sample.ResponseName} on {Count(sample.Predictors.Length, "predictor")}, {sample.Response.Length} rows");

    private static double? Defined(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    private static (string Term, double Value)[] Coefficients(Fit fit) =>
        fit.Intercept is { } value ? [(Intercept, value), .. fit.Coefficients] : fit.Coefficients;

    private static object?[] Cells(Selection selection) =>
        [selection.Size, selection.Fit?.Rss, Defined(selection.Fit?.R2), Defined(selection.Fit?.Bic), Word(selection.Summary.Status)];

    private static IEnumerable<object?> Wide(Fit? fit, string[] terms) =>
        terms.Select(term => fit is null ? null : (object)Array.Find(Coefficients(fit), entry => entry.Term == term).Value);

    private static JsonObject Figures(Sample sample, Selection selection) => new()
    {
        ["size"] = selection.Size,
        ["predictors"] = selection.Fit is { } fit ? new JsonArray([.. fit.Predictors.Select(name => (JsonNode)name)]) : null,
        ["intercept"] = Summary.Json(selection.Fit?.Intercept),
        ["r2"] = Summary.Json(selection.Fit?.R2),
        ["bic"] = Summary.Json(selection.Fit?.Bic),
        ["rows"] = sample.Response.Length,
    };
}
