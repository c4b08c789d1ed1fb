using System.Globalization;
using OnOffQp.Cli.Common;
using OnOffQp.Cli.Tables;
using static OnOffQp.Formats.FileReport;

namespace OnOffQp.Cli.Panels;

/// <summary>Finds the columns that say when each row is.</summary>
internal static class Clocks
{
    /// <summary>One clock, or one for each date column if several stand before values of their own.</summary>
    public static Clock[] Of(Table table, PanelOptions options, Notes notes)
    {
        if (options.DateColumn is { } name)
            return [Single(table, table.Find(name, "--date-column"), options)];
        var dates = Array.FindAll(table.Columns, column => column.IsDates || (IsNamedTime(column) && HoldsNumberDates(column)));
        var whole = Array.FindAll(dates, column => column.IsDates || !DateParts.IsNamed(column));
        if (Array.FindAll(whole, column => OwnsValues(table, column, whole)) is [_, _, ..] several)
            return DateReadings.Read(table, several, options.DateFormat);
        if (whole is [] && DateParts.Combine(table) is { } parts)
            return [parts];

        if ((Array.Find(whole, column => column.IsDates) ?? whole.FirstOrDefault() ?? dates.FirstOrDefault() ?? Guess(table)) is not { } found)
            return [new([], [.. Enumerable.Range(0, table.RowCount).Select(row => options.NewestFirst ? -row : (double)row)], IsCalendar: false)];
        if (found.IsNumeric && !IsNamedTime(found))
            notes.Add($"{Quote(found.Name)} is taken for dates or row numbers, not for an asset.");
        return [Single(table, found, options)];
    }

    /// <summary>The clock of a column of values: the nearest on its left or, where dates follow their values, on its right.</summary>
    public static Clock Of(Table table, TableColumn values, Clock[] clocks) =>
        clocks is [var only] ? only
        : DatesFollow(table) ? Array.Find(clocks, clock => clock.Columns[0].Position > values.Position) ?? clocks[^1]
        : Array.FindLast(clocks, clock => clock.Columns[0].Position < values.Position) ?? clocks[0];

    public static bool IsRowNumber(TableColumn column) => column.CountsRows && Dates.FromNumber(column.Number(0)) is null;

    private static bool DatesFollow(Table table) => table.Columns[0].IsNumeric && table.Columns[^1].IsDates;

    private static bool OwnsValues(Table table, TableColumn column, TableColumn[] dates) =>
        (DatesFollow(table) ? table.Columns.Reverse() : table.Columns).SkipWhile(other => other != column).Skip(1)
        .TakeWhile(other => !dates.Contains(other)).Any(other => other.IsNumeric && !DateParts.IsNamed(other));

    private static Clock Single(Table table, TableColumn column, PanelOptions options)
    {
        if (options.DateFormat is null && IsRowNumber(column))
        {
            var sign = options.NewestFirst && column.Number(1) > column.Number(0) ? -1 : 1;
            return new([column], [.. Enumerable.Range(0, table.RowCount).Select(row => sign * column.Number(row))], IsCalendar: false);
        }

        var clock = DateReadings.Read(table, [column], options.DateFormat)[0];
        return Array.Find(table.Columns, other => !other.IsNumeric && !other.IsEmpty && other.Sample().All(cell => Hour(cell) >= 0)) is { } hours
            ? clock with { Columns = [column, hours], Times = [.. clock.Times.Select((day, row) => day + Math.Max(Hour(hours[row]), 0))] }
            : clock;
    }

    /// <summary>A time of day as a share of the day, or −1.</summary>
    private static double Hour(string cell) =>
        cell is [_, ':', ..] or [_, _, ':', ..] && TimeOnly.TryParse(cell, CultureInfo.InvariantCulture, out var time)
            ? time.ToTimeSpan().TotalDays
            : -1;

    private static bool IsNamedTime(TableColumn column) => column.Labels.TakeLast(1).Append(column.Header).Any(Cells.TimeName().IsMatch);

    private static TableColumn? Guess(Table table) =>
        Array.Find(table.Columns, column => IsNamedTime(column) && column.CountsRows)
        ?? table.Columns.Take(1).FirstOrDefault(column => IsCounter(column) || (HoldsNumberDates(column) && IsSteady(column)))
        ?? Array.Find(table.Columns, column => !column.IsNumeric && !column.IsEmpty && IsNamedTime(column));

    private static bool IsCounter(TableColumn column) =>
        column.CountsRows && (Cells.IdName().IsMatch(column.Header) || Math.Min(column.Number(0), column.Number(column.Count - 1)) is 0 or 1);

    private static bool HoldsNumberDates(TableColumn column) =>
        column.IsNumeric && 2 * column.Present.Count(row => Dates.FromNumber(column.Number(row)) is not null) > column.PresentCount;

    /// <summary>Whole numbers that only rise, or only fall, for longer than prices do.</summary>
    private static bool IsSteady(TableColumn column)
    {
        var numbers = column.Present.Select(column.Number);
        return (column.PresentCount > 7 || column.Header == "") && numbers.All(double.IsInteger)
            && numbers.Skip(1).Zip(numbers, (next, last) => Math.Sign(next - last)).Distinct().ToList() is [not 0];
    }
}
