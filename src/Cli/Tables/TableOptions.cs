namespace OnOffQp.Cli.Tables;

internal enum MissingPolicy
{
    Refuse,
    DropRows,
    DropColumns,
}

/// <summary>What the user says about a table. What is null is worked out from the file.</summary>
internal sealed record TableOptions
{
    /// <summary>The name or number of a workbook's sheet.</summary>
    public string? Sheet { get; init; }

    public string? Encoding { get; init; }

    public string? Separator { get; init; }

    public DecimalMark? Decimal { get; init; }

    /// <summary>The line of the column names, from 1; 0 if there is none.</summary>
    public int? HeaderLine { get; init; }

    /// <summary>Which of several tables, from 1.</summary>
    public int? Table { get; init; }

    /// <summary>Further words and numbers that mean "missing".</summary>
    public string[] MissingCodes { get; init; } = [];

    public MissingPolicy Missing { get; init; }

    /// <summary>The only columns to choose from; empty for all.</summary>
    public string[] Columns { get; init; } = [];

    public string[] Excluded { get; init; } = [];
}
