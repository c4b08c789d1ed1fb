using System.Runtime.CompilerServices;
using OnOffQp.Numerics;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>The problem's own rows, not copied, seen as a matrix with a column for each item.</summary>
internal sealed class Table(ActiveSetLayout layout, SparseVector[] rows)
{
    /// <summary>The combinations that one pass over the rows can form. Reading a wide table takes several times as long as forming one.</summary>
    public const int MaxCombinations = 8;

    /// <summary>So many entries of every combination fit the cache together.</summary>
    private const int Tile = 2048;

    private readonly double[] sums = new double[MaxCombinations * Tile];

    public int Height => rows.Length;

    public int Width => layout.Items.Length;

    public long EntryCount { get; } = rows.Sum(row => (long)row.Count);

    public void CopyColumn(int item, Span<double> column)
    {
        Interruption.Poll(10L * rows.Length);
        for (int row = 0, place = 0; row < rows.Length; row++)
        {
            if (row == 0 || rows[row].Indices != rows[row - 1].Indices)
                place = rows[row].Indices.AsSpan().BinarySearch(layout.Items[item].Variable);
            column[row] = place >= 0 ? rows[row].Values[place] : 0;
        }
    }

    /// <summary>target += Σ factor·row.</summary>
    public void AddCombination(ReadOnlySpan<double> factors, Span<double> target)
    {
        for (int first = 0, end; first < rows.Length; first = end)
        {
            end = SparseVector.EndOfRun(rows, first);
            for (var start = 0; start < rows[first].Count; start += Tile)
                Scatter(0, Combine(first, end, start, factors, 1), target);
        }
    }

    /// <summary>The same for several targets in one pass. Their factors lie one list after the other.</summary>
    public void AddCombinations(ReadOnlySpan<double> factors, ReadOnlySpan<double[]> targets)
    {
        for (int first = 0, end; first < rows.Length; first = end)
        {
            end = SparseVector.EndOfRun(rows, first);
            for (var start = 0; start < rows[first].Count; start += Tile)
            {
                var variables = Combine(first, end, start, factors, targets.Length);
                for (var k = 0; k < targets.Length; k++)
                    Scatter(k, variables, targets[k]);
            }
        }
    }

    /// <summary>Forms the sums over one tile of a run of rows, and returns the tile's variables.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> Combine(int first, int end, int start, ReadOnlySpan<double> factors, int count)
    {
        var length = Math.Min(Tile, rows[first].Count - start);
        Interruption.Poll((long)(end - first) * length);
        for (var k = 0; k < count; k++)
            sums.AsSpan(k * Tile, length).Clear();
        for (var row = first; row < end; row += 2)
        {
            var next = Math.Min(row + 1, end - 1);
            var upper = rows[row].Values.AsSpan(start, length);
            var lower = rows[next].Values.AsSpan(start, length);
            for (var k = 0; k < count; k++)
                Dense.AddScaled(factors[(k * Height) + row], upper, next > row ? factors[(k * Height) + next] : 0, lower, sums.AsSpan(k * Tile));
        }

        return rows[first].Indices.AsSpan(start, length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scatter(int combination, ReadOnlySpan<int> variables, Span<double> target)
    {
        var itemOf = layout.ItemOf;
        var sum = sums.AsSpan(combination * Tile, variables.Length);
        for (var k = 0; k < variables.Length; k++)
            target[itemOf[variables[k]]] += sum[k];
    }
}
