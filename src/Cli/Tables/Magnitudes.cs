using System.Text.RegularExpressions;

namespace OnOffQp.Cli.Tables;

/// <summary>Numbers with a suffix for thousands, millions, billions or trillions.</summary>
internal static partial class Magnitudes
{
    /// <summary>Up to this many texts with one same suffix and no decimals are more likely labels, as 4K and 8K or 3M and 6M are.</summary>
    private const int MostLabels = 6;

    public static Quantity? Parse(string cell, DecimalMark mark) =>
        Suffixed().Match(cell) is { Success: true, Groups: var parts } && NumberFormat.Parse(parts["number"].Value, mark) is (var value, "")
            ? new(value * Math.Pow(1000, Power(parts["suffix"].Value)), "")
            : null;

    public static bool AreIn(TableColumn column, DecimalMark mark)
    {
        if (column.FirstMisfit < 0 || Parse(column[column.FirstMisfit], mark) is null)
            return false;
        var texts = column.Present.Where(row => double.IsNaN(column.Number(row))).Select(row => column[row]);
        if (texts.Any(text => Parse(text, mark) is null))
            return false;
        var forms = texts.Distinct().Take(MostLabels + 1).Select(text => Suffixed().Match(text).Groups).ToList();
        return column.HasNumbers || forms.Count > MostLabels || forms.DistinctBy(parts => Power(parts["suffix"].Value)).Count() > 1
            || forms.Exists(parts => !parts["number"].Value.All(char.IsAsciiDigit));
    }

    private static int Power(string suffix) => "KMBT".IndexOf(char.ToUpperInvariant(suffix[0]), StringComparison.Ordinal) + 1;

    /// <summary>A small m, b or t alone may be metres, bytes or tonnes.</summary>
    [GeneratedRegex("^(?<number>.*[0-9])(?<suffix>[kKMBT]|[mMbBtT]n|MM)$")]
    private static partial Regex Suffixed();
}
