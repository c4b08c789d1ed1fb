using System.Text;
using OnOffQp.Cli.Common;
using OnOffQp.Formats;

namespace OnOffQp.Cli.Tables;

/// <summary>Opens a file of cells, as text or as a workbook according to its first bytes.</summary>
internal static class TableFile
{
    public const int MostMegabytes = 100;

    /// <param name="path">The file.</param>
    /// <param name="options">What the user says about it.</param>
    /// <param name="choice">How to pick among the sheets of a workbook.</param>
    /// <param name="notes">Told what was assumed.</param>
    public static Sheet Read(string path, TableOptions options, SheetChoice choice, Notes notes)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var stream = InputFile.Open(path, MostMegabytes << 20);
        if (stream.Length > MostMegabytes << 20)
            throw new ModelException($"{path}: the file is larger than the limit of {MostMegabytes} MB for a table.");
        var start = new byte[Math.Min(stream.Length, 8)];
        stream.ReadExactly(start);
        if (start is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
            return new Workbook(path, stream, isZipped: start[0] == 0x50).Read(choice, notes);
        if (start is [0x1F, 0x8B, ..] or [0x50, 0x41, 0x52, 0x31, 0x15, ..])
            throw new ModelException($"{path}: this is an archive or another binary file. Save the table as CSV or .xlsx.");
        if (choice.Name is not null)
            throw new ModelException($"{path}: a sheet was named, but this is a text file and not a workbook.");

        var file = new TextFile(path, stream, start, options.Encoding);
        var sheet = DelimitedText.Read(file, options.Separator);
        file.NoteStrayBytes(notes);
        return sheet;
    }
}
