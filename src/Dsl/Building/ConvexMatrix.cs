using System.Globalization;
using OnOffQp.Data;
using OnOffQp.Formats;
using OnOffQp.Numerics;

namespace OnOffQp.Building;

/// <summary>Turns a data member into an exactly symmetric, positive semidefinite matrix, or says why it is not one.</summary>
internal static class ConvexMatrix
{
    public const int LargestSize = 5000;

    /// <summary>A sparse matrix with no more rows is made dense, which gives stronger splits and costs little.</summary>
    private const int SmallSize = 200;

    /// <summary>How far two mirror entries may differ, relative to the geometric mean of their diagonal entries.</summary>
    private const double SymmetryTolerance = 1e-10;

    /// <summary>Reads the matrix at a place among the keys before the last two, or a list that stands for a diagonal one.</summary>
    public static SquareMatrix Read(DataMember data, int place, bool repair, List<string> warnings)
    {
        var (size, name) = (data.Shape.Width, new Shape([.. data.Shape.Sets.SkipLast(2)]).Label(data.Name, place));
        if (size > LargestSize)
        {
            throw new ModelException(
                $"{name} has {size} rows, and a dense matrix may have {LargestSize}. Use a [FactorBlock] or a [SquaresBlock], "
                + "or a sparse Math.NET matrix without Repair and Split.");
        }

        var matrix = data.Shape.Rank == 1 ? SquareMatrix.Of(size, (i, j) => i == j ? data.Numbers[i] : 0) : Symmetrised(data, place * size * size);
        if (Symmetric.IsPositiveSemidefinite(matrix))
            return matrix;

        var fault = $"{name} is not convex: its least eigenvalue is {Short(Symmetric.LeastEigenvalue(matrix))}.";
        if (!repair)
            throw new ModelException($"{fault} Correct the data, or set Repair = true on the block to use the nearest convex matrix.");
        var (nearest, distance) = NearestConvex.Of(matrix);
        var share = distance / Math.Sqrt(Dense.Dot(matrix.Values, matrix.Values));
        warnings.Add($"{fault} It was repaired, and moved by {Short(distance)} in the Frobenius norm ({Short(100 * share)}% of its own).");
        return nearest;
    }

    /// <summary>Sparse rows r with the matrix equal to Σ rr'; null if it is dense or small.</summary>
    public static SparseVector[]? AsSquares(DataMember data)
    {
        if (data.SparseRows is not { Length: > SmallSize } rows)
            return null;

        double Entry(int i, int j) => Array.BinarySearch(rows[i].Indices, j) is >= 0 and var k ? rows[i].Values[k] : 0;
        var (all, floor) = (Enumerable.Range(0, rows.Length), 1e-15 * rows.Max(row => Dense.LargestMagnitude(row.Values)));
        var used = all.Where(i => Entry(i, i) > 0).ToArray();
        var upper = new List<(int Row, int Column, double Value)>();
        foreach (var (i, j) in all.SelectMany(i => rows[i].Indices, (i, j) => (i, j)))
        {
            var value = Mean(data, 0, i, j, Entry, floor);
            if (Entry(i, i) <= 0 || Entry(j, j) <= 0)
                throw NotConvex(data);
            if (i <= j)
                upper.Add((Array.BinarySearch(used, i), Array.BinarySearch(used, j), value));
        }

        var (diagonal, squares, fault) = SparseSquares.Of(used.Length, [.. upper]);
        return fault == SparseFault.Indefinite ? throw NotConvex(data)
            : fault == SparseFault.TooLarge ? throw new ModelException($"the factor of {data.Name} would pass {FileLimits.FactorEntries} nonzeros.")
            : [.. diagonal.Select((weight, k) => SparseVector.Of([(used[k], Math.Sqrt(weight))])),
                .. squares.Select(row => row with { Indices = used.At(row.Indices) })];
    }

    public static string Short(double value) => value.ToString("G3", CultureInfo.InvariantCulture);

    private static ModelException NotConvex(DataMember data) =>
        new($"{data.Name} is not convex: it has a negative eigenvalue. Correct the data, or set Repair = true on the block.");

    private static SquareMatrix Symmetrised(DataMember data, int first)
    {
        var (size, numbers) = (data.Shape.Width, data.Numbers);
        var matrix = new SquareMatrix(size);
        var floor = 1e-15 * Dense.LargestMagnitude(numbers.AsSpan(first, size * size));
        Func<int, int, double> entry = (i, j) => numbers[first + (i * size) + j];
        for (var i = 0; i < size; i++)
        {
            Interruption.Poll(5L * (size - i));
            for (var j = i; j < size; j++)
            {
                var above = numbers[first + (i * size) + j];
                matrix[i, j] = matrix[j, i] = above == numbers[first + (j * size) + i] ? above : Mean(data, first, i, j, entry, floor);
            }
        }

        return matrix;
    }

    /// <summary>The mean of two mirror entries, which may differ only by rounding.</summary>
    private static double Mean(DataMember data, int first, int i, int j, Func<int, int, double> entry, double floor)
    {
        var (above, below) = (entry(i, j), entry(j, i));
        return Math.Abs(above - below) <= floor + (SymmetryTolerance * Math.Sqrt(Math.Abs(entry(i, i) * entry(j, j))))
            ? above + (0.5 * (below - above))
            : throw new ModelException(
                $"{data.Name} is not symmetric: {Label(i, j)} is {IndexSet.Text(above)}, but {Label(j, i)} is {IndexSet.Text(below)}. "
                + "Fill both triangles with the same numbers.");

        string Label(int row, int column) => data.Shape.Label(data.Name, first + ((long)row * data.Shape.Width) + column);
    }
}
