using System.Text.Json.Nodes;
using OnOffQp.Cli.Output;
using OnOffQp.Cli.Running;
using static OnOffQp.Cli.Common.Wording;

namespace OnOffQp.Cli.Subset;

/// <summary>The reports of one size and of every size.</summary>
internal sealed class SubsetReports(Sample sample, double ridge, Session session)
{
    private const string Intercept = "(intercept)";

    private (string, string) Data =>
        ("Data", $"{sample.ResponseName} on {Count(sample.Predictors.Length, "predictor")}, {sample.Response.Length} rows");

    public Report Of(Selection selection)
    {
        var report = new Report(selection.Summary) { Facts = [Data], Extras = Figures(selection) };
        (string, string)[] penalised = ridge > 0 ? [("Objective", $"{selection.Fit?.Loss:G10}, with a ridge of {ridge}")] : [];
        return selection.Fit is not { } fit ? report : report with
        {
            Facts = [Data, ("RSS", $"{fit.Rss:G10}"), ("R²", Shown(fit.R2, "0.0000")), ("BIC", Shown(fit.Bic, "0.00")), .. penalised],
            Tables = [Grid.Of(new("term"), new("coefficient", "G6"), Coefficients(fit))],
        };
    }

    /// <summary>The outer figures are those of the size that validation chose, or else of the largest.</summary>
    public Report Of(List<Selection> selections, CrossValidation? validation)
    {
        var chosen = selections.Find(selection => selection.Size == validation?.BestSize);
        var shown = chosen ?? selections.FindLast(selection => selection.Fit is not null) ?? selections[^1];
        var extras = Figures(shown, validation);
        extras["sizes"] = new JsonArray([.. selections.Select(selection => selection.Summary.ToJson(Figures(selection, validation)))]);
        var lowest = selections.Where(selection => selection.Fit?.Bic is not (null or double.NaN)).MinBy(selection => selection.Fit!.Bic);
        List<(string, string)> facts = lowest is null ? [Data] : [Data, ("Least BIC", $"--size {lowest.Size}")];
        var verdict = chosen is null ? "none, as not every fold was fitted" : $"--size {chosen.Size}, by {validation?.Folds}-fold cross-validation";
        if (validation is not null)
            facts.Add(("Chosen", verdict));

        var columns = Columns(validation);
        string[] terms = [.. sample.HasIntercept ? new[] { Intercept } : [], .. sample.Terms.Select(term => term.Name)];
        var coefficients = Grid.Across(terms, (Selection one, int k) =>
            one.Fit is { } fit ? Array.Find(Coefficients(fit), entry => entry.Term == terms[k]).Value : null);
        var sizes = Grid.Of([.. columns, (new("predictors"), one => string.Join(", ", one.Fit?.Predictors ?? []))], selections);
        return new(session.Summarize(shown.Summary, [.. selections.Select(selection => selection.Summary), .. validation?.Solves ?? []]))
        {
            Facts = [.. facts],
            Tables = [sizes, .. chosen is null ? [] : Of(chosen).Tables],
            Csv = Grid.Of([.. columns, .. coefficients], selections),
            Extras = extras,
            IsSeries = true,
        };
    }

    private static double? Defined(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    private static (string Term, double Value)[] Coefficients(Fit fit) =>
        fit.Intercept is { } value ? [(Intercept, value), .. fit.Coefficients] : fit.Coefficients;

    private static List<(GridColumn, Func<Selection, object?>)> Columns(CrossValidation? validation)
    {
        (GridColumn, Func<Selection, object?>)[] errors = validation is null ? [] :
        [
            (new("cv-error", "G6"), one => Defined(validation.Errors[one.Size].Mean)),
            (new("cv-spread", "G3"), one => Defined(validation.Errors[one.Size].Spread)),
        ];
        return
        [
            (new("size", "0"), one => one.Size),
            (new("rss", "G10"), one => one.Fit?.Rss),
            (new("r2", "0.0000"), one => Defined(one.Fit?.R2)),
            (new("bic", "0.00"), one => Defined(one.Fit?.Bic)),
            .. errors,
            (new("status"), one => Word(one.Summary.Status)),
        ];
    }

    private JsonObject Figures(Selection selection, CrossValidation? validation = null)
    {
        var figures = new JsonObject
        {
            ["size"] = selection.Size,
            ["predictors"] = selection.Fit is { } fit ? new JsonArray([.. fit.Predictors.Select(name => (JsonNode)name)]) : null,
            ["intercept"] = Summary.Json(selection.Fit?.Intercept),
            ["rss"] = Summary.Json(selection.Fit?.Rss),
            ["r2"] = Summary.Json(selection.Fit?.R2),
            ["bic"] = Summary.Json(selection.Fit?.Bic),
            ["rows"] = sample.Response.Length,
        };
        if (validation?.Errors[selection.Size] is var (mean, spread))
            (figures["cv-error"], figures["cv-spread"]) = (Summary.Json(mean), Summary.Json(spread));
        return figures;
    }
}
