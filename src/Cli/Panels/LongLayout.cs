using System.Text.RegularExpressions;
using OnOffQp.Cli.Common;
using OnOffQp.Cli.Tables;
using static OnOffQp.Formats.FileReport;

namespace OnOffQp.Cli.Panels;

/// <summary>A row for each date and asset, and perhaps for each field too.</summary>
internal static partial class LongLayout
{
    /// <summary>Null if no column names the asset of each row.</summary>
    public static Layout? Read(Table table, Clock clock, PanelOptions options, AssetFilter filter, Notes notes)
    {
        var given = options.AssetColumn is { } name ? table.Find(name, "--asset-column") : null;
        var columns = table.Columns.Except(clock.Columns).Where(column => !column.IsEmpty && column != given).ToList();
        var fieldColumn =
            columns.Find(column => !column.IsNumeric && !KeyName().IsMatch(column.Header) && QuoteFields.ShareOf(column.Sample()) > 0.5);
        columns.RemoveAll(column => column == fieldColumn);
        if ((given ?? KeyAmong(columns, clock)) is not { } key)
            return null;

        var numeric = columns.FindAll(column => column != key && column.IsNumeric && !column.CountsRows && !DateParts.Repeats(column, clock));
        if (numeric is [])
            return new("", []);
        // A pivot table shows a date or a name only where it changes.
        var time = double.NaN;
        if (clock.Times.Any(double.IsNaN))
            clock = clock with { Times = Array.ConvertAll(clock.Times, own => time = double.IsNaN(own) ? time : own) };
        var field = fieldColumn is null ? null : FieldChoice.Among(table, [.. Texts(fieldColumn).Distinct()], options.Field, "the table");
        var valueName = FieldChoice.Among(table, [.. numeric.Select(column => column.Name)], field is null ? options.Field : null, "the table");
        var values = numeric.First(column => column.Name == valueName);
        var rows = Enumerable.Range(0, table.RowCount).Where(row => field is null || fieldColumn![row] == field);
        var tracks = RowsByAsset(table, key, rows).Select(asset => new Track(asset.Key, values, [.. asset.Value], clock))
            .GroupBy(track => Spelling.Loose(track.Name)).SelectMany(alike => Joined([.. alike], notes));
        return new(
            $"a long table with assets in {Quote(key.Name)} (--asset-column) and values in {Quote(field ?? valueName)} (--field)",
            filter.Apply([.. tracks], track => [track.Name]));
    }

    /// <summary>Spellings of one name are one asset, unless they share a date.</summary>
    private static Track[] Joined(Track[] alike, Notes notes)
    {
        var rows = alike.SelectMany(track => track.Rows);
        if (alike is [_] || rows.DistinctBy(row => alike[0].Clock.Times[row]).Count() < rows.Count())
            return alike;
        notes.Add($"Taken as one asset: {Wording.List(alike.Select(track => Quote(track.Name)))}.");
        return [alike.MaxBy(track => track.Rows.Length)! with { Rows = [.. rows.Order()] }];
    }

    private static IEnumerable<string> Texts(TableColumn column) => Enumerable.Range(0, column.Count).Select(row => column[row]);

    /// <summary>Each asset has several rows. A column that is not named for assets must also tell apart rows that share a date.</summary>
    private static TableColumn? KeyAmong(List<TableColumn> columns, Clock clock)
    {
        static int Count(TableColumn column) => Texts(column).Distinct().Take((column.Count / 2) + 1).Count();
        static bool Repeats(TableColumn column) => 2 * Count(column) <= column.Count;
        var datesRepeat = clock.Columns is not [] && 4L * clock.Times.Distinct().Count() <= 3L * clock.Times.Length;
        var named = columns.FindAll(column => KeyName().IsMatch(column.Header) && (datesRepeat || !column.IsNumeric) && Repeats(column));
        var ticker = named.Find(column => Cells.TickerName().IsMatch(column.Header));
        return !datesRepeat ? ticker
            : ticker ?? named.MaxBy(Count)
                ?? columns.Where(column => !column.IsNumeric && !column.IsDates && Repeats(column) && Count(column) > 1).MaxBy(Count);
    }

    private static Dictionary<string, List<int>> RowsByAsset(Table table, TableColumn key, IEnumerable<int> rows)
    {
        var (assets, name) = (new Dictionary<string, List<int>>(), (string?)null);
        foreach (var row in rows)
        {
            name = key[row] is [_, ..] shown ? shown : name ?? throw table.Error(key, row, "the row names no asset.");
            if (!assets.TryGetValue(name, out var own))
                assets[name] = own = [];
            own.Add(row);
        }

        return assets;
    }

    [GeneratedRegex("^(?:ticker|symbol|tic|ric|asset|security|instrument|stock|fund|name|code"
        + "|isin|cusip|sedol|wkn|permno|gvkey|(?:.*[ _])?id)$", RegexOptions.IgnoreCase)]
    private static partial Regex KeyName();
}
