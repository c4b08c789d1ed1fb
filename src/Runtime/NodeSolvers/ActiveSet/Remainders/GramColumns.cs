using System.Runtime.InteropServices;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>The columns of A'A, each computed when it is first needed. When there is no more room, the one unused for longest goes.</summary>
internal sealed class GramColumns(Table table)
{
    /// <summary>The entries that may be kept however small the table is.</summary>
    public const int MinEntries = 4_000_000;

    private readonly double[]?[] columns = new double[]?[table.Width];
    private readonly long[] lastUses = new long[table.Width];
    private readonly double[] factors = new double[Table.MaxCombinations * table.Height];
    private readonly List<int> kept = [];
    private readonly List<double[]> pending = [];
    private long loads;

    /// <summary>The most columns that are kept. They take no more room than a large table does.</summary>
    public int Capacity { get; } = Math.Max(table.Height, MinEntries / table.Width);

    public long Work { get; private set; }

    /// <summary>The column of an item of the latest load.</summary>
    public ReadOnlySpan<double> this[int item] => columns[item];

    /// <summary>Makes the columns of these items ready. There are no more of them than the capacity.</summary>
    public void Load(ReadOnlySpan<int> items)
    {
        loads++;
        foreach (var item in items)
            lastUses[item] = loads;
        foreach (var item in items)
        {
            if (columns[item] is not null)
                continue;
            table.CopyColumn(item, factors.AsSpan(pending.Count * table.Height, table.Height));
            pending.Add(columns[item] = kept.Count < Capacity ? new double[table.Width] : Evict());
            kept.Add(item);
            if (pending.Count == Table.MaxCombinations)
                ComputePending();
        }

        if (pending.Count > 0)
            ComputePending();
    }

    private void ComputePending()
    {
        table.AddCombinations(factors, CollectionsMarshal.AsSpan(pending));
        Work += table.EntryCount * (3 + pending.Count) / 8;
        pending.Clear();
    }

    private double[] Evict()
    {
        var oldest = 0;
        for (var place = 1; place < kept.Count; place++)
            oldest = lastUses[kept[place]] < lastUses[kept[oldest]] ? place : oldest;
        var column = columns[kept[oldest]]!;
        columns[kept[oldest]] = null;
        kept.RemoveAt(oldest);
        column.AsSpan().Clear();
        return column;
    }
}
