using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using static OnOffQp.Formats.FileReport;

namespace OnOffQp.Cli.Tables;

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>A number as a cell gives it, with its unit: "%", "kg" or none. A currency sign is no unit.</summary>
internal readonly record struct Quantity(double Value, string Unit);

/// <summary>Reads numbers as spreadsheets show them: 1,234.5, 1.234,5, 1 234,5, $12, (3.5), 4%, 7 kg.</summary>
internal static partial class NumberFormat
{
    private const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    public static bool IsNumber(string cell) => (Parse(cell, DecimalMark.Point) ?? Parse(cell, DecimalMark.Comma)) is not null;

    public static Quantity? Parse(string cell, DecimalMark mark)
    {
        if (IsPlain(cell, mark, out var value))
            return new(value, "");
        if (!cell.Any(char.IsDigit))
            return null;
        var match = Dressed().Match(Ascii.IsValid(cell) ? cell : string.Concat(cell.Select(Spelling.Narrow)));
        var digits = match.Groups["digits"].Value;
        if (!match.Success || !(mark == DecimalMark.Point ? WithPoint() : WithComma()).IsMatch(digits))
            return null;
        var bare = string.Concat(digits.Where(character => char.IsAsciiDigit(character) || character == (mark == DecimalMark.Point ? '.' : ',')));
        var sign = match.Groups["minus"].Success ? "-" : "";
        return IsPlain($"{sign}{bare}{match.Groups["exponent"]}", mark, out value) ? new(value, match.Groups["unit"].Value) : null;
    }

    /// <summary>The mark that the cells show. 1,234 and 1.234 show nothing, so a table with no other evidence is refused.</summary>
    public static DecimalMark Detect(IEnumerable<Record> rows, Sheet sheet)
    {
        var (points, commas) = (0, 0);
        (int Line, string Cell)? doubt = null;
        var marked = rows.SelectMany(
            row => row.Cells.Where((cell, column) => cell.AsSpan().ContainsAny(".,") && !row.IsStoredNumber(column)),
            (row, cell) => (row.Line, cell));
        foreach (var (line, cell) in marked)
        {
            var (withPoint, withComma) = (Parse(cell, DecimalMark.Point) is not null, Parse(cell, DecimalMark.Comma) is not null);
            (points, commas) = (points + (withPoint && !withComma ? 1 : 0), commas + (withComma && !withPoint ? 1 : 0));
            // Outside the lands of the semicolon, 1.234 is what it seems.
            if (withPoint && withComma && (cell.Contains(',', StringComparison.Ordinal) || sheet.Separator == ";"))
                doubt ??= (line, cell);
            if (Math.Abs(points - commas) > 100)
                break;
        }

        return points == commas && doubt is var (at, text)
            ? throw sheet.Error(at, $"{Quote(text)} may have decimals or thousands. Give --decimal point or --decimal comma.")
            : commas > points ? DecimalMark.Comma : DecimalMark.Point;
    }

    private static bool IsPlain(string cell, DecimalMark mark, out double value)
    {
        value = 0;
        return !cell.Contains(mark == DecimalMark.Point ? ',' : '.', StringComparison.Ordinal)
            && double.TryParse(cell.Replace(',', '.'), Plain, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }

    [GeneratedRegex("""
        ^(?<minus>(?<open>\())? (?:(?<minus>-)|\+)? (?:[A-Z]{0,2}\p{Sc}\ ?)? (?<minus>-)?
        (?<digits>[.,]?[0-9](?:[0-9.,'’\ ]*[0-9])?) (?<exponent>[eE][-+]?[0-9]+)?
        (?:\ ?\p{Sc} | \ ?(?<unit>%) | \ (?<unit>[\p{L}°][\p{L}°/]{0,7}))? (?(open)\))$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Dressed();

    [GeneratedRegex(@"^(?:[0-9]*|[1-9][0-9]{0,2}(?:[,'’ ][0-9]{3})+|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3})(?:\.[0-9]+)?$")]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"^(?:[0-9]*|[1-9][0-9]{0,2}(?:[.'’ ][0-9]{3})+)(?:,[0-9]+)?$")]
    private static partial Regex WithComma();
}
