using System.Text.RegularExpressions;

namespace OnOffQp.Cli.Tables;

/// <summary>What a cell or a column name says about itself.</summary>
internal static partial class Cells
{
    private static readonly HashSet<string> MissingWords = new(StringComparer.OrdinalIgnoreCase)
    {
        "", "NA", "N/A", "N.A.", "<NA>", "NaN", "null", "-", "--", "–", "—", ".", "?",
        "#N/A", "#N/A N/A", "#NA", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!",
    };

    /// <summary>Numbers that data sets use for "missing".</summary>
    public static IReadOnlyList<double> MissingCodes { get; } = [-99.99, -999, -999.99, -9999, -99999];

    /// <summary>A name or value with no padding or control characters.</summary>
    public static string Clean(string cell) =>
        cell.AsSpan().ContainsAnyExceptInRange('!', '~') ? Spelling.Composed(Blanks().Replace(Invisible().Replace(cell, ""), " ").Trim()) : cell;

    public static bool IsMissing(string cell) => MissingWords.Contains(cell);

    public static bool IsValue(string cell) => NumberFormat.IsNumber(cell) || Dates.IsDate(cell);

    public static bool IsText(string cell) => !IsMissing(cell) && !IsValue(cell);

    [GeneratedRegex("^(?:(?:grand |sub ?)?totals?|sum(?:me|a)?|gesamt|totale?|average|avg|mean|median|std ?dev|min|max|count):?$",
        RegexOptions.IgnoreCase)]
    public static partial Regex Summary();

    [GeneratedRegex(@"^(?:|[^\p{L}\p{N}]+|\(.*\)|\[.*\]|units?|in .*|[kmc]?[gml]|lbs?|°?[cf]|s|h|pct|usd|eur|gbp|chf|jpy|years?|days?)$",
        RegexOptions.IgnoreCase)]
    public static partial Regex Unit();

    [GeneratedRegex(@"^(?:|#|unnamed: ?0|\.\.\.1|index|idx|row(?:[ _.]?names?|[ _]?num(?:ber)?)?|obs|n[or]\.?|(?:.*[ _.])?id|(?-i:.*[a-z]I[Dd]))$",
        RegexOptions.IgnoreCase)]
    public static partial Regex IdName();

    [GeneratedRegex(@"^(?:(?:.*[ _.])?(?:dates?|time|datetime|timestamp)|date[ _].*|datum|fecha|data|jour|дата|日期|日付"
        + @"|day|week|month|quarter|year|period)(?:[._][0-9]+)?$", RegexOptions.IgnoreCase)]
    public static partial Regex TimeName();

    [GeneratedRegex("^(?:ticker|symbol|tic|ric)$", RegexOptions.IgnoreCase)]
    public static partial Regex TickerName();

    [GeneratedRegex(@"\e\[[0-9;]*m|[\p{Cc}\u200B\u200E\u200F\uFEFF\uFFFE\uFFFF-[\s]]")]
    private static partial Regex Invisible();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();
}
