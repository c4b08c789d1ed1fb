namespace OnOffQp.Cli.Tables;

/// <summary>The rows of a sheet from <paramref name="First"/> to before <paramref name="End"/>, and what is above them.</summary>
internal sealed record FoundTable(Sheet Sheet, int First, int End)
{
    public string Title { get; init; } = "";

    /// <summary>The row that best names the columns, if there is one.</summary>
    public Record? Header { get; init; }

    /// <summary>Every row of names, such as tickers above fields.</summary>
    public Record[] LabelRows { get; init; } = [];

    public IEnumerable<Record> Rows =>
        Enumerable.Range(First, Count).Select(row => Sheet[row]).Where(row => !TableFinder.IsRemark(row) && !row.Repeats(Header));

    public int Count => End - First;

    public int Width => Rows.Max(row => row.Extent);
}

/// <summary>Tells the tables of a sheet from its titles, units and footers.</summary>
internal static class TableFinder
{
    /// <summary>A narrower table of at most this many rows beside the main one holds export details.</summary>
    private const int MostDetailRows = 5;

    private const int MostLabelRows = 8;

    public static List<FoundTable> Find(Sheet sheet, int? headerLine)
    {
        var tables = new List<FoundTable>();
        var texts = new List<Record>();
        foreach (var (hasValues, run) in Runs(sheet, headerLine ?? 0))
        {
            if (hasValues)
                Add(tables, texts, run, isHeaderGiven: headerLine is not null);
            texts = hasValues ? [] : [.. run.Rows];
        }

        if (tables is [.., var last] && texts.TakeWhile(row => row.Filled > 1 && row.Count == sheet[last.End - 1].Count).ToList() is [.., var end])
            tables[^1] = last with { End = end.Index + 1 };
        if (headerLine is { } line)
            return [.. tables.Take(1).Select(table => table with { Header = Last(sheet.Rows.Take(table.First), row => row.Line == line) })];
        if (tables.Count < 2)
            return tables;
        var main = tables.MaxBy(table => (long)table.Count * table.Width);
        var width = main?.Width;
        bool IsDetails(FoundTable table) => table.Count <= MostDetailRows && (table.Header is null || table.Width < width || table.Count == 1);
        return tables.FindAll(table => ReferenceEquals(table, main) || !IsDetails(table));
    }

    public static bool IsRemark(Record row) => row.Sheet.Cell(row.Index, 0) is [(byte)'#', ..] && row.Filled == 1;

    private static IEnumerable<(bool HasValues, FoundTable Run)> Runs(Sheet sheet, int afterLine)
    {
        var (kind, first, end) = (false, 0, 0);
        foreach (var record in sheet.Rows.Where(record => record.Line > afterLine && !IsRemark(record)))
        {
            first = end == 0 ? record.Index : first;
            // A lone number or date is a row of a table only among others like it; else it is a title. Tickers may be numbers.
            var isTitle = !kind && record.Filled == 1 && (end == 0 || record.Count != sheet[end - 1].Count);
            isTitle |= !kind && Cells.TickerName().IsMatch(record[0]) && !Dates.RunAcross(record);
            var hasValues = !isTitle && (record.Cells.Any(NumberFormat.IsNumber) || record.Cells.Any(Dates.IsDate));
            if (hasValues != kind)
            {
                yield return (kind, new(sheet, first, Math.Max(first, end)));
                (kind, first) = (hasValues, record.Index);
            }

            end = record.Index + 1;
        }

        yield return (kind, new(sheet, first, end));
    }

    private static void Add(List<FoundTable> tables, List<Record> texts, FoundTable run, bool isHeaderGiven)
    {
        var header = isHeaderGiven && tables.Count == 0 ? null : HeaderAmong(texts, run);
        if (!isHeaderGiven && run.Rows.Take(2).ToList() is [var first, var second] && (header is null || NamesDates(first, second))
            && IsHeader(first, second))
        {
            (header, run) = (first, run with { First = second.Index });
        }

        // Text in the middle of a table that is no header is data, and is judged as such. Files that were joined repeat their header.
        if (tables is [.., var previous] && (header is { } names
            ? texts is [_] && names.Repeats(previous.Header) && !names.StandsApart()
            : previous.Header is not null || isHeaderGiven))
        {
            tables[^1] = previous with { End = run.End };
            return;
        }

        var below = texts.Where(row => row.Line > header?.Line && row.Filled > 1 && !IsUnits(row) && !NamesNumbers(row, run.Sheet[run.First]));
        var start = below.Select(row => row.Index).Append(run.First).First();
        tables.Add(run with
        {
            First = start,
            Header = header,
            Title = Last(texts, row => row.Line < header?.Line && row.Filled == 1)?.Cells.First(cell => cell != "") ?? "",
            LabelRows = [.. texts.Where(row => row.Index < start && row.Filled > 1).TakeLast(MostLabelRows)],
        });
    }

    private static Record? HeaderAmong(List<Record> texts, FoundTable run)
    {
        var width = run.Rows.CountBy(row => row.Extent).MaxBy(count => count.Value).Key;
        var used = Enumerable.Range(0, width).Count(column => run.Rows.Any(row => row[column] != ""));
        var least = Math.Max(used - 1, Math.Min(used, 2));
        var candidates = texts.FindAll(row => row.Filled >= least && !row.Cells.Skip(1).Any(IsMissingWord) && !IsUnits(row));
        var distinct = candidates.FindAll(row => row.Cells.Where(cell => cell != "").Distinct().Count() == row.Filled);
        return Last(distinct, row => Cells.TimeName().IsMatch(row[0]))
            ?? Last(distinct, _ => true)
            ?? Last(candidates, _ => true)
            ?? Last(texts.AsEnumerable().Reverse(), row => row.Count >= width && row.Filled >= Math.Max((used + 1) / 2, Math.Min(used, 2)));

        static bool IsMissingWord(string cell) => cell != "" && Cells.IsMissing(cell);
    }

    private static Record? Last(IEnumerable<Record> rows, Func<Record, bool> holds) => rows.Where(holds).Cast<Record?>().LastOrDefault();

    private static bool IsUnits(Record row) => row.Cells.Skip(1).All(Cells.Unit().IsMatch);

    private static bool NamesNumbers(Record row, Record data) =>
        row.Cells.Where((cell, column) => Cells.IsText(cell) && NumberFormat.IsNumber(data[column])).Any();

    /// <summary>Names may be numbers, as Tokyo's tickers are, or dates. Such a row still has a name, or a blank, above the dates.</summary>
    private static bool IsHeader(Record first, Record second) =>
        NamesDates(first, second)
        || (first.Extent >= second.Extent
            && ((first[0] == "" && Cells.IsValue(second[0]) && first.Cells.All(cell => !cell.Contains('.', StringComparison.Ordinal)))
                || first.Cells.Where((cell, column) => Cells.IsText(cell) && Cells.IsValue(second[column])).Any()));

    private static bool NamesDates(Record first, Record second) => Dates.RunAcross(first) && !Dates.RunAcross(second);
}
