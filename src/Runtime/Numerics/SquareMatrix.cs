using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics;

/// <summary>A dense matrix stored by rows, each padded with zeros to a whole number of vectors.</summary>
internal sealed class SquareMatrix(int size)
{
    public int Size { get; } = size;

    public int Stride { get; } = Dense.Padded(size);

    public double[] Values { get; } = new double[size * Dense.Padded(size)];

    public ref double this[int row, int column] => ref Values[(row * Stride) + column];

    public static SquareMatrix Of(int size, Func<int, int, double> entry)
    {
        var matrix = new SquareMatrix(size);
        for (var i = 0; i < size; i++)
        {
            Interruption.Poll(5L * size);
            for (var j = 0; j < size; j++)
                matrix[i, j] = entry(i, j);
        }

        return matrix;
    }

    public Span<double> Row(int row) => Values.AsSpan(row * Stride, Size);

    /// <summary>
    /// target += factor·Σ x[i]·(row i) over the given rows, four at a time so that the target is seldom stored. It covers the padding.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRows(double factor, ReadOnlySpan<double> x, ReadOnlySpan<int> rows, Span<double> target)
    {
        Span<double> factors = [0, 0, 0, 0];
        for (; rows.Length >= 4; rows = rows[4..])
        {
            for (var k = 0; k < 4; k++)
                factors[k] = factor * x[rows[k]];
            Dense.AddScaled(factors, PaddedRow(rows[0]), PaddedRow(rows[1]), PaddedRow(rows[2]), PaddedRow(rows[3]), target);
        }

        foreach (var row in rows)
            Dense.AddScaled(factor * x[row], PaddedRow(row), target);
    }

    public SquareMatrix Times(double factor)
    {
        var product = new SquareMatrix(Size);
        Dense.AddScaled(factor, Values, product.Values);
        return product;
    }

    /// <summary>factor·SAS for the diagonal matrix S of the scales.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SquareMatrix Scaled(double[] scales, double factor = 1)
    {
        var scaled = new SquareMatrix(Size);
        for (var i = 0; i < Size; i++)
        {
            Interruption.Poll(3L * Size);
            var source = Row(i);
            var target = scaled.Row(i);
            for (var j = 0; j < target.Length; j++)
                target[j] = source[j] * (scales[i] * scales[j]) * factor;
        }

        return scaled;
    }

    public SquareMatrix Submatrix(int[] indices)
    {
        var part = new SquareMatrix(indices.Length);
        for (var i = 0; i < indices.Length; i++)
        {
            Interruption.Poll(3L * indices.Length);
            var source = Row(indices[i]);
            var target = part.Row(i);
            for (var j = 0; j < target.Length; j++)
                target[j] = source[indices[j]];
        }

        return part;
    }

    public SquareMatrix Copy() => Times(1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<double> PaddedRow(int row) => Values.AsSpan(row * Stride, Stride);
}
