using System.Buffers;
using System.Runtime.CompilerServices;
using OnOffQp.Numerics;

namespace OnOffQp.Problems;

/// <summary>
/// Σ (a'x + offset)² over the rows a: the factors of a factor model, or the observations of a least-squares fit. The rows of a full table share
/// one array of indices, and what only depends on those is done once for each run of such rows.
/// </summary>
internal sealed record SquaresTerm(SparseVector[] Rows) : QuadraticTerm
{
    /// <summary>The rows whose products are added at once. They stay in the cache while the matrix goes by.</summary>
    private const int GramRows = 48;

    public override long EntryCount => Rows.Sum(row => (long)row.Count);

    public override void AddValue(ReadOnlySpan<double> x, ref ExactSum sum)
    {
        var roots = RentRoots(x);
        foreach (var root in roots.AsSpan(0, Rows.Length))
            sum.Add(root * root);
        ArrayPool<DoubleDouble>.Shared.Return(roots);
    }

    public override void AddGradient(ReadOnlySpan<double> x, SparseSum gradient)
    {
        var factors = RentRoots(x);
        foreach (ref var factor in factors.AsSpan(0, Rows.Length))
            factor *= 2;
        for (int first = 0, end; first < Rows.Length; first = end)
        {
            end = SparseVector.EndOfRun(Rows, first);
            gradient.AddRun(Rows.AsSpan(first..end), factors.AsSpan(first..end));
        }

        ArrayPool<DoubleDouble>.Shared.Return(factors);
    }

    public override void VisitEntries(Action<int, int, double> visit)
    {
        foreach (var (indices, values) in Rows)
        {
            for (var i = 0; i < indices.Length; i++)
            {
                Interruption.Poll(5L * indices.Length);
                for (var j = 0; j < indices.Length; j++)
                    visit(indices[i], indices[j], values[i] * values[j]);
            }
        }
    }

    public override IEnumerable<int> UsedVariables()
    {
        for (var first = 0; first < Rows.Length; first = SparseVector.EndOfRun(Rows, first))
        {
            Interruption.Poll(10L * Rows[first].Count);
            foreach (var variable in Rows[first].Indices)
                yield return variable;
        }
    }

    public override void AddTo(SquareMatrix matrix, int[] places)
    {
        var rows = Rows.ToLookup(row => 4 * row.Count > matrix.Size);
        foreach (var (indices, values) in rows[false])
        {
            Interruption.Poll((long)indices.Length * indices.Length);
            for (var i = 0; i < indices.Length; i++)
            {
                var target = matrix.Row(places[indices[i]]);
                for (var j = 0; j < indices.Length; j++)
                    target[places[indices[j]]] += values[i] * values[j];
            }
        }

        if (rows[true].Count() == 1)
            AddOuterProduct(rows[true].Single(), matrix, places);
        else if (rows.Contains(true))
            AddGram(rows[true], matrix, places);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddDiagonal(double[] diagonal)
    {
        foreach (var (indices, values) in Rows)
        {
            Interruption.Poll(indices.Length);
            for (var k = 0; k < indices.Length; k++)
                diagonal[indices[k]] += values[k] * values[k];
        }
    }

    public override QuadraticTerm Times(double factor) => this with
    {
        Rows = Array.ConvertAll(Rows, row => row.Times(Math.Sqrt(factor))),
        Offsets = Array.ConvertAll(Offsets, offset => offset * Math.Sqrt(factor)),
    };

    private static void AddOuterProduct(SparseVector row, SquareMatrix matrix, int[] places)
    {
        var dense = new double[matrix.Size];
        for (var k = 0; k < row.Count; k++)
            dense[places[row.Indices[k]]] = row.Values[k];
        foreach (var j in row.Indices)
            Dense.AddScaled(dense[places[j]], dense, matrix.Row(places[j]));
    }

    private static void AddGram(IEnumerable<SparseVector> rows, SquareMatrix matrix, int[] places)
    {
        var gram = new Cholesky();
        gram.Reset(matrix.Size);
        var dense = new double[GramRows * gram.Stride];
        foreach (var chunk in rows.Chunk(GramRows))
        {
            dense.AsSpan().Clear();
            foreach (var (row, (indices, values)) in chunk.Index())
            {
                for (var k = 0; k < indices.Length; k++)
                    dense[(row * gram.Stride) + places[indices[k]]] = values[k];
            }

            gram.AddGram(dense, chunk.Length, 1);
        }

        for (var i = 0; i < matrix.Size; i++)
        {
            Interruption.Poll(2L * matrix.Size);
            var upper = gram.Row(i);
            for (var j = i; j < matrix.Size; j++)
                matrix[j, i] = matrix[i, j] += upper[j];
        }
    }

    /// <summary>Each a'x + offset, in time that follows the nonzeros of x where the rows share their indices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private DoubleDouble[] RentRoots(ReadOnlySpan<double> x)
    {
        var (roots, support, count) = (ArrayPool<DoubleDouble>.Shared.Rent(Rows.Length), ArrayPool<int>.Shared.Rent(x.Length), 0);
        for (var row = 0; row < Rows.Length; row++)
        {
            var (indices, values) = Rows[row];
            if (row == 0 || indices != Rows[row - 1].Indices)
            {
                count = 0;
                for (var k = 0; k < indices.Length; k++)
                {
                    if (x[indices[k]] != 0)
                        support[count++] = k;
                }
            }

            DoubleDouble root = OffsetOf(row);
            foreach (var k in support.AsSpan(0, count))
                root += DoubleDouble.Product(values[k], x[indices[k]]);
            roots[row] = root;
        }

        ArrayPool<int>.Shared.Return(support);
        return roots;
    }
}
