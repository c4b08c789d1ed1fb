using OnOffQp.Numerics;

namespace OnOffQp.Data;

/// <summary>A checked copy of numeric data. It is dense or sparse, as the user's was, or neither if it was left null.</summary>
/// <param name="name">The member's name.</param>
/// <param name="shape">Its index sets.</param>
/// <param name="source">The user's own object.</param>
internal sealed class DataMember(string name, Shape shape, object? source)
{
    public string Name { get; } = name;

    public Shape Shape { get; } = shape;

    public object? Source { get; } = source;

    /// <summary>The rows of a dense table, which the problem then shares; over fewer than two sets, a single row.</summary>
    public double[][]? DenseRows { get; init; }

    public SparseVector[]? SparseRows { get; init; }

    /// <summary>Whether keys that the source lacks were given a default.</summary>
    public bool HasDefault { get; init; }

    /// <summary>The first entry that is infinite; null if there is none.</summary>
    public (string Label, double Value)? Infinity { get; init; }

    /// <summary>The rows one after the other.</summary>
    public double[] Numbers => field ??= Join(DenseRows ?? Array.ConvertAll(SparseRows!, row => row.ToDense(Shape.Width)));

    /// <summary>A row's nonzeros, with column j moved to <paramref name="indices"/>[j], which increase.</summary>
    public SparseVector Row(int row, int[] indices) => SparseRows is { } sparse
        ? sparse[row] with { Indices = indices.At(sparse[row].Indices) }
        : SparseVector.NonzerosOf(indices, DenseRows![row]);

    public double Dot(int row, double[] values) => SparseRows?[row].Dot(values) ?? Dense.Dot(DenseRows![row], values);

    private static double[] Join(double[][] rows)
    {
        if (rows is [var only])
            return only;

        var numbers = new double[rows.Sum(row => row.Length)];
        for (var row = 0; row < rows.Length; row++)
        {
            Interruption.Poll(5L * rows[row].Length);
            rows[row].CopyTo(numbers, row * rows[row].Length);
        }

        return numbers;
    }
}
