using OnOffQp.Cli.Common;

namespace OnOffQp.Cli.Tables;

/// <summary>What a command takes a table to be.</summary>
/// <param name="MostColumns">The limit of its width.</param>
/// <param name="IsDated">Each row has a date, so a row with a word in its place is no data, and dates across the page turn the table.</param>
internal sealed record TableShape(int MostColumns, bool IsDated);

/// <summary>From a file as people save it to a table of named columns. Whatever is skipped gets a note.</summary>
internal sealed class TableReader(TableShape shape, TableOptions options, Notes notes)
{
    public Table Read(string path) => Read(TableFile.Read(path, options, new(options.Sheet, HoldsTable, "--sheet "), notes), options.HeaderLine);

    private static bool HoldsTable(Sheet sheet) => TableFinder.Find(sheet, null).Exists(table => table.Count > 2 && table.Width > 1);

    /// <summary>Rising numbers above a column of dates are codes of assets.</summary>
    private static bool HasDatesAcross(Record header, Record first) =>
        Dates.RunAcross(header) && (header.Cells.Any(Dates.IsDate) || (Cells.IsText(first[0]) && !first.Cells.Any(Dates.IsDate)));

    private static string[] Spread(Record labels, int width)
    {
        var last = "";
        return [.. Enumerable.Range(0, width).Select(column => last = labels[column] == "" ? last : labels[column])];
    }

    private Table Read(Sheet sheet, int? headerLine)
    {
        var tables = TableFinder.Find(sheet, headerLine);
        var whole = Choose(sheet, tables);
        var mark = options.Decimal ?? NumberFormat.Detect(whole.Rows, sheet);
        var found = Margins.WithoutTotals(shape.IsDated ? Margins.WithoutStatistics(whole) : whole, mark);
        int[] rows = [.. found.Rows.Select(row => row.Index)];
        NoteSkipped(tables.Count == 1 ? sheet.Rows : whole.Rows, found, rows);
        if (shape.IsDated && !sheet.IsTransposed && found.Header is { } dates && HasDatesAcross(dates, sheet[found.First]))
            return Turned(sheet.Transposed([dates.Index, .. rows]));

        var names = Names(found);
        if (shape.IsDated && Array.TrueForAll(names, name => name is ['<', .., '>']))
            names = Array.ConvertAll(names, name => name[1..^1]);
        RefuseRagged(found, names.Length);
        var body = new TableBody(sheet, rows, mark, options.MissingCodes);
        var labels = Array.ConvertAll(found.LabelRows, row => Spread(row, names.Length));
        TableColumn Column(string name, int position)
        {
            var above = Array.ConvertAll(labels, row => row[position]);
            var column = new TableColumn(name, position, body) { Labels = above };
            return Magnitudes.AreIn(column, mark) ? new(name, position, body, hasSuffixes: true) { Labels = above } : column;
        }

        return new(sheet, rows, [.. names.Select(Column).Where(column => column.Header != "" || !column.IsEmpty)]);
    }

    /// <summary>The assets are named by the first column of the file that tells them apart, whatever else describes them.</summary>
    private Table Turned(Sheet sheet)
    {
        var labels = sheet.Rows.TakeWhile(row => !Cells.IsValue(row[0]));
        var names = labels.FirstOrDefault(row => row.Cells.Distinct().Count() == row.Count, sheet[0]);
        return new TableReader(shape, options with { Table = null }, notes).Read(sheet, names.Line);
    }

    private void NoteSkipped(IEnumerable<Record> all, FoundTable found, int[] rows)
    {
        var names = shape.IsDated && Array.Exists(found.LabelRows, row => QuoteFields.AreNamedBy(row.Cells.Skip(1))) ? found.LabelRows : [];
        var skipped = all.Where(row => row != found.Header && !names.Contains(row) && Array.BinarySearch(rows, row.Index) < 0);
        if (skipped.Select(row => row.Line).ToList() is [_, ..] lines)
            notes.Add($"Skipped as titles, units, totals or footers: {found.Sheet.Places(lines)} (see --header-line).");
    }

    private FoundTable Choose(Sheet sheet, List<FoundTable> tables)
    {
        if (tables.Count == 0)
            throw new ModelException($"{sheet.Name}: no rows of numbers were found. If there are some, give --separator or --header-line.");
        if ((options.Table ?? (tables.Count == 1 ? 1 : 0)) is var number and > 0 && number <= tables.Count)
            return tables[number - 1];
        var list = tables.Take(20).Select((table, index) =>
            $"\n  --table {index + 1}   lines {(table.Header ?? sheet[table.First]).Line} to {sheet[table.End - 1].Line}   {table.Title}".TrimEnd());
        throw new ModelException($"{sheet.Name}: the file holds {Wording.Count(tables.Count, "table")}. Choose one:{string.Concat(list)}");
    }

    private string[] Names(FoundTable table)
    {
        var width = Math.Max(table.Width, table.Header?.Extent ?? 0);
        if (width > shape.MostColumns)
            throw new ModelException($"{table.Sheet.Name}: the table has {width} columns, and the limit is {shape.MostColumns}.");
        if (options.HeaderLine == 0)
            return [.. Enumerable.Range(1, width).Select(number => $"V{number}")];
        if (table.Header is not { } header)
        {
            throw table.Sheet.Error(table.Sheet[table.First].Line, "no row of column names was found above the numbers. "
                + "Give --header-line with its line, or --header-line 0 if there is none.");
        }

        // R leaves out the cell above its row names. A decimal comma would also add a cell, but not make the first one a label.
        var first = table.Rows.Select(row => row[0]);
        var hasRowNames = table.Rows.All(row => row.Extent == header.Count + 1) && !Cells.TimeName().IsMatch(header[0])
            && first.Distinct().Count() == first.Count() && (!first.Any(NumberFormat.IsNumber) || first.First() == "1");
        return hasRowNames ? ["", .. header.Cells] : [.. header.Cells.Take(width + 1)];
    }

    private static void RefuseRagged(FoundTable table, int width)
    {
        var named = table.Header?.Extent;
        foreach (var row in table.Rows.Where(row => row.Count < named || (row.Count > width && row.Extent > width)))
        {
            throw table.Sheet.Error(row.Line, $"the row has {Wording.Count(row.Count, "cell")}, but the header has {width}. "
                + "Mend the row; or, if the table was taken wrongly, give --separator or --header-line.");
        }
    }
}
