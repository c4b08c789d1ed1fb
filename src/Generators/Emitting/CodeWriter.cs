using System.Text;

namespace OnOffQp.Generators.Emitting;

/// <summary>Indented lines, ending in "\n" on every system.</summary>
internal sealed class CodeWriter
{
    private readonly StringBuilder text = new();
    private int depth;
    private bool isAtOpening = true;

    public void Lines(params IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            text.Append(' ', 4 * depth).Append(line).Append('\n');
            isAtOpening = false;
        }
    }

    /// <summary>Lines set off by a blank one from those before them.</summary>
    public void Paragraph(params IReadOnlyList<string> lines)
    {
        if (!isAtOpening && lines.Count > 0)
            text.Append('\n');
        Lines(lines);
    }

    public void Open(params IReadOnlyList<string> head)
    {
        Paragraph([.. head, "{"]);
        (depth, isAtOpening) = (depth + 1, true);
    }

    public void Close(string end = "}")
    {
        depth--;
        Lines(end);
    }

    public void CloseAll()
    {
        while (depth > 0)
            Close();
    }

    public override string ToString() => text.ToString();
}
