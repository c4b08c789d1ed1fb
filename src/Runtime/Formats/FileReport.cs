namespace OnOffQp.Formats;

/// <summary>Words the errors and warnings about one file, each with its line.</summary>
internal sealed class FileReport(string fileName)
{
    private const int LongestQuote = 60;
    private readonly HashSet<string> warnedOf = [];

    public List<string> Warnings { get; } = [];

    /// <summary>Text from the file, cut to a length that suits a message and with no character that a terminal would act on.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        var shown = text.Length > LongestQuote ? $"{text[..LongestQuote]}…" : text.ToString();
        return $"'{string.Concat(shown.Select(character => char.IsControl(character) ? '?' : character))}'";
    }

    public ModelException Error(int line, FormattableString message) => new(At(line, message));

    /// <summary>Keeps the first warning of each kind.</summary>
    public void Warn(int line, FormattableString message)
    {
        if (warnedOf.Add(message.Format))
            Note(line, message);
    }

    /// <summary>Keeps a warning however many of its kind there are.</summary>
    public void Note(int line, FormattableString message) => Warnings.Add(At(line, message));

    private string At(int line, FormattableString message) => $"{fileName}, line {Math.Max(line, 1)}: {FormattableString.Invariant(message)}";
}
