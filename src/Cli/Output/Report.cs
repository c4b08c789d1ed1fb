using System.Text.Json.Nodes;

namespace OnOffQp.Cli.Output;

/// <summary>The result of a command, ready for each of the three formats.</summary>
internal sealed record Report(Summary Summary)
{
    /// <summary>The command's own lines in the readable form.</summary>
    public (string Label, string Text)[] Facts { get; init; } = [];

    /// <summary>The table of the readable form.</summary>
    public Grid? Table { get; init; }

    /// <summary>The table of the CSV form, if it differs.</summary>
    public Grid? Csv { get; init; }

    /// <summary>Lines under the table.</summary>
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
        new([names, numbers], Array.ConvertAll(entries, entry => new object?[] { entry.Name, entry.Value }));
}

/// <summary>A column's name and, if it holds numbers, how the readable form shows them.</summary>
internal sealed record GridColumn(string Name, string? Format = null);
