using MathNet.Numerics.LinearAlgebra;
using OnOffQp.Numerics;

namespace OnOffQp.Data;

/// <summary>Reads Math.NET matrices. It stands apart so that a model without one does not load that library.</summary>
internal static class MathNetData
{
    /// <summary>Null unless the data is a dense matrix of doubles that fits the shape.</summary>
    public static Func<int, ReadOnlySpan<double>>? DenseRows(object data, Shape shape)
    {
        if (Fitting(data, shape) is not { Storage: { IsDense: true } storage })
            return null;
        var values = new double[shape.Width];
        return row =>
        {
            for (var column = 0; column < values.Length; column++)
                values[column] = storage.At(row, column);
            return values;
        };
    }

    /// <summary>Null unless the data is a sparse or diagonal matrix of doubles that fits the shape.</summary>
    public static SparseVector[]? SparseRows(object data, Shape shape)
    {
        if (Fitting(data, shape) is not { Storage: { IsDense: false } storage })
            return null;
        var rows = storage.EnumerateNonZeroIndexed().ToLookup(entry => entry.Item1, entry => (entry.Item2, entry.Item3));
        return [.. Enumerable.Range(0, storage.RowCount).Select(row => SparseVector.Of(rows[row]))];
    }

    public static int? RowCount(object data) => (data as Matrix<double>)?.RowCount;

    public static Array? AsArray(object? data) => data switch
    {
        Matrix<double> matrix => matrix.Storage.ToArray(),
        Matrix<float> matrix => matrix.Storage.ToArray(),
        _ => null,
    };

    private static Matrix<double>? Fitting(object data, Shape shape) =>
        data is Matrix<double> matrix && matrix.RowCount == shape.Sets[0].Count && matrix.ColumnCount == shape.Width ? matrix : null;
}
