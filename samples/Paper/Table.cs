namespace OnOffQp.Paper;

/// <summary>A table that reads well in a terminal and as Markdown.</summary>
internal sealed record Table(string Title, string[] Header, string[][] Rows)
{
    public void WriteTo(TextWriter output)
    {
        var widths = Header.Select((name, column) => Rows.Select(row => row[column].Length).Append(name.Length).Max()).ToArray();
        output.WriteLine(Title);
        output.WriteLine();
        foreach (var row in Rows.Prepend([.. widths.Select(width => new string('-', width))]).Prepend(Header))
            output.WriteLine($"| {string.Join(" | ", row.Zip(widths, (cell, width) => cell.PadRight(width)))} |");
        output.WriteLine();
    }
}
