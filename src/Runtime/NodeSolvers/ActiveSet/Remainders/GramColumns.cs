namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>Room for some columns of a Gram matrix. When it is full, the column unused for longest goes, unless it is in use in this round.</summary>
internal sealed class GramColumns(int size, int capacity)
{
    private readonly double[]?[] columns = new double[]?[size];
    private readonly long[] lastUses = new long[size];
    private readonly List<int> kept = [];
    private long round;

    public double[]? this[int item] => columns[item];

    /// <summary>Begins a round in which these items are in use.</summary>
    public void Use(ReadOnlySpan<int> items)
    {
        round++;
        foreach (var item in items)
            lastUses[item] = round;
    }

    /// <summary>A column of zeros for the caller to fill, or null if there is no room.</summary>
    public double[]? TryAdd(int item)
    {
        if ((kept.Count < capacity ? new double[size] : TryEvict()) is not { } column)
            return null;
        kept.Add(item);
        return columns[item] = column;
    }

    private double[]? TryEvict()
    {
        var oldest = 0;
        for (var place = 1; place < kept.Count; place++)
            oldest = lastUses[kept[place]] < lastUses[kept[oldest]] ? place : oldest;
        if (lastUses[kept[oldest]] == round)
            return null;

        var column = columns[kept[oldest]];
        columns[kept[oldest]] = null;
        kept.RemoveAt(oldest);
        column.AsSpan().Clear();
        return column;
    }
}
