using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics.Simplex;

/// <summary>Gaussian elimination of a sparse matrix of any shape and rank, by Markowitz's rule with threshold pivoting.</summary>
internal sealed class Markowitz
{
    private const double Threshold = 0.1, SingletonThreshold = 1e-4, MinPivot = 1e-11;
    private const int MaxCandidates = 4;

    private readonly SparseLists columns = new(), rows = new();
    private readonly CountBuckets columnsByCount = new(), rowsByCount = new();
    private double[] multipliers = [];
    private int[] visits = [];
    private int visit;
    private int maxCount;

    /// <summary>By column, its entries in the rows that were eliminated before it.</summary>
    public SparseLists Upper { get; } = new();

    public long Work { get; private set; }

    public void Reset(int rowCount, int columnCount)
    {
        rows.Reset(rowCount);
        columns.Reset(columnCount);
        Upper.Reset(columnCount);
        maxCount = Math.Max(rowCount, columnCount);
        Buffers.Reserve(ref multipliers, rowCount);
        Buffers.Reserve(ref visits, rowCount);
        Array.Clear(visits, visit = 0, rowCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int row, int column, double value)
    {
        columns.Add(column, row, value);
        rows.Add(row, column, 0);
    }

    /// <summary>Ends the adding of entries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start()
    {
        columnsByCount.Reset(columns.Length, maxCount);
        rowsByCount.Reset(rows.Length, maxCount);
        for (var column = 0; column < columns.Length; column++)
            columnsByCount.Add(column, columns.Count(column));
        for (var row = 0; row < rows.Length; row++)
        {
            if (rows.Count(row) > 0)
                rowsByCount.Add(row, rows.Count(row));
        }
    }

    /// <summary>The next pivot; its row is negative if what is left is all but zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Row, int Column) ChoosePivot()
    {
        var (best, leastFill, candidates) = ((Row: -1, Column: -1), long.MaxValue, 0);
        for (var count = 1; count <= maxCount; count++)
        {
            for (var column = columnsByCount.First(count); column != CountBuckets.None; column = columnsByCount.Next(column))
            {
                var indices = columns.Indices(column);
                var values = columns.Values(column);
                var least = Math.Max(Threshold * Largest(column), MinPivot);
                for (var k = 0; k < indices.Length; k++)
                {
                    if ((count - 1L) * (rows.Count(indices[k]) - 1) is var fill && fill < leastFill && Math.Abs(values[k]) >= least)
                        (best, leastFill) = ((indices[k], column), fill);
                }

                if (best.Row >= 0 && (++candidates >= MaxCandidates || leastFill <= (count - 1L) * (count - 1)))
                    return best;
            }

            for (var row = rowsByCount.First(count); row != CountBuckets.None; row = rowsByCount.Next(row))
            {
                foreach (var column in rows.Indices(row))
                {
                    var fill = (count - 1L) * (columns.Count(column) - 1);
                    if (fill < leastFill && IsStable(row, column, count == 1 ? SingletonThreshold : Threshold))
                        (best, leastFill) = ((row, column), fill);
                }

                if (best.Row >= 0 && (++candidates >= MaxCandidates || leastFill <= (count - 1L) * count))
                    return best;
            }
        }

        return best;
    }

    /// <summary>Writes the multipliers to the pivot row's list in <paramref name="lower"/>, and returns the pivot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Eliminate(int pivotRow, int pivotColumn, SparseLists lower)
    {
        var pivot = columns.Remove(pivotColumn, pivotRow);
        rows.Remove(pivotRow, pivotColumn);
        columnsByCount.Remove(pivotColumn);
        rowsByCount.Remove(pivotRow);
        for (var k = 0; k < columns.Count(pivotColumn); k++)
        {
            var row = columns.Indices(pivotColumn)[k];
            lower.Add(pivotRow, row, multipliers[row] = columns.Values(pivotColumn)[k] / pivot);
            rows.Remove(row, pivotColumn);
        }

        var below = lower.Indices(pivotRow);
        for (var k = 0; k < rows.Count(pivotRow); k++)
        {
            var column = rows.Indices(pivotRow)[k];
            var value = columns.Remove(column, pivotRow);
            Upper.Add(column, pivotRow, value);
            if (!below.IsEmpty)
                Subtract(column, value, below);
            columnsByCount.Move(column, columns.Count(column));
        }

        foreach (var row in below)
        {
            multipliers[row] = 0;
            rowsByCount.Move(row, rows.Count(row));
        }

        Work += 60 + (30 * (below.Length + rows.Count(pivotRow)));
        return pivot;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Subtract(int column, double factor, ReadOnlySpan<int> below)
    {
        var indices = columns.Indices(column);
        var values = columns.Values(column);
        visit++;
        for (var k = 0; k < indices.Length; k++)
        {
            values[k] -= factor * multipliers[indices[k]];
            visits[indices[k]] = visit;
        }

        foreach (var row in below)
        {
            if (visits[row] != visit)
                Add(row, column, -factor * multipliers[row]);
        }

        Work += indices.Length + below.Length;
    }

    private bool IsStable(int row, int column, double threshold) =>
        Math.Abs(columns.Values(column)[columns.Indices(column).IndexOf(row)]) >= Math.Max(threshold * Largest(column), MinPivot);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Largest(int column)
    {
        var largest = 0.0;
        foreach (var value in columns.Values(column))
            largest = double.MaxNative(largest, Math.Abs(value));
        Work += 5 + columns.Count(column);
        return largest;
    }
}
