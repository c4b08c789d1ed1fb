using OnOffQp.Cli.Common;
using OnOffQp.Cli.Tables;
using static OnOffQp.Formats.FileReport;

namespace OnOffQp.Cli.Panels;

/// <summary>A row for each date, and for each asset a column, or a column for each field of its quotes.</summary>
internal static class WideLayout
{
    public static Layout Read(Table table, Clock[] clocks, PanelOptions options, AssetFilter filter, Notes notes)
    {
        var columns = table.Columns.Except(clocks.SelectMany(clock => clock.Columns)).ToList();
        var quotes = filter.Apply(Quotes(columns, hasOwnDates: clocks.Length > 1), quote => [quote.Ticker, quote.Column.Name]);
        if (!filter.IsExplicit)
            LeaveOutOthers(table, quotes, clocks, notes);
        var (assets, fields) = OnePerTicker(table, quotes, options.Field);
        if (!filter.IsExplicit && (assets.Count(asset => IsBareQuote(asset.Name)) > 2 || assets.Exists(asset => asset.Name is "Volume" or "volume")))
            throw table.Error("these look like the quotes of one asset. Each asset needs a column; if it has one, give --columns.");
        table.RefuseRepeats(assets.Select(asset => asset.Name));

        int[] rows = [.. Enumerable.Range(0, table.RowCount)];
        var (line, across) = table.Sheet.IsTransposed ? ("row", " across the page") : ("column", "");
        var dates = clocks is [var only]
            ? only.Columns is [] ? "no dates" : $"dates{across} in {string.Join(" and ", only.Columns.Select(column => Quote(column.Name)))}"
            : $"{clocks.Length} columns of dates, which are aligned";
        var values = fields is [] ? $"a {line} for each asset" : $"fields for each asset, of which {string.Join(" or ", fields)} is used (--field)";
        return new(
            $"a wide table with {dates}, and {values}",
            assets.ConvertAll(asset => new Track(asset.Name, asset.Column, rows, Clocks.Of(table, asset.Column, clocks))));
    }

    private static bool IsBareQuote(string name) => name.ToUpperInvariant() is "OPEN" or "HIGH" or "LOW" or "CLOSE" or "VOLUME";

    /// <summary>Tickers and fields come from two rows of names, in either order, or else from the parts of one name.</summary>
    private static List<QuoteColumn> Quotes(List<TableColumn> columns, bool hasOwnDates)
    {
        var valued = columns.FindAll(column => column.IsNumeric);
        var levels = Enumerable.Range(0, valued.FirstOrDefault()?.Labels.Length ?? 0).ToList();
        IEnumerable<string> Labels(int level) => valued.Select(column => column.Labels[level]);
        var fields = levels.Where(level => QuoteFields.AreNamedBy(Labels(level))).OrderBy(level => QuoteFields.ShareOf(Labels(level)))
            .LastOrDefault(-1);
        var others = levels.FindAll(level => level != fields && Labels(level).Any(label => !Cells.Unit().IsMatch(label)));
        if (fields >= 0 && others is not [])
        {
            var tickers = others.AsEnumerable().Reverse().MaxBy(level => Labels(level).Distinct().Count());
            return columns.ConvertAll(column => new QuoteColumn(column, column.Labels[tickers], column.Labels[fields], IsStacked: true));
        }

        var quotes = columns.ConvertAll(column =>
            hasOwnDates && column is { Header: "", Labels: [.., [_, ..] aboveDates] } ? new QuoteColumn(column, aboveDates, "")
            : QuoteFields.Split(column.Name) is var (ticker, field) ? new(column, ticker, field)
            : new(column, column.Name, ""));
        // Beside "AAPL Volume", "AAPL" is the price. "High Yield" says nothing of "Yield".
        var described = quotes.Where(quote => QuoteFields.UseOf(quote.Field) > FieldUse.Close)
            .Where(quote => quote.Column.Name.StartsWith(quote.Ticker, StringComparison.Ordinal)).Select(quote => quote.Ticker).ToHashSet();
        return quotes.ConvertAll(quote => quote.Field == "" && described.Contains(quote.Ticker) ? quote with { Field = "price" } : quote);
    }

    private static void LeaveOutOthers(Table table, List<QuoteColumn> quotes, Clock[] clocks, Notes notes)
    {
        void LeaveOut(string what, Func<TableColumn, bool> isOther)
        {
            var others = quotes.Where(quote => !quote.Column.IsEmpty && isOther(quote.Column)).ToHashSet();
            if (quotes.RemoveAll(others.Contains) > 0)
                notes.Add($"Left out as {what}: {Wording.List(others.Select(quote => quote.Column.Name))}.");
        }

        // A few numbers among text are more likely a damaged asset than a column of remarks.
        LeaveOut("text or row numbers", column => column.IsNumeric
            ? column.CountsRows && (Cells.IdName().IsMatch(column.Header) || column.Number(0) is 0 or 1)
            : !column.Sample().Any(NumberFormat.IsNumber) && !column.HasNumbers);
        LeaveOut("parts of the date", column => DateParts.Repeats(column, Clocks.Of(table, column, clocks)));
    }

    private static (List<(string Name, TableColumn Column)> Assets, List<string> Fields) OnePerTicker(
        Table table, List<QuoteColumn> quotes, string? wanted)
    {
        var (assets, used) = (new List<(string, TableColumn)>(), new List<string>());
        foreach (var group in quotes.GroupBy(quote => (quote.Ticker, HasField: quote.Field != "")))
        {
            // "US High" and "US Low" may well be two assets, since neither is a close.
            var isQuoted = group.Key.HasField && (wanted is not null || group.First().IsStacked
                || (group.Count() > 1 && group.Any(quote => QuoteFields.UseOf(quote.Field) < FieldUse.Other)));
            if (!isQuoted)
            {
                assets.AddRange(group.Select(quote => (group.Key.HasField ? quote.Column.Name : quote.Ticker, quote.Column)));
                continue;
            }

            var filled = group.Where(quote => !quote.Column.IsEmpty).DefaultIfEmpty(group.First());
            var field = FieldChoice.Among(table, [.. (wanted is null ? filled : group).Select(quote => quote.Field)], wanted, group.Key.Ticker);
            assets.AddRange(group.Where(quote => quote.Field == field).Select(quote => (quote.Ticker, quote.Column)));
            used.Add(Quote(field));
        }

        return wanted is not null && used is []
            ? throw table.Error("--field chooses among fields such as Close and Open, but each asset has just one column.")
            : (assets, [.. used.Distinct()]);
    }

    private sealed record QuoteColumn(TableColumn Column, string Ticker, string Field, bool IsStacked = false);
}
