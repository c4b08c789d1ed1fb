using System.Globalization;
using System.Text.Json.Nodes;

namespace OnOffQp.Cli.Output;

/// <summary>The result of a command, ready for each of the three formats.</summary>
internal sealed record Report(Summary Summary)
{
    /// <summary>The command's own lines in the readable form.</summary>
    public (string Label, string Text)[] Facts { get; init; } = [];

    /// <summary>The tables of the readable form.</summary>
    public Grid[] Tables { get; init; } = [];

    /// <summary>The table of the CSV form, if it is not the first of those.</summary>
    public Grid? Csv { get; init; }

    /// <summary>Lines under the tables.</summary>
    public string[] Drawing { get; init; } = [];

    /// <summary>Why there is no solution.</summary>
    public string[] Explanation { get; init; } = [];

    /// <summary>The table lists several solves, so no one bound speaks for it.</summary>
    public bool IsSeries { get; init; }

    /// <summary>The command's own keys in JSON.</summary>
    public JsonObject Extras { get; init; } = [];
}

/// <summary>Rows whose cells are text, numbers or null.</summary>
internal sealed record Grid(GridColumn[] Columns, object?[][] Rows)
{
    public static Grid Of(GridColumn names, GridColumn numbers, (string Name, double Value)[] entries) =>
        Of([(names, entry => entry.Name), (numbers, entry => entry.Value)], entries);

    /// <summary>A column for each name, whose cells come from the name's position.</summary>
    public static IEnumerable<(GridColumn Column, Func<T, object?> Cell)> Across<T>(string[] names, Func<T, int, object?> cell) =>
        names.Select((name, k) => (new GridColumn(name), (Func<T, object?>)(item => cell(item, k))));

    public static Grid Of<T>(List<(GridColumn Column, Func<T, object?> Cell)> columns, IEnumerable<T> items) =>
        new([.. columns.Select(column => column.Column)], [.. items.Select(item => columns.Select(column => column.Cell(item)).ToArray())]);
}

/// <summary>A column's name and, if it holds numbers, how the readable form shows them.</summary>
internal sealed record GridColumn(string Name, string? Format = null)
{
    public string Show(object? cell) => cell is IFormattable number ? number.ToString(Format, CultureInfo.InvariantCulture) : $"{cell}";
}
