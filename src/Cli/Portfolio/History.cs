using OnOffQp.Cli.Common;
using OnOffQp.Cli.Tables;
using static OnOffQp.Formats.FileReport;

namespace OnOffQp.Cli.Portfolio;

/// <summary>What the user says about a table of prices or returns.</summary>
internal sealed record HistoryOptions(TableOptions Table, SeriesKind? Input, string? DateColumn, string? DateFormat, bool NewestFirst);

/// <summary>The simple returns of some assets over the same rows.</summary>
/// <param name="Assets">The names.</param>
/// <param name="Returns">By asset, from oldest to newest.</param>
/// <param name="Kind">What the file held.</param>
/// <param name="Span">The first and last rows used.</param>
/// <param name="RowsPerYear">Known if the rows have dates.</param>
internal sealed record History(string[] Assets, double[][] Returns, SeriesKind Kind, (string From, string To) Span, double? RowsPerYear)
{
    private static readonly HashSet<string> QuoteFields = new(StringComparer.OrdinalIgnoreCase) { "Open", "High", "Low", "Close", "Volume" };

    public int Rows => Returns[0].Length;

    public static History Read(string path, HistoryOptions options, Notes notes)
    {
        string[] codes = [.. options.Table.MissingCodes, .. Cells.MissingCodes.Select(code => $"{code}")];
        var table = new TableReader(path, options.Table with { MissingCodes = codes }, notes).Read();
        var excluded = table.FindAll(options.Table.Excluded, "--exclude");
        var timeline = Timeline.Of(table with { Columns = [.. table.Columns.Except(excluded)] }, options, notes);
        var columns = AssetColumns(table, timeline, options.Table, notes);
        var series = columns.ConvertAll(column => new Series(column, table.Numbers(column), timeline.Rows));
        var kind = options.Input ?? SeriesKinds.Detect(table, series, timeline.RowsPerYear);
        if (kind == SeriesKind.Prices && !options.NewestFirst && (timeline.Column is null || Timeline.IsRowNumber(timeline.Column)))
            notes.Add("No column holds dates, so the oldest prices are taken to come first. If not, give --newest-first.");

        // pandas leaves the first row of returns blank.
        int[] rows = [.. timeline.Rows.SkipWhile(row => kind != SeriesKind.Prices && columns.TrueForAll(column => column.IsMissing(row)))];
        (columns, rows) = MissingValues.Resolve(table, columns, rows, (column, row) => column.IsMissing(row), options.Table.Missing, notes);

        // A return needs the price of the row just before: across a gap it would be the return of a longer period.
        var complete = rows.ToHashSet();
        var periods = kind == SeriesKind.Prices
            ? timeline.Rows.Zip(timeline.Rows.Skip(1)).Where(pair => complete.Contains(pair.First) && complete.Contains(pair.Second)).ToArray()
            : [.. rows.Select(row => (First: row, Second: row))];
        if (periods.Length < 2)
            throw table.Error($"a variance needs at least 2 returns, and the table gives {periods.Length}.");
        double[][] returns = [.. columns.Select(column => Array.ConvertAll(periods, pair => Return(table, column, kind, pair.First, pair.Second)))];
        if (kind == SeriesKind.Prices)
            NoteJumps(table, columns, returns, periods, notes);
        var span = (timeline.Label(table, periods[0].First), timeline.Label(table, periods[^1].Second));
        return new([.. columns.Select(column => column.Name)], returns, kind, span, timeline.RowsPerYear);
    }

    private static List<TableColumn> AssetColumns(Table table, Timeline timeline, TableOptions options, Notes notes)
    {
        var columns = table.Selected(options).FindAll(column => column != timeline.Column);
        if (options.Columns is [])
        {
            var others = columns.FindAll(column => !column.IsEmpty
                && (!column.IsNumeric || (column.CountsRows && (Cells.IdName().IsMatch(column.Header) || column.Number(0) is 0 or 1))));
            // A few numbers among text are more likely a damaged asset than a column of remarks.
            others.RemoveAll(column => !column.IsNumeric && column.Texts.Any(NumberFormat.IsNumber));
            if (others.Count > 0)
                notes.Add($"Left out as text or row numbers: {Wording.List(others.Select(column => column.Name))}.");
            columns.RemoveAll(others.Contains);
            if (columns.Count(column => QuoteFields.Contains(column.Name)) > 2 || columns.Exists(column => column.Name is "Volume" or "volume"))
                throw table.Error("these look like the quotes of one asset. Each asset needs a column; if it has one, give --columns.");
        }

        return columns.Count > 0 ? columns : throw table.Error("no column holds prices or returns. If some do, give --separator or --decimal.");
    }

    private static double Return(Table table, TableColumn column, SeriesKind kind, int before, int row)
    {
        if (kind == SeriesKind.Prices && (column.Number(before) <= 0 ? before : column.Number(row) <= 0 ? row : -1) is >= 0 and var bad)
        {
            throw table.Error(column, bad, $"the price {Quote(column.Texts[bad])} is not positive. Give --na {Quote(column.Texts[bad])} if it means "
                + "missing, or --input returns if these are returns.");
        }

        var value = kind switch
        {
            SeriesKind.Prices => (column.Number(row) / column.Number(before)) - 1,
            SeriesKind.Percent when column.Unit != "%" => column.Number(row) / 100,
            SeriesKind.Gross => column.Number(row) - 1,
            SeriesKind.Log => Math.Exp(column.Number(row)) - 1,
            _ => column.Number(row),
        };
        return value is >= -1 and < 1e9
            ? value
            : throw table.Error(column, row, $"{Quote(column.Texts[row])} gives an impossible return of {value:0%}. Check --input, or give --na.");
    }

    /// <summary>A price that doubles or halves in one row is often a split that was not adjusted, or a slip of the decimal mark.</summary>
    private static void NoteJumps(Table table, List<TableColumn> columns, double[][] returns, (int First, int Second)[] periods, Notes notes)
    {
        var jumps = columns.SelectMany((column, asset) => returns[asset].Index()
            .Where(entry => entry.Item is > 0.9 or < -0.475)
            .Select(entry => $"{column.Name} {entry.Item:+0%;-0%} on line {table.Lines[periods[entry.Index].Second]}")).ToList();
        if (jumps.Count > 0)
            notes.Add($"Check these moves for splits or slips; they are used as they stand: {Wording.List(jumps, 3)}.");
    }
}
