using System.Globalization;
using System.Text.RegularExpressions;
using OnOffQp.Cli.Tables;
using static OnOffQp.Formats.FileReport;

namespace OnOffQp.Cli.Panels;

/// <summary>Columns that hold the year, month or day of a date.</summary>
internal static partial class DateParts
{
    private static readonly Func<DateTime, int>[] Parts =
    [
        date => date.Year, date => date.Month, date => date.Day, date => (date.Month + 2) / 3, date => date.DayOfYear,
        date => (date.Year * 100) + date.Month, date => (date.Year * 10_000) + (date.Month * 100) + date.Day,
        date => (date - DateTime.FromOADate(0)).Days,
        ISOWeek.GetWeekOfYear, date => (int)date.DayOfWeek, date => (int)date.DayOfWeek + 1, date => ((int)date.DayOfWeek + 6) % 7,
    ];

    public static bool IsNamed(TableColumn column) => PartName().IsMatch(column.Header);

    /// <summary>The clock of a column of years with one of months or quarters, and perhaps one of days.</summary>
    public static Clock? Combine(Table table)
    {
        TableColumn? Find(string part) => Array.Find(table.Columns, column => PartName().Match(column.Header).Groups[part].Success);
        if (Find("year") is not { } year || (Find("month") ?? Find("quarter")) is not { } within)
            return null;
        var (day, months) = (Find("day") is { IsNumeric: true } days ? days : null, within == Find("month") ? 1 : 3);

        int Whole(TableColumn column, int row, int least, int most) =>
            (column.HasNumbers ? column.Number(row) : Named(column[row])) is var value && value >= least && value <= most && double.IsInteger(value)
                ? (int)value
                : throw table.Error(column, row, $"{Quote(column[row])} is not that part of a date. Mend it, or give --date-column.");
        // A year may be written only where it changes.
        var yearRow = 0;
        double Time(int row)
        {
            yearRow = year.IsMissing(row) ? yearRow : row;
            var first = new DateTime(Whole(year, yearRow, 1000, 2999), months * Whole(within, row, 1, 12 / months), 1);
            return DateReadings.Days(first) + (day is null ? 0 : Whole(day, row, 1, DateTime.DaysInMonth(first.Year, first.Month)) - 1);
        }

        return new(day is null ? [year, within] : [year, within, day], [.. Enumerable.Range(0, table.RowCount).Select(Time)], IsCalendar: true);
    }

    /// <summary>Whether a column of whole numbers is named as a part of the date, or agrees with one in every row.</summary>
    public static bool Repeats(TableColumn column, Clock clock)
    {
        if (!column.IsNumeric || !column.Present.All(row => double.IsInteger(column.Number(row))))
            return false;
        bool Is(Func<DateTime, int> part) =>
            column.Present.All(row => !double.IsNaN(clock.Times[row]) && part(DateTime.UnixEpoch.AddDays(clock.Times[row])) == column.Number(row));
        // Cash at a price of 1 agrees with the day of monthly dates.
        var varies = column.Present.Select(column.Number).Distinct().Skip(1).Any();
        return IsNamed(column) || (clock.IsCalendar && (varies ? Parts.Any(Is) : Is(Parts[0])));
    }

    private static double Named(string cell) => MonthNames.Number(cell) ?? (cell is ['Q' or 'q', var digit] ? digit - '0' : double.NaN);

    [GeneratedRegex("^(?:(?<year>year|yr|yyyy|jahr|année|annee|año|anno|ano|jaar|år|rok|год|年)"
        + "|(?<month>month|mon|mth|mm|monat|mois|mes|mês|mese|maand|月)|(?<quarter>quarter|qtr|quartal|trimestre)"
        + "|(?<day>day|dd|tag|jour|día|dia|giorno|dag|日)|week|woche|weekday|day[ _]?of[ _]?(?:week|year))$",
        RegexOptions.IgnoreCase)]
    private static partial Regex PartName();
}
