namespace OnOffQp.Numerics.Conic;

/// <summary>The positions in the KKT matrix, whose variables come first and whose rows follow, and the sign of each pivot.</summary>
internal sealed class KktPattern(int variableCount, int rowCount, int capacity)
{
    public List<(int Row, int Column)> Positions { get; } = new(capacity);

    public List<double> Signs { get; } = [.. Enumerable.Repeat(1.0, variableCount), .. Enumerable.Repeat(-1.0, rowCount)];

    /// <summary>Adds the position that couples two rows.</summary>
    public void Add(int first, int second) => Positions.Add((variableCount + first, variableCount + second));

    /// <summary>Adds an auxiliary row, whose right-hand side is always 0.</summary>
    public int AddRow(int sign)
    {
        Signs.Add(sign);
        return Signs.Count - 1 - variableCount;
    }
}
