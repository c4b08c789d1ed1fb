using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Tests.Oracles;

/// <summary>Seeded problems that choose a few coefficients under a ridge. The coefficients come first, then their switches.</summary>
internal static class RandomRegression
{
    public const double Ridge = 0.5;

    public static SquaresTerm Table(int rows, int columns)
    {
        var (random, indices) = (new Random(rows), Enumerable.Range(0, columns).ToArray());
        return new([.. Enumerable.Range(0, rows).Select(_ => new SparseVector(indices, Array.ConvertAll(indices, _ => Entry())))]);

        double Entry() => (random.NextDouble() - 0.5) * Math.Sqrt(12.0 / rows);
    }

    /// <summary>Σ (x[j] − x[j + 1])².</summary>
    public static SquaresTerm Differences(int columns) =>
        new([.. Enumerable.Range(0, columns - 1).Select(j => new SparseVector([j, j + 1], [1, -1]))]);

    /// <summary>A full matrix on the first coefficients.</summary>
    public static DenseTerm Matrix(int size) => new([.. Enumerable.Range(0, size)], SquareMatrix.Of(size, (i, j) => i == j ? 1 : 0.25));

    public static Problem Make(int columns, int chosen, params QuadraticTerm[] terms)
    {
        var (random, all) = (new Random(columns), Enumerable.Range(0, columns).ToArray());
        var slopes = SparseVector.Of(all.Select(j => (j, (random.NextDouble() - 0.5) + (j % (columns / chosen) == 0 ? 4 : 0))));
        return new Problem(
            [
                .. all.Select(j => new Variable($"x{j}", VariableKind.Continuous, double.NegativeInfinity, double.PositiveInfinity, columns + j)),
                .. all.Select(j => Variable.Binary($"z{j}")),
            ],
            new(0, slopes, [.. terms, new DiagonalTerm(SparseVector.Of(all.Select(j => (j, Ridge))))]),
            [new("few", SparseVector.Of(all.Select(j => (columns + j, 1.0))), double.NegativeInfinity, chosen)]);
    }
}
