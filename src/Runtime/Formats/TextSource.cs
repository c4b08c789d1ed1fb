using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace OnOffQp.Formats;

/// <summary>The lines of a file, unzipped and decoded, up to the limit of size.</summary>
internal sealed class TextSource : IDisposable
{
    /// <summary>Deflate never shrinks data by more than this factor.</summary>
    private const int MaxCompression = 1032;
    private readonly StreamReader reader;
    private readonly char[] buffer = new char[1 << 12];
    private readonly StringBuilder longLine = new();
    private int position;
    private int filled;
    private long characters;
    private bool afterReturn;

    /// <summary>Reads a seekable stream from its start. The encoding applies unless the first bytes show another.</summary>
    public TextSource(Stream stream, Encoding encoding, FileReport report)
    {
        Report = report;
        var isZipped = ReadAt(stream, 0) is [0x1F, 0x8B, ..];
        // A gzip file ends with its unzipped size. That may be wrong or wrapped, so the text is counted as well.
        var size = isZipped ? BinaryPrimitives.ReadUInt32LittleEndian(ReadAt(stream, Math.Max(0, stream.Length - 4))) : stream.Length;
        if (stream.Length > FileLimits.Bytes || (size > FileLimits.Bytes && size / MaxCompression < stream.Length))
            throw isZipped ? Error($"the file is cut short, or unzips to more than the limit of {FileLimits.Bytes >> 20} MB.") : TooLarge();

        Stream Open()
        {
            stream.Position = 0;
            return isZipped ? new GZipStream(stream, CompressionMode.Decompress, leaveOpen: true) : stream;
        }

        reader = new StreamReader(Open(), Unmarked(Open, isZipped) ?? encoding, detectEncodingFromByteOrderMarks: true, leaveOpen: !isZipped);
        stream.Position = 0;
    }

    public FileReport Report { get; }

    /// <summary>The number of the line last read, from 1.</summary>
    public int Line { get; private set; }

    /// <summary>The limit was passed, so a second reading would only take as long again.</summary>
    public bool IsTooLarge { get; private set; }

    public ModelException Error(FormattableString message) => Report.Error(Line, message);

    public string? ReadLine()
    {
        longLine.Clear();
        while (position < filled || Fill())
        {
            if (afterReturn && buffer[position] == '\n')
                position++;
            var rest = buffer.AsSpan(position, filled - position);
            var end = rest.IndexOfAny('\n', '\r', '\0');
            afterReturn = end >= 0 && rest[end] == '\r';
            position += end < 0 ? rest.Length : end + 1;
            if (end < 0)
                longLine.Append(rest);
            else if (rest[end] == '\0')
                throw Report.Error(Line + 1, $"this is not a text file: it holds a zero byte.");
            else
                return Finish(rest[..end]);
        }

        return longLine.Length > 0 ? Finish([]) : null;
    }

    public void Dispose() => reader.Dispose();

    private static byte[] ReadAt(Stream stream, long offset)
    {
        var bytes = new byte[4];
        stream.Position = offset;
        stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return bytes;
    }

    /// <summary>UTF-16 with no byte-order mark, which shows in a zero byte beside the first letter.</summary>
    private Encoding? Unmarked(Func<Stream> open, bool isZipped)
    {
        var text = open();
        using var owned = isZipped ? text : null;
        try
        {
            return (text.ReadByte(), text.ReadByte()) switch
            {
                ( > 0, 0) => Encoding.Unicode,
                (0, > 0) => Encoding.BigEndianUnicode,
                _ => null,
            };
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw Damaged(error);
        }
    }

    private string Finish(ReadOnlySpan<char> tail)
    {
        Line++;
        // Old Windows tools end a text file with Ctrl+Z.
        return (longLine.Length == 0 ? tail.ToString() : longLine.Append(tail).ToString()).TrimEnd('\u001A');
    }

    private bool Fill()
    {
        try
        {
            (position, filled) = (0, reader.Read(buffer));
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw Damaged(error);
        }

        characters += filled;
        return characters <= FileLimits.Bytes ? filled > 0 : throw TooLarge();
    }

    private ModelException Damaged(Exception error) => Error($"the file is damaged and cannot be read further. {error.Message}");

    private ModelException TooLarge()
    {
        IsTooLarge = true;
        return Error($"the file is larger than the limit of {FileLimits.Bytes >> 20} MB of text.");
    }
}
