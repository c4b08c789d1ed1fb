using System.Text.RegularExpressions;
using OnOffQp.Cli.Common;
using OnOffQp.Cli.Panels;
using static OnOffQp.Formats.FileReport;

namespace OnOffQp.Cli.Markets;

/// <summary>Finds series that are the sum or the mean of the others.</summary>
internal static partial class Totals
{
    /// <summary>What rounding may leave, as a share of the series' own swings: much if its name says what it is, and else next to none.</summary>
    private const double NamedSlack = 0.25;
    private const double NamelessSlack = 0.002;

    public static Panel Without(Panel panel, string? benchmark, Notes notes)
    {
        var kept = benchmark is null ? null : new Tables.NameIndex(panel.Assets.Select(asset => asset.Name)).Find(benchmark);
        var candidates = panel.Assets.FindAll(asset => asset.Name != kept);
        var parts = candidates.FindAll(asset => !SummaryName().IsMatch(asset.Name));
        var sums = new double[panel.Times.Length];
        foreach (var asset in parts)
        {
            for (var date = 0; date < sums.Length; date++)
                sums[date] += asset[date];
        }

        int[] complete = [.. Enumerable.Range(0, sums.Length).Where(date => !double.IsNaN(sums[date])).Take(200)];
        string? What(Series asset)
        {
            var isNamed = SummaryName().IsMatch(asset.Name);
            var (dates, others) = (Array.FindAll(complete, date => !double.IsNaN(asset[date])), parts.Count - (isNamed ? 0 : 1));
            // Total is also the name of a company.
            var byName = isNamed && !asset.Name.Equals("total", StringComparison.OrdinalIgnoreCase) ? "named as a summary" : null;
            if (others < 2 || dates.Length < 4)
                return others < 2 ? null : byName;
            var slack = (isNamed ? NamedSlack : NamelessSlack) * Statistics.Deviation(Array.ConvertAll(dates, date => asset[date]));
            bool Is(int divisor) =>
                Statistics.RootMeanSquare(dates.Select(date => asset[date] - ((sums[date] - (isNamed ? 0 : asset[date])) / divisor))) < slack;
            return Is(1) ? "the sum" : Is(others) ? "the mean" : byName;
        }

        var totals = candidates.Select(asset => (Asset: asset, What: What(asset))).Where(entry => entry.What is not null).ToList();
        // Copies of one series are each the mean of the others.
        if (totals.Count(total => parts.Contains(total.Asset)) > 1)
            totals.RemoveAll(total => parts.Contains(total.Asset));
        foreach (var (asset, what) in totals)
            notes.Add($"Left out {Quote(asset.Name)}, which is {what} of the other assets; --columns would keep it.");
        return panel with { Assets = [.. panel.Assets.Except(totals.Select(total => total.Asset))] };
    }

    [GeneratedRegex(@"^(?:(?:grand |row )?total(?: value)?|sum(?:me|a)?|gesamt|totale|average|avg|mean|portfolio(?: value)?)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex SummaryName();
}
