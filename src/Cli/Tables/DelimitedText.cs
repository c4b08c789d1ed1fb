using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace OnOffQp.Cli.Tables;

/// <summary>Splits text into cells, at the separator that it finds.</summary>
internal static partial class DelimitedText
{
    private const int SampleRows = 200;
    private const int SampleCharacters = 1 << 21;

    /// <summary>In the order of preference: a file that splits as well at semicolons as at commas has decimal commas.</summary>
    private static readonly string[] Separators = ["\t", ";", "|", ","];

    public static Sheet Read(TextFile file, string? given)
    {
        var start = file.Start(SampleCharacters);
        var declared = SeparatorLine().Match(start);
        var separator = given ?? (declared.Success ? declared.Groups[1].Value : Detect(start));
        var sheet = new Sheet(file.Path, file.Length + 1) { Separator = separator };
        using var reader = file.Open();
        reader.ReadBlock(new char[declared.Length]);
        foreach (var (line, cells) in separator == " " ? Words(reader) : Parse(reader, separator, sheet))
        {
            if (cells is [var first, ..] && !first.StartsWith("```", StringComparison.Ordinal))
                sheet.Add(line, cells);
        }

        return sheet.Count > 0 ? sheet : throw new ModelException($"{file.Path}: the file is empty.");
    }

    /// <summary>The separator that gives the most rows one same number of cells; spaces if none serves half of them.</summary>
    private static string Detect(string text)
    {
        var scores = Array.ConvertAll(Separators, separator =>
        {
            var rows = Parse(new StringReader(text), separator, sheet: null).Select(row => row.Cells);
            var widths = rows.Where(cells => Array.Exists(cells, cell => cell != "")).Take(SampleRows).Select(cells => cells.Length).ToList();
            var steady = widths.Where(width => width > 1).CountBy(width => width).Select(count => count.Value).DefaultIfEmpty().Max();
            return (Separator: separator, Steady: steady, Split: widths.Count(width => width > 1), Rows: widths.Count);
        });
        var most = scores.Max(score => score.Steady);
        // A title with commas in it, or one ragged row, must not outvote the semicolons.
        var best = Array.Find(scores, score => score.Steady >= most || (score.Steady >= 0.75 * most && score.Steady > 1));
        return 4 * best.Split >= best.Rows && most > 0 ? best.Separator : " ";
    }

    /// <summary>With a sheet, a quotation mark that never closes is refused; without, the text is only being sampled.</summary>
    private static IEnumerable<(int Line, string[] Cells)> Parse(TextReader text, string separator, Sheet? sheet)
    {
        var isMalformed = false;
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' '],
            BadDataFound = _ => isMalformed = true,
        };
        using var parser = new CsvParser(text, configuration);
        for (var line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            isMalformed = false;
            var cells = parser.Record ?? [];
            if (sheet is not null && isMalformed && parser.RawRow > line)
                throw sheet.Error(line, "a quotation mark opens a cell, and does not close it.");
            yield return (line, Array.ConvertAll(cells, Cells.Clean));
        }
    }

    private static IEnumerable<(int Line, string[] Cells)> Words(TextReader text)
    {
        static string Unquoted(Match word) =>
            word.Groups["quoted"] is { Success: true } quoted ? quoted.Value.Replace("\"\"", "\"", StringComparison.Ordinal) : word.Value;
        for (var line = 1; text.ReadLine() is { } row; line++)
            yield return (line, [.. Word().Matches(row).Select(Unquoted).Select(Cells.Clean)]);
    }

    [GeneratedRegex("^\"?sep=(.)\"?(?=[\r\n])", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();

    [GeneratedRegex("\"(?<quoted>(?>[^\"]+|\"\")*)\"|[^ \t]+")]
    private static partial Regex Word();
}
