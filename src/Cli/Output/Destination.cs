using System.Globalization;
using System.Text.Encodings.Web;
using CsvHelper;
using CsvHelper.Configuration;
using OnOffQp.Cli.Common;
using OnOffQp.Formats;

namespace OnOffQp.Cli.Output;

internal enum OutputFormat
{
    Readable,
    Csv,
    Json,
}

/// <summary>Writes a report to a file or, without a path, to standard output.</summary>
internal sealed record Destination(OutputFormat Format, string? Path)
{
    public void Write(Report report, Terminal terminal)
    {
        var isKept = Path is not null && !report.Summary.IsAnswer && Format != OutputFormat.Json;
        if (Path is null)
            Write(report, Format, terminal.Out, terminal.OutIsScreen);
        else if (!isKept)
            Save(report, Path);

        // What the user cannot see in the output goes to standard error.
        if (Path is not null || (Format == OutputFormat.Csv && report.Summary.Status != SolveStatus.Optimal))
            terminal.Error.WriteLine($"{Wording.Word(report.Summary.Status)}{(Path is null ? "" : $": {Path} was {(isKept ? "not " : "")}written")}");
        foreach (var line in isKept || Format != OutputFormat.Readable ? report.Explanation : [])
            terminal.Error.WriteLine(line);
    }

    private static void Write(Report report, OutputFormat format, TextWriter output, bool isScreen)
    {
        if (format == OutputFormat.Json)
            output.WriteLine(report.Summary.ToJson(report.Extras).ToJsonString(new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }));
        else if (format == OutputFormat.Readable)
            ReadableReport.Write(report, output, isScreen);
        else if ((report.Csv ?? report.Tables.FirstOrDefault()) is { } grid)
            WriteCsv(grid, output);
    }

    private static void WriteCsv(Grid grid, TextWriter output)
    {
        using var csv = new CsvWriter(output, new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" }, leaveOpen: true);
        foreach (var row in grid.Rows.Prepend([.. grid.Columns.Select(column => column.Name)]))
        {
            // A spreadsheet would run a name that starts like a formula. The library's own guard would mark negative numbers too.
            foreach (var cell in row)
                csv.WriteField(cell as string is ['=' or '+' or '-' or '@', ..] ? $"'{cell}" : Convert.ToString(cell, CultureInfo.InvariantCulture));
            csv.NextRecord();
        }
    }

    private void Save(Report report, string path) => OutputFile.Replace(path, stream =>
    {
        using var file = new StreamWriter(stream, leaveOpen: true);
        Write(report, Format, file, isScreen: false);
    });
}
