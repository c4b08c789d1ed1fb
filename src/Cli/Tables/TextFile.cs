using System.Text;
using OnOffQp.Cli.Common;

namespace OnOffQp.Cli.Tables;

/// <summary>Decodes the text of a table, without holding it all.</summary>
internal sealed class TextFile
{
    private readonly Stream stream;
    private readonly Encoding encoding;
    private readonly StrayBytes strays = new(Named("windows-1252"));

    public TextFile(string path, Stream stream, ReadOnlySpan<byte> start, string? encodingName)
    {
        (Path, this.stream) = (path, stream);
        encoding = encodingName is not null ? Named(encodingName) : start switch
        {
            [> 0, 0, ..] => Encoding.Unicode,
            [0, > 0, ..] => Encoding.BigEndianUnicode,
            _ => Utf8WithStrays(),
        };
    }

    public string Path { get; }

    public int Length => (int)stream.Length;

    public TextReader Open() => Open(encoding, obeysMark: true);

    public string Start(int most)
    {
        using var reader = Open();
        var start = new char[Math.Min(most, Length)];
        return new(start, 0, reader.ReadBlock(start));
    }

    public void NoteStrayBytes(Notes notes)
    {
        if (!strays.WereMet)
            return;
        using var reader = Open(Encoding.Latin1, obeysMark: false);
        var line = 1;
        while (reader.ReadLine() is { } text && System.Text.Unicode.Utf8.IsValid(Encoding.Latin1.GetBytes(text)))
            line++;
        notes.Add($"{Path} is not UTF-8, first on line {line}. Such bytes were read as windows-1252; if names look wrong, give --encoding.");
    }

    private static Encoding Named(string name)
    {
        try
        {
            return int.TryParse(name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name, out var page)
                ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new ModelException($"--encoding: '{name}' is not known. Try utf-8, windows-1251, shift_jis, gbk or a code page number.", error);
        }
    }

    private Encoding Utf8WithStrays() => Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, strays);

    private StreamReader Open(Encoding text, bool obeysMark)
    {
        stream.Position = 0;
        return new(stream, text, obeysMark, bufferSize: 1 << 16, leaveOpen: true);
    }
}
