namespace OnOffQp.Cli.Tables;

/// <summary>A header and the rows under it. The header is null if the rows have none.</summary>
internal sealed record FoundTable(string Title, Record? Header, List<Record> Rows)
{
    public int Width => Rows.Max(row => row.Extent);
}

/// <summary>Tells the tables of a file from its titles, units and footers.</summary>
internal static class TableFinder
{
    /// <summary>A narrower table of at most this many rows beside the main one holds export details.</summary>
    private const int MostDetailRows = 5;

    public static List<FoundTable> Find(List<Record> records, int? headerLine)
    {
        var tables = new List<FoundTable>();
        var texts = new List<Record>();
        foreach (var (hasValues, run) in Runs(records.Where(record => record.Line > (headerLine ?? 0))))
        {
            if (hasValues)
                Add(tables, texts, run, isHeaderGiven: headerLine is not null);
            texts = hasValues ? [] : run;
        }

        if (tables is [.., var last])
            last.Rows.AddRange(texts.TakeWhile(row => row.Filled > 1 && row.Cells.Length == last.Rows[^1].Cells.Length));
        if (headerLine is { } line)
            return [.. tables.Take(1).Select(table => table with { Header = records.Find(record => record.Line == line) })];
        var main = tables.MaxBy(table => table.Rows.Count * table.Width);
        var width = main?.Width;
        bool IsDetails(FoundTable table) => table.Rows.Count <= MostDetailRows && (table.Header is null || table.Width < width || table.Rows is [_]);
        return tables.FindAll(table => ReferenceEquals(table, main) || !IsDetails(table));
    }

    private static IEnumerable<(bool HasValues, List<Record> Rows)> Runs(IEnumerable<Record> records)
    {
        var (kind, run) = (false, new List<Record>());
        foreach (var record in records.Where(record => record.Filled > 1 || !record.Cells[0].StartsWith('#')))
        {
            // A lone number or date is a row of a table only among others like it; else it is a title.
            var isTitle = record.Filled == 1 && !kind && record.Cells.Length != run.LastOrDefault()?.Cells.Length;
            var hasValues = !isTitle && Array.Exists(record.Cells, Cells.IsValue);
            if (hasValues != kind)
            {
                yield return (kind, run);
                (kind, run) = (hasValues, []);
            }

            run.Add(record);
        }

        yield return (kind, run);
    }

    private static void Add(List<FoundTable> tables, List<Record> texts, List<Record> run, bool isHeaderGiven)
    {
        var width = run.CountBy(row => row.Extent).MaxBy(count => count.Value).Key;
        var header = isHeaderGiven && tables.Count == 0 ? null : HeaderAmong(texts, width);
        if (header is null && !isHeaderGiven && StartsWithHeader(run))
            (header, run) = (run[0], run[1..]);

        // Text in the middle of a table that is no header is data, and is judged as such.
        if (header is null && tables is [.., var previous] && (previous.Header is not null || isHeaderGiven))
        {
            previous.Rows.AddRange([.. texts, .. run]);
            return;
        }

        var title = texts.FindLast(row => row.Line < header?.Line && row.Filled == 1)?.Cells.First(cell => cell != "") ?? "";
        var below = texts.Where(row => row.Line > header?.Line && !IsUnits(row) && row.Filled > 1);
        tables.Add(new(title, header, [.. below, .. run]));
    }

    private static Record? HeaderAmong(List<Record> texts, int width)
    {
        var candidates = texts.FindAll(row => row.Filled >= Math.Max(width - 1, Math.Min(width, 2)) && !row.Cells.Skip(1).Any(IsMissingWord));
        return candidates.FindLast(row => !IsUnits(row) && row.Cells.Where(cell => cell != "").Distinct().Count() == row.Filled)
            ?? candidates.FindLast(row => !IsUnits(row))
            ?? texts.Find(row => row.Extent >= width && 2 * row.Filled > width);

        static bool IsMissingWord(string cell) => cell != "" && Cells.IsMissing(cell);
    }

    private static bool IsUnits(Record row) => row.Cells.Skip(1).All(Cells.Unit().IsMatch);

    /// <summary>Names may be numbers, as Tokyo's tickers are. Such a row still has a name, or a blank, above the dates.</summary>
    private static bool StartsWithHeader(List<Record> run) =>
        run is [var first, var second, ..]
        && first.Extent >= second.Extent
        && ((first[0] == "" && Cells.IsValue(second[0]) && first.Cells.All(cell => !cell.Contains('.', StringComparison.Ordinal)))
            || first.Cells.Where((cell, column) => Cells.IsText(cell) && Cells.IsValue(second[column])).Any());
}
