using OnOffQp.Cli.Common;
using OnOffQp.Cli.Tables;
using static OnOffQp.Formats.FileReport;

namespace OnOffQp.Cli.Portfolio;

/// <summary>The rows of a table from oldest to newest, and the column that says so.</summary>
internal sealed record Timeline(TableColumn? Column, int[] Rows, double? RowsPerYear)
{
    public static Timeline Of(Table table, HistoryOptions options, Notes notes)
    {
        int[] asSaved = [.. Enumerable.Range(0, table.RowCount)];
        if ((options.DateColumn is { } name ? table.Find(name, "--date-column") : Detect(table)) is not { } column)
            return new(null, options.NewestFirst ? [.. asSaved.Reverse()] : asSaved, null);

        var readings = Readings(table, column, options.DateFormat);
        var orders = readings.ConvertAll(keys => asSaved.OrderBy(row => keys[row]).ToArray());
        var chosen = orders.FindIndex(IsMonotone);
        if (orders is [var first, var second] && !first.SequenceEqual(second) && IsMonotone(first) == IsMonotone(second))
            throw table.Error(column, 0, $"{Quote(column.Texts[0])} may be day or month first. Give --date-format dd/MM/yyyy or the like.");
        if (chosen < 0 && options.DateFormat is null && !column.IsNumeric && !Dates.FullYear().IsMatch(column.Texts[0]))
            throw table.Error(column, 0, "the dates seem out of order, and their years are short. Give --date-format yy-MM-dd or the like.");
        var (times, rows) = (readings[Math.Max(chosen, 0)], orders[Math.Max(chosen, 0)]);
        RefuseRepeats(table, column, times, rows);

        if (column.IsNumeric && options.DateColumn is null && !Cells.TimeName().IsMatch(column.Header))
            notes.Add($"{Quote(column.Name)} is taken for dates or row numbers, not for an asset.");
        if (!rows.SequenceEqual(asSaved))
            notes.Add($"The rows were put in order of {Quote(column.Name)}, oldest first.");
        else if (options.NewestFirst && IsRowNumber(column))
            return new(column, [.. asSaved.Reverse()], null);
        var isCalendar = !IsRowNumber(column) && (orders is [_] || !IsMonotone(orders[0]) || !IsMonotone(orders[1]));
        return new(column, rows, isCalendar && rows.Length > 1 ? 365.25 * (rows.Length - 1) / (times[rows[^1]] - times[rows[0]]) : null);
    }

    public static bool IsRowNumber(TableColumn column) => column.CountsRows && Dates.FromNumber(column.Number(0)) is null;

    public string Label(Table table, int row) => Column?.Texts[row] ?? $"line {table.Lines[row]}";

    private static bool IsMonotone(int[] order) => order.SequenceEqual(order.Order()) || order.SequenceEqual(order.OrderDescending());

    private static TableColumn? Detect(Table table) =>
        Array.Find(table.Columns, column => column.IsDates)
        ?? Array.Find(table.Columns, column => Cells.TimeName().IsMatch(column.Header) && (column.CountsRows || HoldsNumberDates(column)))
        ?? table.Columns.Take(1).FirstOrDefault(column => IsCounter(column) || (column.IsNumeric && HoldsNumberDates(column) && IsSteady(column)))
        ?? Array.Find(table.Columns, column => !column.IsNumeric && !column.IsEmpty && Cells.TimeName().IsMatch(column.Header));

    private static bool IsCounter(TableColumn column) =>
        column.CountsRows && (Cells.IdName().IsMatch(column.Header) || Math.Min(column.Number(0), column.Number(column.Texts.Length - 1)) is 0 or 1);

    private static bool HoldsNumberDates(TableColumn column) =>
        2 * column.Present.Count(row => Dates.FromNumber(column.Number(row)) is not null) > column.Texts.Length;

    /// <summary>Whole numbers that only rise, or only fall, for longer than prices do.</summary>
    private static bool IsSteady(TableColumn column)
    {
        var numbers = column.Present.Select(column.Number).ToList();
        return (numbers.Count > 7 || column.Header == "") && numbers.TrueForAll(double.IsInteger)
            && numbers.Skip(1).Zip(numbers, (next, last) => Math.Sign(next - last)).Distinct().ToList() is [not 0];
    }

    /// <summary>Each row's time in days, under each reading that fits the whole column.</summary>
    private static List<double[]> Readings(Table table, TableColumn column, string? format)
    {
        if (format is null && IsRowNumber(column))
            return [table.Numbers(column)];
        Func<int, DateTime?>[] parsers =
            format is not null ? [row => Dates.ParseExact(column.Texts[row], format)]
            : column.IsNumeric ? [row => Dates.FromNumber(column.Number(row))]
            : [row => Dates.Parse(column.Texts[row], dayFirst: true), row => Dates.Parse(column.Texts[row], dayFirst: false)];
        static double Days(DateTime? date) => (date - DateTime.UnixEpoch)?.TotalDays ?? double.NaN;
        var readings = parsers.Select(parse => Enumerable.Range(0, table.RowCount).Select(parse).Select(Days).ToArray()).ToList();
        var whole = readings.FindAll(days => !days.Any(double.IsNaN));
        if (whole.Count > 0)
            return whole[0].SequenceEqual(whole[^1]) ? whole[..1] : whole;
        var bad = readings.Max(days => Array.FindIndex(days, double.IsNaN));
        throw table.Error(column, bad, $"{Quote(column.Texts[bad])} is not a date like the others. Mend it, give --date-format such as dd/MM/yyyy, "
            + "or --exclude the column to take the rows as they come.");
    }

    private static void RefuseRepeats(Table table, TableColumn column, double[] times, int[] rows)
    {
        foreach (var (earlier, row) in rows.Zip(rows.Skip(1)).Where(pair => times[pair.First] == times[pair.Second]))
        {
            throw table.Error(column, row, $"{Quote(column.Texts[row])} is also on line {table.Lines[earlier]}. "
                + "The table needs one row for each date and one column for each asset.");
        }
    }
}
