using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using OnOffQp.Numerics;

namespace OnOffQp.Data;

/// <summary>Copies the user's numbers into the order of a shape. True is 1, and NaN is refused.</summary>
internal static class DataReader
{
    public static DataMember Read(string name, object data, Shape shape) => Read(new EntryReader(name, shape), data);

    public static DataMember Read(EntryReader reader, object data)
    {
        var (name, shape) = (reader.Name, reader.Shape);
        var rowAt = RowsOfDoubles(data, shape);
        if (rowAt is null && data is not IEnumerable && shape.Rank == 2 && MathNetData.SparseRows(data, shape) is { } sparse)
        {
            var infinity = FirstInfinite(sparse.Length, row => sparse[row].Values, (row, k) => sparse[row].Indices[k]);
            return new(name, shape, data) { SparseRows = sparse, Infinity = infinity };
        }

        rowAt ??= RowsOfNumbers(ToNumbers(name, reader.Read(data), shape), shape.Width);
        var rows = new double[shape.Rank == 0 ? 1 : shape.Without(shape.Rank - 1).Count][];
        for (var row = 0; row < rows.Length; row++)
        {
            Interruption.Poll(50 + (5L * shape.Width));
            rows[row] = rowAt(row).ToArray();
        }

        return new(name, shape, data)
        {
            DenseRows = rows,
            HasDefault = reader.Default is not null,
            Infinity = FirstInfinite(rows.Length, row => rows[row], (_, k) => k),
        };

        (string, double)? FirstInfinite(int count, Func<int, double[]> valuesOf, Func<int, int, int> columnOf)
        {
            (string, double)? first = null;
            for (var row = 0; row < count; row++)
            {
                var values = valuesOf(row);
                Interruption.Poll(values.Length);
                for (var k = NextNotFinite(values, 0); k >= 0; k = NextNotFinite(values, k + 1))
                {
                    var entry = ((long)row * shape.Width) + columnOf(row, k);
                    if (double.IsNaN(values[k]))
                        throw new ModelException($"{shape.Label(name, entry)} is NaN, but must be a number.");
                    first ??= (shape.Label(name, entry), values[k]);
                }
            }

            return first;
        }
    }

    public static double? AsNumber(object? value) => value switch
    {
        double number => number,
        bool flag => flag ? 1 : 0,
        int or long or float or decimal or short or byte or sbyte or uint or ulong or ushort => ((IConvertible)value).ToDouble(null),
        _ => null,
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int NextNotFinite(double[] numbers, int from)
    {
        for (var i = from; i < numbers.Length; i++)
        {
            if (!double.IsFinite(numbers[i]))
                return i;
        }

        return -1;
    }

    private static double[] ToNumbers(string name, object?[] entries, Shape shape)
    {
        var numbers = new double[entries.Length];
        for (var i = 0; i < numbers.Length; i++)
        {
            Interruption.Poll(10);
            numbers[i] = AsNumber(entries[i])
                ?? throw new ModelException($"{shape.Label(name, i)} is '{IndexSet.Text(entries[i])}', but must be a number.");
        }

        return numbers;
    }

    /// <summary>The common case, without boxing: arrays and matrices of doubles of the right size. Null for all else.</summary>
    private static Func<int, ReadOnlySpan<double>>? RowsOfDoubles(object data, Shape shape) => data switch
    {
        double[] line when shape.Rank == 1 && line.Length == shape.Count => _ => line,
        double[,] { Length: > 0 } grid when shape.Rank == 2 && grid.GetLength(0) == shape.Sets[0].Count && grid.GetLength(1) == shape.Width =>
            row => MemoryMarshal.CreateSpan(ref grid[row, 0], shape.Width),
        double[][] rows when shape.Rank == 2 && rows.Length == shape.Sets[0].Count && rows.All(row => row?.Length == shape.Width) => row => rows[row],
        not IEnumerable when shape.Rank == 2 => MathNetData.DenseRows(data, shape),
        _ => null,
    };

    private static Func<int, ReadOnlySpan<double>> RowsOfNumbers(double[] numbers, int width) => row => numbers.AsSpan(row * width, width);
}
