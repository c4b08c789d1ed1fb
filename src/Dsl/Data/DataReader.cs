using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using OnOffQp.Numerics;

namespace OnOffQp.Data;

/// <summary>Copies the user's arrays, lists and dictionaries into the order of a shape, and refuses what does not fit.</summary>
internal static class DataReader
{
    /// <summary>
    /// The entries as numbers, with true as 1: a row for each key of the first of two sets, or else a single row. NaN is refused, and so is
    /// infinity unless it may stand for a missing bound.
    /// </summary>
    public static double[][] Rows(string name, object data, Shape shape, bool mayBeInfinite = false)
    {
        var (rows, width) = shape.Rank == 2 ? (new double[shape.Sets[0].Count][], shape.Width) : (new double[1][], shape.Count);
        var rowAt = RowsOfDoubles(data, shape) ?? RowsOfNumbers(ToNumbers(name, Entries(name, data, shape), shape), width);
        for (var row = 0; row < rows.Length; row++)
        {
            Interruption.Poll(50 + (5L * width));
            rows[row] = rowAt(row).ToArray();
            if (FirstRefused(rows[row], mayBeInfinite) is >= 0 and var place)
            {
                throw new ModelException(
                    $"{shape.Label(name, (row * width) + place)} is {IndexSet.Text(rows[row][place])}, but must be a finite number.");
            }
        }

        return rows;
    }

    public static object?[] Entries(string name, object data, Shape shape)
    {
        if (shape.Rank == 0)
            return [data];
        if (data is Array { Rank: 2 } grid)
            return GridEntries(name, grid, shape);
        if (shape.Rank == 1)
            return Line(name, data, shape.Sets[0]);
        if (AsDictionary(data) is { } byPair && HasPairKeys(byPair, shape))
            return PairEntries(name, byPair, shape);

        var entries = new object?[shape.Count];
        var rows = Line(name, data, shape.Sets[0]);
        for (var i = 0; i < rows.Length; i++)
            Line(new Shape(shape.Sets[0]).Label(name, i), rows[i], shape.Sets[1]).CopyTo(entries, i * shape.Width);
        return entries;
    }

    public static double? AsNumber(object? value) => value switch
    {
        double number => number,
        bool flag => flag ? 1 : 0,
        int or long or float or decimal or short or byte or sbyte or uint or ulong or ushort => ((IConvertible)value).ToDouble(null),
        _ => null,
    };

    public static ModelException NoEntry(string name, object key) => new($"{name} has no entry for '{IndexSet.Text(key)}'.");

    private static IDictionary? AsDictionary(object? data) => data as IDictionary ?? (data as IKeyedValues)?.AsDictionary();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FirstRefused(double[] numbers, bool mayBeInfinite)
    {
        for (var i = 0; i < numbers.Length; i++)
        {
            if (!double.IsFinite(numbers[i]) && (double.IsNaN(numbers[i]) || !mayBeInfinite))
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

    /// <summary>The common case, without boxing: arrays of doubles of the right size. Null for all else.</summary>
    private static Func<int, ReadOnlySpan<double>>? RowsOfDoubles(object data, Shape shape) => data switch
    {
        double[] line when shape.Rank == 1 && line.Length == shape.Count => _ => line,
        double[,] { Length: > 0 } grid when shape.Rank == 2 && grid.GetLength(0) == shape.Sets[0].Count && grid.GetLength(1) == shape.Width =>
            row => MemoryMarshal.CreateSpan(ref grid[row, 0], shape.Width),
        double[][] rows when shape.Rank == 2 && rows.Length == shape.Sets[0].Count && rows.All(row => row?.Length == shape.Width) => row => rows[row],
        _ => null,
    };

    private static Func<int, ReadOnlySpan<double>> RowsOfNumbers(double[] numbers, int width) => row => numbers.AsSpan(row * width, width);

    private static object?[] Line(string name, object? data, IndexSet set)
    {
        Interruption.Poll(50L * set.Count);
        if (AsDictionary(data) is { } byKey)
            return Array.ConvertAll(set.Keys, key => byKey.Contains(key) ? byKey[key] : throw NoEntry(name, key));
        if (data is not IEnumerable sequence)
            throw new ModelException($"{name} is '{IndexSet.Text(data)}', but must have an entry for each key of {set.Name}.");
        if (set.IsDerived)
            throw new ModelException($"{name} has no keys to align with {set.Name}. Use a dictionary, or declare the groups with [Index] and [Map].");

        var entries = sequence.Cast<object?>().ToArray();
        if (entries.Length == set.Count)
            return entries;
        var firstMissing = entries.Length < set.Count ? $" The first without an entry is '{IndexSet.Text(set.Keys[entries.Length])}'." : "";
        throw new ModelException($"{name} has {entries.Length} entries, but {set.Name} has {set.Count} keys.{firstMissing}");
    }

    private static object?[] GridEntries(string name, Array grid, Shape shape) =>
        shape.Rank == 2 && grid.GetLength(0) == shape.Sets[0].Count && grid.GetLength(1) == shape.Width
            ? [.. grid.Cast<object?>()]
            : throw new ModelException(
                $"{name} is {grid.GetLength(0)} × {grid.GetLength(1)}, but {shape} is {string.Join(" × ", shape.Sets.Select(set => set.Count))}.");

    private static bool HasPairKeys(IDictionary data, Shape shape) =>
        data.Keys.Cast<object>().FirstOrDefault() is ITuple { Length: 2 } key && shape.Sets[0].Keys.FirstOrDefault()?.GetType() != key.GetType();

    private static object?[] PairEntries(string name, IDictionary data, Shape shape)
    {
        var entries = new object?[shape.Count];
        foreach (DictionaryEntry entry in data)
        {
            if (shape.TryFind(entry.Key, out var place))
                entries[place] = entry.Value;
        }

        var missing = Array.IndexOf(entries, null);
        return missing < 0 ? entries : throw new ModelException($"{shape.Label(name, missing)} has no entry.");
    }
}
