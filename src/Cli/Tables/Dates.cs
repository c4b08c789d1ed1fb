using System.Globalization;
using System.Text.RegularExpressions;

namespace OnOffQp.Cli.Tables;

/// <summary>Reads dates in their common spellings, whatever the machine's culture and time zone.</summary>
internal static partial class Dates
{
    private const DateTimeStyles Styles = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal | DateTimeStyles.AllowWhiteSpaces;
    private static readonly CultureInfo DayFirst = WithShortDate("dd/MM/yyyy");
    private static readonly string[] MonthFormats = ["MMM-yy", "MMM yy", "MMM-yyyy", "MMM yyyy", "MMMM yyyy", "yyyy-MMM", "ddMMMyyyy"];

    public static bool IsDate(string cell) => (Parse(cell, dayFirst: true) ?? Parse(cell, dayFirst: false)) is not null;

    /// <summary>Whether most cells of a row are dates, as in a header with a column for each. Numbers count if many only rise or fall.</summary>
    public static bool RunAcross(Record row)
    {
        var wholes = row.Cells.Select(cell => int.TryParse(cell, out var number) && FromNumber(number) is not null ? number : 0).Where(n => n > 0);
        var steps = wholes.Skip(1).Zip(wholes, (next, last) => Math.Sign(next - last)).ToList();
        var count = steps.Count > 6 && Math.Abs(steps.Sum()) == steps.Count ? steps.Count + 1 : row.Cells.Count(IsDate);
        return count > 2 && 2 * count > row.Filled;
    }

    /// <summary>A date that could not be taken for a number.</summary>
    public static DateTime? Parse(string cell, bool dayFirst) =>
        !cell.AsSpan().ContainsAnyInRange('0', '9') ? null
        : ParseEnglish(cell, dayFirst) ?? (MonthNames.InEnglish(cell) is var english && english != cell ? ParseEnglish(english, dayFirst) : null);

    public static DateTime? ParseExact(string cell, string format)
    {
        try
        {
            return DateTime.TryParseExact(cell, format, CultureInfo.InvariantCulture, Styles, out var date) ? date : null;
        }
        catch (FormatException error)
        {
            throw new ModelException($"--date-format: '{format}' is not a date format such as dd/MM/yyyy.", error);
        }
    }

    /// <summary>A date written as a number: 20240131, 202401, 2024, a spreadsheet's day count, or Unix seconds or milliseconds.</summary>
    public static DateTime? FromNumber(double value) => value switch
    {
        >= 1800_01_01 and <= 2200_12_31 => ParseExact(value.ToString(CultureInfo.InvariantCulture), "yyyyMMdd"),
        >= 1800_01 and <= 2200_12 => ParseExact(value.ToString(CultureInfo.InvariantCulture), "yyyyMM"),
        >= 1800 and <= 2200 when double.IsInteger(value) => new DateTime((int)value, 1, 1),
        >= 10_000 and <= 70_000 => DateTime.FromOADate(value),
        >= 1e8 and <= 5e9 => DateTime.UnixEpoch.AddSeconds(value),
        >= 1e11 and <= 5e12 => DateTime.UnixEpoch.AddMilliseconds(value),
        _ => null,
    };

    [GeneratedRegex("[0-9]{4}")]
    public static partial Regex FullYear();

    private static DateTime? ParseEnglish(string cell, bool dayFirst)
    {
        if (Quarter().Match(cell) is { Success: true, Groups: var parts })
            return new DateTime(Whole(parts["year"]), 3 * Whole(parts["quarter"]), 1);
        if (Monthly().Match(cell) is { Success: true, Groups: var month })
            return new DateTime(Whole(month["year"]), Whole(month["month"]), 1);
        if (DateTime.TryParseExact(cell, MonthFormats, CultureInfo.InvariantCulture, Styles, out var date))
            return date;
        var culture = dayFirst ? DayFirst : CultureInfo.InvariantCulture;
        return ThreeParts().IsMatch(cell) && DateTime.TryParse(cell, culture, Styles, out date) ? date : null;
    }

    private static int Whole(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    private static CultureInfo WithShortDate(string pattern)
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.DateTimeFormat.ShortDatePattern = pattern;
        return culture;
    }

    [GeneratedRegex("^(?:(?<year>[12][0-9]{3})[- ]?Q(?<quarter>[1-4])|Q(?<quarter>[1-4])[- /]?(?<year>[12][0-9]{3}))$", RegexOptions.IgnoreCase)]
    private static partial Regex Quarter();

    [GeneratedRegex("^(?:(?<year>[12][0-9]{3})[-/M](?<month>0?[1-9]|1[0-2])|(?<month>0?[1-9]|1[0-2])[-/](?<year>[12][0-9]{3}))$")]
    private static partial Regex Monthly();

    /// <summary>Day, month and year are all there: the library's parser would supply a missing one from today.</summary>
    [GeneratedRegex(@"^(?:[0-9]{1,4}([-/.]) ?[0-9]{1,2}\1 ?[0-9]{1,4}(?![0-9,])"
        + @"|.*(?:[0-9][-/. ]+\p{L}{3,}[-/., ]+|\p{L}{3,}[-/. ]+[0-9]{1,2}[-/, ]+)[0-9]{2}|[0-9]{4}年)")]
    private static partial Regex ThreeParts();
}
