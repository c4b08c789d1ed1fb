using System.Text;
using OnOffQp.Cli.Common;
using OnOffQp.Formats;

namespace OnOffQp.Cli.Tables;

/// <summary>Decodes the text of a table.</summary>
internal static class TextFile
{
    public const int MostMegabytes = 100;

    public static string Read(string path, string? encodingName, Notes notes)
    {
        using var stream = InputFile.Open(path, MostMegabytes << 20);
        if (stream.Length > MostMegabytes << 20)
            throw new ModelException($"{path}: the file is larger than the limit of {MostMegabytes} MB for a table.");
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        if (bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x1F, 0x8B, ..] or [0x50, 0x41, 0x52, 0x31, 0x15, ..])
            throw new ModelException($"{path}: this is a workbook, an archive or another binary file. Save the table as CSV.");

        var encoding = encodingName is null ? Detect(bytes, path, notes) : Named(encodingName);
        using var reader = new StreamReader(new MemoryStream(bytes), encoding, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd().TrimEnd('\u001A');
    }

    private static Encoding Detect(byte[] bytes, string path, Notes notes)
    {
        if (bytes is [0xFF, 0xFE, ..] or [> 0, 0, ..])
            return Encoding.Unicode;
        if (bytes is [0xFE, 0xFF, ..] or [0, > 0, ..])
            return Encoding.BigEndianUnicode;
        if (System.Text.Unicode.Utf8.IsValid(bytes))
            return Encoding.UTF8;
        notes.Add($"{path} is not UTF-8 and was read as windows-1252. That affects only names; if they look wrong, give --encoding.");
        return Named("windows-1252");
    }

    private static Encoding Named(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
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
}
