namespace OnOffQp.Cli.Common;

/// <summary>A return or risk that the user gave for one row of the file, or for a year.</summary>
internal readonly record struct Rate(double Value, bool IsYearly)
{
    public const string Yearly = "/year";

    /// <param name="yearOverRow">How many times the figure of a row that of a year is; null if that is not known.</param>
    public double PerRow(double? yearOverRow) => !IsYearly ? Value : Value / yearOverRow
        ?? throw new ModelException($"{Value:0.####%}{Yearly}: no dates say how many rows make a year. Give the figure for one row or period.");
}
