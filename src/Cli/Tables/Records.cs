using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using OnOffQp.Cli.Common;

namespace OnOffQp.Cli.Tables;

/// <summary>One row of a file, with its cells trimmed.</summary>
internal sealed record Record(int Line, string[] Cells)
{
    public int Filled => Cells.Count(cell => cell != "");

    /// <summary>The number of cells up to the last that is filled.</summary>
    public int Extent => Array.FindLastIndex(Cells, cell => cell != "") + 1;

    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}

/// <summary>The rows of a file that are not blank, and the separator that was found between their cells.</summary>
internal sealed partial record Records(List<Record> Rows, string Separator)
{
    private const int SampleRows = 200;

    /// <summary>In the order of preference: a file that splits as well at semicolons as at commas has decimal commas.</summary>
    private static readonly string[] Separators = ["\t", ";", "|", ","];

    public static Records Read(string path, TableOptions options, Notes notes)
    {
        var text = TextFile.Read(path, options.Encoding, notes);
        var declared = SeparatorLine().Match(text);
        text = text[declared.Length..];
        var separator = options.Separator ?? (declared.Success ? declared.Groups[1].Value : Detect(text));
        var rows = Parse(separator == " " ? Spaces().Replace(text, " ") : text, separator, path).ToList();
        return rows.Count > 0 ? new(rows, separator) : throw new ModelException($"{path}: the file is empty.");
    }

    /// <summary>A name or value with no padding or control characters.</summary>
    public static string Clean(string cell)
    {
        if (!cell.AsSpan().ContainsAnyExceptInRange('!', '~'))
            return cell;
        var text = Invisible().Replace(cell, "");
        return Blanks().Replace(text, " ").Trim();
    }

    /// <summary>The separator that gives the most rows one same number of cells; spaces if none serves half of them.</summary>
    private static string Detect(string text)
    {
        var scores = Array.ConvertAll(Separators, separator =>
        {
            var sample = Parse(text, separator, path: null).Take(SampleRows).ToList();
            var widths = sample.Select(row => row.Cells.Length).Where(width => width > 1);
            var steady = widths.CountBy(width => width).Select(count => count.Value).DefaultIfEmpty().Max();
            return (Separator: separator, Steady: steady, Split: sample.Count(row => row.Cells.Length > 1), Rows: sample.Count);
        });
        var most = scores.Max(score => score.Steady);
        // A title with commas in it, or one ragged row, must not outvote the semicolons.
        var best = Array.Find(scores, score => score.Steady >= most || (score.Steady >= 0.75 * most && score.Steady > 1));
        return 4 * best.Split >= best.Rows && most > 0 ? best.Separator : " ";
    }

    /// <summary>With a path, a quotation mark that never closes is refused; without, the text is only being sampled.</summary>
    private static IEnumerable<Record> Parse(string text, string separator, string? path)
    {
        var isMalformed = false;
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            IgnoreBlankLines = false,
            TrimOptions = separator == " " ? TrimOptions.None : TrimOptions.Trim,
            WhiteSpaceChars = separator == " " ? [] : [' '],
            BadDataFound = _ => isMalformed = true,
        };
        using var parser = new CsvParser(new StringReader(separator == " " ? Padding().Replace(text, "") : text), configuration);
        for (var line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            isMalformed = false;
            var cells = parser.Record ?? [];
            if (path is not null && isMalformed && parser.RawRow > line)
                throw new ModelException($"{path}, line {line}: a quotation mark opens a cell, and does not close it.");
            var record = new Record(line, Array.ConvertAll(cells, Clean));
            if (record.Filled > 0 && !record.Cells[0].StartsWith("```", StringComparison.Ordinal))
                yield return record;
        }
    }

    [GeneratedRegex("^\"?sep=(.)\"?(?=[\r\n])", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();

    [GeneratedRegex(@"\e\[[0-9;]*m|[\p{Cc}\u200B\u200E\u200F\uFEFF\uFFFE\uFFFF-[\s]]")]
    private static partial Regex Invisible();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();

    [GeneratedRegex(@"[ \t]+")]
    private static partial Regex Spaces();

    [GeneratedRegex(@"^ | (?=\r?$)", RegexOptions.Multiline)]
    private static partial Regex Padding();
}
