using System.IO.Compression;
using System.Text;
using OnOffQp.Problems;

namespace OnOffQp.Formats;

/// <summary>Reads and writes LP and MPS files. The name says which: .lp, .mps or .qps, with .gz after it if zipped.</summary>
internal static class ModelFile
{
    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    public static ImportedModel Read(string path, bool repairs = false)
    {
        using var stream = InputFile.Open(path, FileLimits.Bytes);
        return Read(stream, path, repairs);
    }

    /// <summary>Reads a seekable stream, as a file of this name.</summary>
    public static ImportedModel Read(Stream stream, string name, bool repairs = false)
    {
        try
        {
            return Read(stream, name, StrictUtf8, repairs);
        }
        catch (DecoderFallbackException)
        {
            // Whatever the code page is, Latin-1 keeps different names different.
            return Read(stream, name, Encoding.Latin1, repairs);
        }
    }

    /// <summary>Writes the problem. Fixed MPS has names of 8 characters and numbers of 12; in the other formats numbers are exact.</summary>
    public static void Write(Problem problem, string path, bool fixedFields = false)
    {
        if (IsLp(path) && fixedFields)
            throw new ModelException($"{path}: only an MPS file has fixed fields.");
        OutputFile.Replace(path, stream => Write(problem, stream, path, fixedFields));
    }

    /// <summary>Writes to a stream, as to a file of this name.</summary>
    public static void Write(Problem problem, Stream stream, string name, bool fixedFields = false)
    {
        var model = Exporter.Export(problem);
        using var zipped = IsZipped(name) ? new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true) : null;
        using var output = new StreamWriter(zipped ?? stream, StrictUtf8, leaveOpen: true);
        if (IsLp(name))
            new LpWriter(model, output).Write();
        else
            new MpsWriter(model, output, fixedFields).Write();
    }

    private static bool IsZipped(string name) => name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);

    private static bool IsLp(string name) => Path.GetExtension(IsZipped(name) ? name[..^3] : name).ToUpperInvariant() switch
    {
        ".LP" => true,
        ".MPS" or ".QPS" => false,
        _ => throw new ModelException($"{name}: the name must end in .lp, .mps or .qps, with .gz after it if the file is zipped."),
    };

    private static ImportedModel Read(Stream stream, string name, Encoding encoding, bool repairs)
    {
        var report = new FileReport(name);
        var isLp = IsLp(name);
        using var source = new TextSource(stream, encoding, report);
        FlatModel? model;
        try
        {
            model = isLp ? LpReader.Read(source) : MpsReader.Read(source, byPosition: false);
        }
        catch (ModelException) when (!isLp && !source.IsTooLarge)
        {
            // Fixed MPS differs from free only where a name holds a space. Whichever reading gets further is the one that was meant.
            using var again = new TextSource(stream, encoding, report = new(name));
            try
            {
                model = MpsReader.Read(again, byPosition: true);
            }
            catch (ModelException) when (again.Line <= source.Line)
            {
                model = null;
            }

            if (model is null)
                throw;
        }

        return Importer.Import(model, report, repairs);
    }
}
