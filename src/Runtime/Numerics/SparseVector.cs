using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics;

/// <summary>Nonzero values at increasing indices. The arrays are never changed once they are handed over.</summary>
internal readonly record struct SparseVector(int[] Indices, double[] Values)
{
    public static SparseVector Empty { get; } = new([], []);

    public int Count => Indices.Length;

    /// <summary>Adds up the entries of each index, in the order given, and drops the zeros.</summary>
    public static SparseVector Of(IEnumerable<(int Index, double Value)> entries)
    {
        var sums = new Dictionary<int, double>();
        foreach (var (index, value) in entries)
            sums[index] = sums.GetValueOrDefault(index) + value;

        var indices = new List<int>(sums.Count);
        foreach (var (index, sum) in sums)
        {
            if (sum != 0)
                indices.Add(index);
        }

        Interruption.Poll(50L * sums.Count);
        indices.Sort();
        var values = new double[indices.Count];
        for (var k = 0; k < values.Length; k++)
            values[k] = sums[indices[k]];
        return new([.. indices], values);
    }

    public static SparseVector FromDense(ReadOnlySpan<double> dense)
    {
        var count = 0;
        foreach (var value in dense)
            count += value != 0 ? 1 : 0;

        var vector = new SparseVector(new int[count], new double[count]);
        for (int index = 0, k = 0; index < dense.Length; index++)
        {
            if (dense[index] != 0)
                (vector.Indices[k], vector.Values[k++]) = (index, dense[index]);
        }

        return vector;
    }

    /// <summary>The entries that are not zero. If that is all of them, it takes both arrays as they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SparseVector NonzerosOf(int[] indices, double[] values)
    {
        var zeros = 0;
        foreach (var value in values)
            zeros += value == 0 ? 1 : 0;
        if (zeros == 0)
            return new(indices, values);

        var vector = FromDense(values);
        foreach (ref var index in vector.Indices.AsSpan())
            index = indices[index];
        return vector;
    }

    /// <summary>The end of the run of rows that share the first one's array of indices.</summary>
    public static int EndOfRun(SparseVector[] rows, int first)
    {
        var end = first + 1;
        while (end < rows.Length && rows[end].Indices == rows[first].Indices)
            end++;
        return end;
    }

    /// <summary>The same vector, with the other's array of indices if the two are equal.</summary>
    public SparseVector SharingIndices(SparseVector other) => Indices.AsSpan().SequenceEqual(other.Indices) ? new(other.Indices, Values) : this;

    public SparseEntries Entries() => new(this);

    public double Dot(ReadOnlySpan<double> x)
    {
        var sum = 0.0;
        for (var k = 0; k < Indices.Length; k++)
            sum += Values[k] * x[Indices[k]];
        return sum;
    }

    /// <summary>target += factor · this.</summary>
    public void AddTo(Span<double> target, double factor = 1)
    {
        for (var k = 0; k < Indices.Length; k++)
            target[Indices[k]] += factor * Values[k];
    }

    /// <summary>The columns of the matrix with these rows.</summary>
    public static SparseVector[] Transpose(SparseVector[] rows, int columns)
    {
        var counts = new int[columns];
        foreach (var row in rows)
        {
            foreach (var column in row.Indices)
                counts[column]++;
        }

        var result = Array.ConvertAll(counts, count => count == 0 ? Empty : new SparseVector(new int[count], new double[count]));
        for (var row = rows.Length - 1; row >= 0; row--)
        {
            Interruption.Poll(5L * rows[row].Count);
            for (var k = 0; k < rows[row].Count; k++)
            {
                var column = rows[row].Indices[k];
                var place = --counts[column];
                (result[column].Indices[place], result[column].Values[place]) = (row, rows[row].Values[k]);
            }
        }

        return result;
    }

    public double[] ToDense(int length)
    {
        var dense = new double[length];
        AddTo(dense);
        return dense;
    }

    /// <summary>The same values with each index i moved to places[i], which are distinct.</summary>
    public SparseVector Renumbered(int[] places)
    {
        Interruption.Poll(20L * Count);
        var moved = new SparseVector(Array.ConvertAll(Indices, index => places[index]), [.. Values]);
        Array.Sort(moved.Indices, moved.Values);
        return moved;
    }

    public SparseVector Times(double factor)
    {
        Interruption.Poll(2L * Count);
        double[] values = [.. Values];
        Dense.Scale(factor, values);
        return factor == 0 ? Empty : new(Indices, values);
    }
}
