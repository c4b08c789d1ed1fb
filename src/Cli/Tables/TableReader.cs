using OnOffQp.Cli.Common;
using static OnOffQp.Formats.FileReport;

namespace OnOffQp.Cli.Tables;

/// <summary>From a file as people save it to a table of named columns. Whatever is skipped gets a note.</summary>
internal sealed class TableReader(string path, TableOptions options, Notes notes)
{
    public const int MostColumns = 5_000;

    public Table Read()
    {
        var records = Records.Read(path, options, notes);
        var tables = TableFinder.Find(records.Rows, options.HeaderLine);
        var found = Choose(tables);
        var names = Names(found);
        var mark = options.Decimal ?? NumberFormat.Detect(found.Rows, records.Separator, path);
        var rows = WithoutTotals(found.Rows, mark);
        if (rows.Find(row => row.Extent > names.Length || row.Cells.Length < found.Header?.Extent) is { } ragged)
        {
            throw Error(ragged.Line, $"the row has {Wording.Count(ragged.Cells.Length, "cell")}, but the header has {names.Length}. "
                + "Mend the row; or, if the table was taken wrongly, give --separator or --header-line.");
        }

        var used = rows.Select(row => row.Line).Append(found.Header?.Line ?? 0).ToHashSet();
        if ((tables.Count == 1 ? records.Rows : found.Rows).FindAll(row => !used.Contains(row.Line)) is [_, ..] skipped)
            notes.Add($"Skipped as titles, units, totals or footers: {Wording.Lines(skipped.Select(row => row.Line))} (see --header-line).");

        var columns = names.Select((name, index) => new TableColumn(name, index, [.. rows.Select(row => row[index])], mark, options.MissingCodes));
        var table = new Table(path, [.. rows.Select(row => row.Line)], [.. columns.Where(column => column.Header != "" || !column.IsEmpty)]);
        return table.Columns.CountBy(column => column.Name).FirstOrDefault(count => count.Value > 1) is { Key: { } repeated }
            ? throw Error(found.Header?.Line, $"two columns are named {Quote(repeated)}. Rename one, or give --header-line.")
            : table;
    }

    /// <summary>A last row that is labelled as a summary, or that is the sum of the rows above it in every column.</summary>
    private static List<Record> WithoutTotals(List<Record> rows, DecimalMark mark)
    {
        bool IsSum(int column) =>
            NumberFormat.Parse(rows[^1][column], mark) is { Value: not 0 and var total }
            && Math.Abs(rows.SkipLast(1).Sum(row => NumberFormat.Parse(row[column], mark)?.Value ?? 0) - total) <= 1e-6 * Math.Abs(total);

        while (rows.Count > 1 && Cells.Summary().IsMatch(Array.Find(rows[^1].Cells, Cells.IsText) ?? "") && !IsLevel(rows))
            rows = rows[..^1];
        var numeric = Enumerable.Range(0, rows[^1].Extent).Where(column => NumberFormat.IsNumber(rows[^1][column])).ToList();
        return rows.Count > 4 && numeric.Count > 1 && numeric.TrueForAll(IsSum) ? rows[..^1] : rows;
    }

    /// <summary>"Average" in the last row is data if earlier rows say so too.</summary>
    private static bool IsLevel(List<Record> rows)
    {
        var column = Array.FindIndex(rows[^1].Cells, Cells.IsText);
        return rows.SkipLast(1).Any(row => row[column] == rows[^1][column]);
    }

    private ModelException Error(int? line, string message) => new($"{path}, line {line}: {message}");

    private FoundTable Choose(List<FoundTable> tables)
    {
        if (tables.Count == 0)
            throw new ModelException($"{path}: no rows of numbers were found. If there are some, give --separator or --header-line.");
        if ((options.Table ?? (tables.Count == 1 ? 1 : 0)) is var number and > 0 && number <= tables.Count)
            return tables[number - 1];
        var list = tables.Take(20).Select((table, index) =>
            $"\n  --table {index + 1}   lines {table.Header?.Line ?? table.Rows[0].Line} to {table.Rows[^1].Line}   {table.Title}".TrimEnd());
        throw new ModelException($"{path}: the file holds {Wording.Count(tables.Count, "table")}. Choose one:{string.Concat(list)}");
    }

    private string[] Names(FoundTable table)
    {
        var width = table.Width;
        if (width > MostColumns)
            throw new ModelException($"{path}: the table has {width} columns, and the limit is {MostColumns}.");
        if (options.HeaderLine == 0)
            return [.. Enumerable.Range(1, width).Select(number => $"V{number}")];
        if (table.Header is null && table.Rows[0].Cells.Count(Dates.IsDate) > 2)
            throw Error(table.Rows[0].Line, "the dates run across the page. Transpose the table, so that each date has a row.");
        if (table.Header is not { } header)
        {
            throw Error(table.Rows[0].Line, "no row of column names was found above the numbers. "
                + "Give --header-line with its line, or --header-line 0 if there is none.");
        }

        // R leaves out the cell above its row names. A decimal comma would also add a cell, but not make the first one a label.
        var first = table.Rows.ConvertAll(row => row[0]);
        var hasRowNames = table.Rows.TrueForAll(row => row.Extent == header.Cells.Length + 1) && !Cells.TimeName().IsMatch(header[0])
            && first.Distinct().Count() == first.Count && (!first.Exists(NumberFormat.IsNumber) || first[0] == "1");
        return hasRowNames ? ["", .. header.Cells] : header.Cells;
    }
}
