using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;
using OnOffQp.Cli.Common;
using static OnOffQp.Formats.FileReport;

namespace OnOffQp.Cli.Tables;

/// <summary>The sheet that the user named or numbered or, without one, the only sheet that fits.</summary>
/// <param name="Name">What the user gave.</param>
/// <param name="Fits">Whether a sheet holds what is looked for.</param>
/// <param name="Prefix">What the user types before the name of a sheet.</param>
internal sealed record SheetChoice(string? Name, Func<Sheet, bool> Fits, string Prefix);

/// <summary>Reads the stored values of an .xlsx or .xls file. No formula is worked out.</summary>
internal sealed class Workbook(string path, Stream stream, bool isZipped)
{
    public const int MostUnpackedMegabytes = 500;
    public const int MostCells = 20_000_000;

    public Sheet Read(SheetChoice choice, Notes notes)
    {
        try
        {
            RefuseLarge();
            stream.Position = 0;
            using var reader = ExcelReaderFactory.CreateReader(stream, new() { LeaveOpen = true });
            return choice.Name is { } name ? Named(reader, name) : OnlyFitting(reader, choice, notes);
        }
        // The library lets through whatever a damaged file makes its parsers throw.
        catch (Exception error) when (error is not (ModelException or OutOfMemoryException))
        {
            var fault = error is ExcelDataReader.Exceptions.InvalidPasswordException ? "has a password" : "is damaged, or is no .xlsx or .xls file";
            throw new ModelException($"{path}: the workbook {fault}. Save the table as CSV, or again as a workbook.", error);
        }
    }

    private static IEnumerable<string> SheetNames(IExcelDataReader reader)
    {
        reader.Reset();
        for (var more = reader.ResultsCount > 0; more; more = reader.NextResult())
            yield return Cells.Clean(reader.Name);
    }

    private static string Text(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => "",
        DateTime date => date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        (double or int) and var number => string.Create(CultureInfo.InvariantCulture, $"{Sheet.Stored}{number}"),
        var other => Cells.Clean(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
    };

    private void RefuseLarge()
    {
        using var archive = isZipped ? new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true) : null;
        if (archive?.Entries.Sum(entry => (double)entry.Length) > MostUnpackedMegabytes << 20)
            throw new ModelException($"{path}: unpacked, the workbook is larger than the limit of {MostUnpackedMegabytes} MB.");
    }

    private Sheet Named(IExcelDataReader reader, string given)
    {
        string[] names = [.. SheetNames(reader)];
        var name = new NameIndex(names).Find(given) ?? (int.TryParse(given, out var number) ? names.ElementAtOrDefault(number - 1) : null)
            ?? throw new ModelException($"{path}: there is no sheet {Quote(given)}. The sheets are {Wording.List(names, 30)}.");
        return Current(reader, SheetNames(reader).First(name.Equals));
    }

    private Sheet OnlyFitting(IExcelDataReader reader, SheetChoice choice, Notes notes)
    {
        var (fitting, largest) = (new List<string>(), new Sheet(path, 0));
        foreach (var name in SheetNames(reader).Where(_ => reader.VisibleState is null or "visible"))
        {
            var sheet = Current(reader, name);
            var fits = choice.Fits(sheet);
            largest = fitting is [] && (fits || sheet.Count > largest.Count) ? sheet : largest;
            fitting.AddRange(fits ? [name] : []);
        }

        if (fitting.Count > 1)
        {
            var list = fitting.Take(20).Select(name => $"\n  {choice.Prefix}{Quote(name)}");
            throw new ModelException($"{path}: {fitting.Count} sheets hold a table. Choose one:{string.Concat(list)}");
        }

        if (fitting is [var only] && reader.ResultsCount > 1)
            notes.Add($"Of the {reader.ResultsCount} sheets in {path}, {Quote(only)} was read.");
        return largest;
    }

    private Sheet Current(IExcelDataReader reader, string name)
    {
        var sheet = new Sheet($"{path}, sheet {Quote(name)}", 0);
        if ((long)reader.RowCount * reader.FieldCount > MostCells)
            throw new ModelException($"{sheet.Name}: {reader.RowCount} rows of {reader.FieldCount} cells are more than the limit of {MostCells:N0}.");
        var characters = 0L;
        for (var line = 1; reader.Read(); line++)
        {
            string[] cells = [.. Enumerable.Range(0, reader.FieldCount).Select(column => Text(reader, column))];
            // A workbook stores a text once, however many cells show it.
            if ((characters += cells.Sum(cell => cell.Length)) > (MostUnpackedMegabytes << 20) / 2)
                throw sheet.Error(line, $"the cells so far hold more than the limit of {MostUnpackedMegabytes / 2} MB.");
            sheet.Add(line, cells);
        }

        return sheet;
    }
}
