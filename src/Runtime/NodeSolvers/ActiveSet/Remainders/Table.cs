using System.Runtime.CompilerServices;
using OnOffQp.Numerics;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>The problem's own rows, not copied, seen as a matrix with a column for each item.</summary>
internal sealed class Table(ActiveSetLayout layout, SparseVector[] rows)
{
    /// <summary>Reading a wide table takes about as long as forming this many combinations of its rows.</summary>
    public const int MaxCombinations = 4;

    /// <summary>So many entries of every combination fit the cache together.</summary>
    private const int Tile = 2048;

    private readonly double[]?[] columns = new double[]?[layout.Items.Length];
    private readonly double[] sums = new double[MaxCombinations * Tile];

    public int Height => rows.Length;

    public int Width => columns.Length;

    public long EntryCount { get; } = rows.Sum(row => (long)row.Count);

    public ReadOnlySpan<double> Column(int item) => columns[item] ??= Gather(layout.Items[item].Variable);

    /// <summary>Adds a combination of the rows to each target, in one pass. The factors lie one list after the other.</summary>
    public void AddCombinations(ReadOnlySpan<double> factors, ReadOnlySpan<double[]> targets)
    {
        for (int first = 0, end; first < rows.Length; first = end)
        {
            end = SparseVector.EndOfRun(rows, first);
            for (var start = 0; start < rows[first].Count; start += Tile)
                AddTile(first, end, start, factors, targets);
        }
    }

    private double[] Gather(int variable)
    {
        Interruption.Poll(30L * rows.Length);
        var column = new double[rows.Length];
        for (int row = 0, place = 0; row < rows.Length; row++)
        {
            if (row == 0 || rows[row].Indices != rows[row - 1].Indices)
                place = rows[row].Indices.AsSpan().BinarySearch(variable);
            column[row] = place >= 0 ? rows[row].Values[place] : 0;
        }

        return column;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTile(int first, int end, int start, ReadOnlySpan<double> factors, ReadOnlySpan<double[]> targets)
    {
        var length = Math.Min(Tile, rows[first].Count - start);
        Interruption.Poll((long)(end - first) * length);
        for (var k = 0; k < targets.Length; k++)
            sums.AsSpan(k * Tile, length).Clear();

        var row = first;
        for (; row + 4 <= end; row += 4)
        {
            for (var k = 0; k < targets.Length; k++)
                Dense.AddScaled(factors.Slice((k * Height) + row, 4), Part(row), Part(row + 1), Part(row + 2), Part(row + 3), sums.AsSpan(k * Tile));
        }

        var (variables, itemOf) = (rows[first].Indices, layout.ItemOf);
        for (var k = 0; k < targets.Length; k++)
        {
            var sum = sums.AsSpan(k * Tile, length);
            for (var rest = row; rest < end; rest++)
                Dense.AddScaled(factors[(k * Height) + rest], Part(rest), sum);
            var target = targets[k];
            for (var place = 0; place < sum.Length; place++)
                target[itemOf[variables[start + place]]] += sum[place];
        }

        ReadOnlySpan<double> Part(int index) => rows[index].Values.AsSpan(start, length);
    }
}
