using OnOffQp.Cli.Common;
using Spectre.Console;

namespace OnOffQp.Cli.Output;

/// <summary>A report for people: a few labelled lines, then its table.</summary>
internal static class ReadableReport
{
    /// <summary>A screen shows no more rows than this; a pipe or a file gets them all.</summary>
    private const int ScreenRows = 60;

    /// <summary>Nothing wraps in a pipe.</summary>
    private const int PipeWidth = 100_000;

    public static void Write(Report report, TextWriter output, bool isScreen)
    {
        var console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(output), Ansi = isScreen ? AnsiSupport.Detect : AnsiSupport.No });
        console.Profile.Width = isScreen ? console.Profile.Width : PipeWidth;
        var colour = report.Summary.Status == SolveStatus.Optimal ? "green" : report.Summary.IsAnswer ? "yellow" : "red";
        console.MarkupLine($"{"Status",-11}[bold {colour}]{Status(report.Summary)}[/]");
        foreach (var (label, text) in Facts(report))
            output.WriteLine($"{label,-11}{text}");

        foreach (var table in report.Tables.Where(table => table.Rows.Length > 0))
        {
            output.WriteLine();
            WriteTable(table with { Rows = [.. table.Rows.Take(isScreen ? ScreenRows : int.MaxValue)] }, console);
            if (isScreen && table.Rows.Length > ScreenRows)
                output.WriteLine($"… and {table.Rows.Length - ScreenRows} more. --output FILE, --csv and --json give them all.");
        }

        foreach (var lines in new[] { report.Drawing, report.Explanation }.Where(lines => lines.Length > 0))
            output.WriteLine(string.Join(output.NewLine, lines.Prepend("")));
    }

    private static string Status(Summary summary) => summary switch
    {
        { IsRootOnly: true, Status: SolveStatus.NodeLimit } => "root only",
        { Values: null, Status: not (SolveStatus.Infeasible or SolveStatus.Unbounded) } => $"{Wording.Word(summary.Status)}, with no solution found",
        _ => Wording.Word(summary.Status),
    };

    private static IEnumerable<(string, string)> Facts(Report report)
    {
        var summary = report.Summary;
        foreach (var fact in report.Facts)
            yield return fact;
        if (!report.IsSeries && summary.Bound is { } bound && double.IsFinite(bound))
            yield return ("Bound", $"{bound + 0.0:G8}{(summary.Gap is { } gap && double.IsFinite(gap) ? $" (gap {gap:0.####%})" : "")}");
        yield return ("Search", $"{Wording.Count(summary.Nodes, "node")}, {summary.Seconds:0.00} s");
    }

    /// <summary>Columns are padded here, since Spectre's tables pad every line to the full width and are slow on long ones.</summary>
    private static void WriteTable(Grid table, IAnsiConsole console)
    {
        var rows = table.Rows.Select(row => row.Zip(table.Columns, (cell, column) => column.Show(cell)).ToArray());
        string[][] lines = [[.. table.Columns.Select(column => column.Name)], .. rows];
        var widths = table.Columns.Select((_, column) => lines.Max(line => line[column].GetCellWidth())).ToArray();
        string Padded(string cell, int column)
        {
            var padding = new string(' ', widths[column] - cell.GetCellWidth());
            return table.Columns[column].Format is null ? cell + padding : padding + cell;
        }

        var texts = lines.Select(line => string.Join("  ", line.Select(Padded)).TrimEnd()).ToList();
        console.MarkupLine($"[bold]{Markup.Escape(texts[0])}[/]");
        foreach (var text in texts.Skip(1))
            console.Profile.Out.Writer.WriteLine(text);
    }
}
