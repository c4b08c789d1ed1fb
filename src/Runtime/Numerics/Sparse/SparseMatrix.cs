using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics;

/// <summary>A matrix stored by compressed rows. Within a row the columns are distinct and in no particular order.</summary>
internal sealed record SparseMatrix(int[] Starts, int[] Columns, double[] Values)
{
    public int RowCount => Starts.Length - 1;

    public int Count => Starts[^1];

    /// <summary>Adds up the entries of each position, in linear time.</summary>
    public static SparseMatrix Of(int rowCount, int columnCount, ReadOnlySpan<(int Row, int Column, double Value)> entries)
    {
        var starts = new int[rowCount + 1];
        foreach (var entry in entries)
            starts[entry.Row + 1]++;
        Accumulate(starts);

        var matrix = new SparseMatrix(starts, new int[entries.Length], new double[entries.Length]);
        var next = starts[..rowCount];
        foreach (var (row, column, value) in entries)
        {
            Interruption.Poll(10);
            (matrix.Columns[next[row]], matrix.Values[next[row]++]) = (column, value);
        }

        matrix.MergeRepeats(columnCount);
        return matrix;
    }

    /// <summary>Turns counts into running totals.</summary>
    public static void Accumulate(Span<int> counts)
    {
        for (var i = 1; i < counts.Length; i++)
            counts[i] = checked(counts[i] + counts[i - 1]);
    }

    public ReadOnlySpan<int> ColumnsOf(int row) => Columns.AsSpan(Starts[row], Starts[row + 1] - Starts[row]);

    public Span<double> ValuesOf(int row) => Values.AsSpan(Starts[row], Starts[row + 1] - Starts[row]);

    public SparseMatrix Transposed(int columnCount)
    {
        var starts = new int[columnCount + 1];
        foreach (var column in Columns.AsSpan(0, Count))
            starts[column + 1]++;
        Accumulate(starts);

        var transpose = new SparseMatrix(starts, new int[Count], new double[Count]);
        var next = starts[..columnCount];
        for (var row = 0; row < RowCount; row++)
        {
            Interruption.Poll(5L * (Starts[row + 1] - Starts[row]));
            for (var p = Starts[row]; p < Starts[row + 1]; p++)
                (transpose.Columns[next[Columns[p]]], transpose.Values[next[Columns[p]]++]) = (row, Values[p]);
        }

        return transpose;
    }

    /// <summary>target += factor · this · x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddProduct<T>(double factor, ReadOnlySpan<T> x, Span<T> target)
        where T : struct, IReal<T>
    {
        var (starts, columns, values) = this;
        for (int row = 0, p = 0; row < starts.Length - 1; row++)
        {
            T sum = default;
            for (var end = starts[row + 1]; p < end; p++)
                sum += values[p] * x[columns[p]];
            target[row] += factor * sum;
        }
    }

    /// <summary>Σ |entry·x| over a row: the size against which rounding in its product is judged.</summary>
    public double Magnitude<T>(int row, ReadOnlySpan<T> x)
        where T : struct, IReal<T>
    {
        var sum = 0.0;
        for (var p = Starts[row]; p < Starts[row + 1]; p++)
            sum += Math.Abs(Values[p] * x[Columns[p]].Value);
        return sum;
    }

    public double[] Diagonal()
    {
        var diagonal = new double[RowCount];
        for (var row = 0; row < diagonal.Length; row++)
            diagonal[row] = ColumnsOf(row).IndexOf(row) is >= 0 and var k ? ValuesOf(row)[k] : 0;
        return diagonal;
    }

    private void MergeRepeats(int columnCount)
    {
        var positions = new int[columnCount];
        Array.Fill(positions, -1);
        var count = 0;
        for (int row = 0, p = 0; row < RowCount; row++)
        {
            Interruption.Poll(3L * (Starts[row + 1] - p));
            Starts[row] = count;
            for (; p < Starts[row + 1]; p++)
            {
                ref var position = ref positions[Columns[p]];
                if (position >= Starts[row])
                {
                    Values[position] += Values[p];
                }
                else
                {
                    position = count++;
                    (Columns[position], Values[position]) = (Columns[p], Values[p]);
                }
            }
        }

        Starts[RowCount] = count;
    }
}
