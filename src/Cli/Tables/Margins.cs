using System.Text.RegularExpressions;

namespace OnOffQp.Cli.Tables;

/// <summary>Takes totals and statistics off the ends of a table.</summary>
internal static partial class Margins
{
    private const int MostRows = 30;

    /// <summary>A last row that is labelled as a summary, or that is the sum of the rows above it in every column.</summary>
    public static FoundTable WithoutTotals(FoundTable table, DecimalMark mark)
    {
        while (table.Count > 1 && IsLabelled(table))
            table = table with { End = table.End - 1 };
        var (last, rest) = (table.Sheet[table.End - 1], table with { End = table.End - 1 });
        bool IsSum(int column) =>
            last.Number(column, mark) is { Value: not 0 and var total }
            && Math.Abs(rest.Rows.Sum(row => row.Number(column, mark)?.Value ?? 0) - total) <= 1e-6 * Math.Abs(total);
        var numeric = Enumerable.Range(0, last.Extent).Where(column => NumberFormat.IsNumber(last[column])).ToList();
        return table.Count > 4 && numeric.Count > 1 && numeric.TrueForAll(IsSum) ? rest : table;
    }

    /// <summary>The first and last rows that have a word, whichever, where the others have their date; or no date, after a blank line.</summary>
    public static FoundTable WithoutStatistics(FoundTable table)
    {
        var early = table.Rows.Take(MostRows).ToList();
        var dates = Enumerable.Range(0, early.Max(row => row.Extent)).FirstOrDefault(column => early.Exists(row => IsTime(row, column)), -1);
        if (dates < 0)
            return table;
        bool HasWord(int row) => table.Sheet[row][dates] is var cell && Cells.IsText(cell) && !TwoNumbers().IsMatch(cell);
        var first = table.First + Enumerable.Range(table.First, early.Count).TakeWhile(HasWord).Count();
        var end = table.End - Enumerable.Range(first, table.End - first).Reverse().Take(MostRows).TakeWhile(HasWord).Count();
        var undated = Enumerable.Range(first, end - first).Reverse().Take(MostRows).TakeWhile(row => !table.Sheet[row].Cells.Any(IsDateLike));
        end = undated.LastOrDefault(row => table.Sheet[row].StandsApart() && table.Sheet[row][dates] == "", end);
        return first < end ? table with { First = first, End = end } : table;

        bool IsTime(Record row, int column) => Dates.IsDate(row[column])
            || (table.Header?[column] is { } name && (name != "" || column == 0) && (name == "" || Cells.TimeName().IsMatch(name))
                && row.Number(column, DecimalMark.Point) is { } number && Dates.FromNumber(number.Value) is not null);
    }

    private static bool IsDateLike(string cell) => Dates.IsDate(cell) || (int.TryParse(cell, out var number) && Dates.FromNumber(number) is not null);

    /// <summary>"Average" in the last row is data if earlier rows say so too.</summary>
    private static bool IsLabelled(FoundTable table)
    {
        var last = table.Sheet[table.End - 1];
        var (column, label) = last.Cells.Index().FirstOrDefault(cell => Cells.IsText(cell.Item));
        return label is not null && Cells.Summary().IsMatch(label) && !table.Rows.SkipLast(1).Any(row => row[column] == label);
    }

    /// <summary>Such a cell is more likely a mistyped date than a label.</summary>
    [GeneratedRegex("[0-9][^0-9]+[0-9]|^[0-9]{4}")]
    private static partial Regex TwoNumbers();
}
