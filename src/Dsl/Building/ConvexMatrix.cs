using System.Globalization;
using OnOffQp.Data;
using OnOffQp.Numerics;

namespace OnOffQp.Building;

/// <summary>Turns a data member into an exactly symmetric, positive semidefinite matrix, or says why it is not one.</summary>
internal static class ConvexMatrix
{
    public const int LargestSize = 5000;

    /// <summary>How far two mirror entries may differ, relative to the geometric mean of their diagonal entries.</summary>
    private const double SymmetryTolerance = 1e-10;

    /// <summary>Reads a matrix, or a list that stands for a diagonal one.</summary>
    public static SquareMatrix Read(string name, DataCatalog catalog, bool repair, List<string> warnings)
    {
        var (shape, numbers) = catalog.Required(name);
        var size = shape.Sets[0].Count;
        if (size > LargestSize)
            throw new ModelException($"{name} has {size} rows, and a dense matrix may have {LargestSize}. Use a [FactorBlock] or a [SquaresBlock].");

        var matrix = shape.Rank == 1 ? SquareMatrix.Of(size, (i, j) => i == j ? numbers[i] : 0) : Symmetrised(name, shape, numbers);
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

    public static string Short(double value) => value.ToString("G3", CultureInfo.InvariantCulture);

    private static SquareMatrix Symmetrised(string name, Shape shape, double[] numbers)
    {
        var size = shape.Width;
        var matrix = new SquareMatrix(size);
        var floor = 1e-15 * Dense.LargestMagnitude(numbers);
        for (var i = 0; i < size; i++)
        {
            Interruption.Poll(5L * (size - i));
            for (var j = i; j < size; j++)
            {
                var (above, below) = (numbers[(i * size) + j], numbers[(j * size) + i]);
                if (above != below && Math.Abs(above - below) > floor + (SymmetryTolerance * Scale(numbers, size, i, j)))
                    throw Asymmetry(name, shape, numbers, (i * size) + j, (j * size) + i);
                matrix[i, j] = matrix[j, i] = above + (0.5 * (below - above));
            }
        }

        return matrix;
    }

    private static double Scale(double[] numbers, int size, int i, int j) => Math.Sqrt(Math.Abs(numbers[i * (size + 1)] * numbers[j * (size + 1)]));

    private static ModelException Asymmetry(string name, Shape shape, double[] numbers, int above, int below) => new(
        $"{name} is not symmetric: {shape.Label(name, above)} is {IndexSet.Text(numbers[above])}, "
        + $"but {shape.Label(name, below)} is {IndexSet.Text(numbers[below])}. Fill both triangles with the same numbers.");
}
