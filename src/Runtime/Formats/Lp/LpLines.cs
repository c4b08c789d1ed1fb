namespace OnOffQp.Formats;

/// <summary>A line of an LP file without its comment. The text is empty only at the end of the file.</summary>
internal readonly record struct LpLine(string Text, int Number)
{
    public int Indent { get; } = Text.Length - Text.AsSpan().TrimStart().Length;
}

/// <summary>The lines of an LP file that say something, with a look at the one to come.</summary>
internal sealed class LpLines(TextSource source)
{
    private LpLine? ahead;

    public LpLine Current { get; private set; } = new("", 0);

    public LpLine Next => ahead ??= Read();

    public void Advance() => (Current, ahead) = (Next, null);

    private LpLine Read()
    {
        while (source.ReadLine() is { } line)
        {
            var text = line.IndexOf('\\') is >= 0 and var comment ? line[..comment] : line;
            if (!string.IsNullOrWhiteSpace(text))
                return new(text, source.Line);
        }

        return new("", source.Line);
    }
}
