using OnOffQp.Cli.Tables;
using static OnOffQp.Formats.FileReport;

namespace OnOffQp.Cli.Panels;

/// <summary>Reads columns of dates in the one way that fits them all, day first or month first.</summary>
internal static class DateReadings
{
    public static double Days(DateTime? date) => (date - DateTime.UnixEpoch)?.TotalDays ?? double.NaN;

    public static Clock[] Read(Table table, TableColumn[] columns, string? format)
    {
        // Each different cell is read once, in the order of the file: a long table repeats its dates.
        var firstRows = Array.ConvertAll(columns, column => column.Present.DistinctBy(row => column[row]).ToArray());
        double[][] Reading(bool dayFirst) =>
            [.. columns.Select((column, k) => Array.ConvertAll(firstRows[k], row => Days(Parse(column, row, format, dayFirst))))];
        List<double[][]> readings = [Reading(dayFirst: true), Reading(dayFirst: false)];
        var whole = readings.FindAll(reading => !reading.Any(days => days.Any(double.IsNaN)));
        if (whole is [] || firstRows[0] is [])
            throw Unreadable(table, columns, firstRows, readings);

        var (chosen, isCalendar) = Choose(whole) ?? throw table.Error(columns[0], firstRows[0][0],
            $"{Quote(columns[0][firstRows[0][0]])} may be day or month first. Give --date-format dd/MM/yyyy or the like.");
        if (!chosen.All(IsMonotone) && format is null && !columns[0].IsNumeric && !Dates.FullYear().IsMatch(columns[0][firstRows[0][0]]))
            throw table.Error(columns[0], 0, "the dates seem out of order, and their years are short. Give --date-format yy-MM-dd or the like.");
        return [.. columns.Select((column, k) => new Clock([column], Spread(column, firstRows[k], chosen[k]), isCalendar))];
    }

    private static DateTime? Parse(TableColumn column, int row, string? format, bool dayFirst) =>
        format is not null ? Dates.ParseExact(column[row], format)
        : column.IsNumeric ? Dates.FromNumber(column.Number(row))
        : Dates.Parse(column[row], dayFirst);

    /// <summary>If both readings give the same order and neither is more regular, the order is known but not the calendar.</summary>
    private static (double[][] Reading, bool IsCalendar)? Choose(List<double[][]> readings)
    {
        var (first, last) = (readings[0], readings[^1]);
        if (first.Zip(last).All(pair => pair.First.SequenceEqual(pair.Second)))
            return (first, true);
        if (readings.FindAll(reading => reading.All(IsMonotone)) is [var ordered])
            return (ordered, true);
        static IEnumerable<int> Order(double[][] reading) =>
            reading.SelectMany(days => days).Index().OrderBy(day => day.Item).Select(day => day.Index);
        return !Order(first).SequenceEqual(Order(last)) ? null
            : readings.FindAll(reading => reading.All(IsEven)) is [var even] ? (even, true)
            : (first, false);
    }

    private static bool IsMonotone(double[] days) => days.SequenceEqual(days.Order()) || days.SequenceEqual(days.OrderDescending());

    private static bool IsEven(double[] days) =>
        days.Skip(1).Zip(days, (next, last) => Math.Abs(next - last)).ToList() is [_, ..] steps && steps.Max() <= 5 * steps.Min();

    private static double[] Spread(TableColumn column, int[] firstRows, double[] days)
    {
        var byText = firstRows.Zip(days).ToDictionary(entry => column[entry.First], entry => entry.Second);
        return [.. Enumerable.Range(0, column.Count).Select(row => byText.GetValueOrDefault(column[row], double.NaN))];
    }

    private static ModelException Unreadable(Table table, TableColumn[] columns, int[][] firstRows, List<double[][]> readings)
    {
        var (row, column) = readings.Max(reading => columns.SelectMany((_, k) =>
            firstRows[k].Where((_, index) => double.IsNaN(reading[k][index])).Select(row => (row, k))).FirstOrDefault());
        return NoDate(table, columns[column], row);
    }

    public static ModelException NoDate(Table table, TableColumn column, int row) =>
        table.Error(column, row, $"{Quote(column[row])} is not a date like the others. Mend it, give --date-format such as dd/MM/yyyy, "
            + "or --exclude the column to take the rows as they come.");
}
