using System.Text.RegularExpressions;

namespace OnOffQp.Cli.Tables;

/// <summary>Evens out ways of writing one name. The framework's own normalisation needs culture data, which the tool runs without.</summary>
internal static partial class Spelling
{
    /// <summary>For each combining accent, pairs of a small Latin letter and that letter with the accent.</summary>
    private static readonly Dictionary<char, string> Accented = new()
    {
        ['\u0300'] = "aàeèiìoòuù",
        ['\u0301'] = "aácćeéiínńoósśuúyýzź",
        ['\u0302'] = "aâeêiîoôuû",
        ['\u0303'] = "aãnñoõ",
        ['\u0308'] = "aäeëiïoöuüyÿ",
        ['\u030A'] = "aåuů",
        ['\u030C'] = "cčeěnňrřsšzž",
        ['\u0327'] = "cçsş",
    };

    /// <summary>Joins accents to their letters, as all but some Mac programs store them.</summary>
    public static string Composed(string text) => LetterAndAccent().Replace(text, match =>
    {
        var (letter, pairs) = (match.Value[0], Accented.GetValueOrDefault(match.Value[1], ""));
        var at = pairs.IndexOf(char.ToLowerInvariant(letter), StringComparison.Ordinal);
        return at < 0 ? match.Value : $"{(char.IsUpper(letter) ? char.ToUpperInvariant(pairs[at + 1]) : pairs[at + 1])}";
    });

    /// <summary>The ASCII for a dash, or for a full-width letter, digit or sign.</summary>
    public static char Narrow(char character) => character switch
    {
        '−' or '–' => '-',
        >= '！' and <= '～' => (char)(character - '！' + '!'),
        _ => character,
    };

    /// <summary>What is left of a name without its case, width, spaces, underscores and closing full stop.</summary>
    public static string Loose(string name) =>
        string.Concat(name.Select(Narrow).Where(character => character is not (' ' or '_'))).TrimEnd('.').ToUpperInvariant();

    [GeneratedRegex(@"[A-Za-z]\p{Mn}")]
    private static partial Regex LetterAndAccent();
}
