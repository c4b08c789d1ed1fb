using System.Numerics;
using System.Runtime.InteropServices;

namespace OnOffQp.Numerics;

/// <summary>
/// The dense last block of a <see cref="SparseLdl{T}"/>, by rows. Each row starts with its entries in the panel: those earlier columns that are
/// nearly full here, whose updates thus join the block's own vectorised dot products.
/// </summary>
internal sealed class TrailingBlock
{
    private const int Width = 4;

    /// <summary>A block with fewer entries is factored within milliseconds.</summary>
    private const int MinPolledEntries = 50_000;

    private readonly int size, offset, stride;
    private readonly double[] values, pivots, weighted;

    public TrailingBlock(int size, int panelSize)
    {
        (this.size, offset, stride) = (size, panelSize, Dense.Padded(panelSize + size));

        // One spare row lets the rows go two at a time.
        values = new double[checked((size + 1) * stride)];
        pivots = new double[stride];
        weighted = new double[Width * stride];
    }

    /// <summary>A pivot that rounding has pushed below its floor, or to the wrong sign, is replaced by a clearly larger one.</summary>
    public static T SafePivot<T>(T pivot, double floor)
        where T : struct, IReal<T> =>
        pivot.Value * floor >= 0.5 * floor * floor ? pivot : Math.CopySign(Math.Max(Math.Abs(pivot.Value), 100 * Math.Abs(floor)), floor);

    public void Clear() => Array.Clear(values);

    public Span<double> Row(int row) => values.AsSpan((row * stride) + offset, size);

    public void SetPanelColumn(int column, double pivot, ReadOnlySpan<int> rows, int firstRow, ReadOnlySpan<double> entries)
    {
        pivots[column] = pivot;
        for (var k = 0; k < rows.Length; k++)
            values[((rows[k] - firstRow) * stride) + column] = entries[k];
    }

    /// <summary>Factors in place; false if the deadline passed.</summary>
    public bool Factor(ReadOnlySpan<double> floors, Deadline deadline)
    {
        Array.Clear(weighted);
        for (var first = 0; first < size; first += Width)
        {
            if ((long)size * stride >= MinPolledEntries && deadline.HasPassed)
                return false;
            var width = Math.Min(Width, size - first);
            for (var j = 0; j < width; j++)
            {
                var row = values.AsSpan((first + j) * stride, offset + first);
                var target = weighted.AsSpan(j * stride, row.Length);
                for (var k = 0; k < row.Length; k++)
                    target[k] = row[k] * pivots[k];
            }

            for (var row = first; row < size; row += 2)
                SubtractEarlierColumns(row, offset + first, width);
            FinishColumns(first, width, floors);
        }

        return true;
    }

    public void Solve(Span<double> x)
    {
        for (var i = 1; i < size; i++)
            x[i] -= Dense.Dot(Row(i)[..i], x);
        for (var i = 0; i < size; i++)
            x[i] /= pivots[offset + i];
        for (var i = size - 1; i > 0; i--)
            Dense.AddScaled(-x[i], Row(i)[..i], x);
    }

    /// <summary>Two rows against four weighted ones, so that each load serves several products.</summary>
    private void SubtractEarlierColumns(int row, int length, int width)
    {
        var a = Vectors(values, row, length);
        var b = Vectors(values, row + 1, length)[..a.Length];
        var w0 = Vectors(weighted, 0, length)[..a.Length];
        var w1 = Vectors(weighted, 1, length)[..a.Length];
        var w2 = Vectors(weighted, 2, length)[..a.Length];
        var w3 = Vectors(weighted, 3, length)[..a.Length];
        Vector<double> a0 = default, a1 = default, a2 = default, a3 = default, b0 = default, b1 = default, b2 = default, b3 = default;
        for (var k = 0; k < a.Length; k++)
        {
            (a0, b0) = (Vector.MultiplyAddEstimate(a[k], w0[k], a0), Vector.MultiplyAddEstimate(b[k], w0[k], b0));
            (a1, b1) = (Vector.MultiplyAddEstimate(a[k], w1[k], a1), Vector.MultiplyAddEstimate(b[k], w1[k], b1));
            (a2, b2) = (Vector.MultiplyAddEstimate(a[k], w2[k], a2), Vector.MultiplyAddEstimate(b[k], w2[k], b2));
            (a3, b3) = (Vector.MultiplyAddEstimate(a[k], w3[k], a3), Vector.MultiplyAddEstimate(b[k], w3[k], b3));
        }

        ReadOnlySpan<double> upper = [Vector.Sum(a0), Vector.Sum(a1), Vector.Sum(a2), Vector.Sum(a3)];
        ReadOnlySpan<double> lower = [Vector.Sum(b0), Vector.Sum(b1), Vector.Sum(b2), Vector.Sum(b3)];
        for (var j = 0; j < width; j++)
        {
            values[(row * stride) + length + j] -= upper[j];
            values[((row + 1) * stride) + length + j] -= lower[j];
        }
    }

    private void FinishColumns(int first, int width, ReadOnlySpan<double> floors)
    {
        Span<double> unscaled = stackalloc double[Width];
        for (var i = first; i < size; i++)
        {
            var row = Row(i).Slice(first, width);
            for (var j = 0; j < width && first + j <= i; j++)
            {
                var (entry, above) = (row[j], ((first + j) * stride) + offset + first);
                for (var k = 0; k < j; k++)
                    entry -= unscaled[k] * values[above + k];
                if (first + j == i)
                    pivots[offset + i] = SafePivot<Binary64>(entry, floors[i]).Value;
                else
                    (unscaled[j], row[j]) = (entry, entry / pivots[offset + first + j]);
            }
        }
    }

    private Span<Vector<double>> Vectors(double[] matrix, int row, int length) =>
        MemoryMarshal.Cast<double, Vector<double>>(matrix.AsSpan(row * stride, Dense.Padded(length)));
}
