using System.Runtime.InteropServices;

namespace OnOffQp.Numerics.Conic;

/// <summary>K = [P A'; A −H]. It is factored with a small shift, which makes it quasi-definite whatever the ranks of P and A.</summary>
internal sealed class KktMatrix<T>
    where T : struct, IReal<T>
{
    private readonly ScaledProgram program;
    private readonly ICone<T> cone;
    private readonly SparseLdl<T> factors;
    private readonly T[] entries, padded;
    private readonly double[] signs, shifts;
    private readonly int coneStart;

    public KktMatrix(ScaledProgram program, ICone<T> cone)
    {
        (this.program, this.cone) = (program, cone);
        var (p, a, n) = (program.P, program.A, program.VariableCount);
        var pattern = new KktPattern(n, program.RowCount, (p.Count / 2) + n + a.Count + (3 * program.RowCount));
        var values = new List<T>(pattern.Positions.Capacity);
        Append(p, 0);
        Append(a, n);
        coneStart = values.Count;
        cone.Declare(pattern);
        entries = new T[pattern.Positions.Count];
        values.CopyTo(entries);
        signs = [.. pattern.Signs];
        (shifts, padded) = (new double[signs.Length], new T[signs.Length]);
        factors = new(signs.Length, CollectionsMarshal.AsSpan(pattern.Positions));

        void Append(SparseMatrix matrix, int firstRow)
        {
            for (var row = 0; row < matrix.RowCount; row++)
            {
                Interruption.Poll(10L * matrix.ColumnsOf(row).Length);
                for (var k = matrix.Starts[row]; k < matrix.Starts[row + 1]; k++)
                {
                    if (matrix.Columns[k] > firstRow + row)
                        continue;
                    pattern.Positions.Add((firstRow + row, matrix.Columns[k]));
                    values.Add(matrix.Values[k]);
                }
            }
        }
    }

    /// <summary>Scales the cones at the point and factors; false if the deadline passed.</summary>
    public bool Factor(Iterate<T> point, double shift, Deadline deadline)
    {
        cone.Scale(point.S, point.Z, entries.AsSpan(coneStart));
        for (var k = 0; k < signs.Length; k++)
            shifts[k] = shift * signs[k];
        return factors.Factor(entries, shifts, deadline);
    }

    /// <summary>Solves with the shifted matrix, in place.</summary>
    public void Solve(Span<T> vector)
    {
        if (vector.Length == padded.Length)
        {
            factors.Solve(vector);
            return;
        }

        vector.CopyTo(padded);
        padded.AsSpan(vector.Length).Clear();
        factors.Solve(padded);
        padded.AsSpan(0, vector.Length).CopyTo(vector);
    }

    /// <summary>target −= K·vector, with no shift.</summary>
    public void SubtractProduct(ReadOnlySpan<T> vector, Span<T> target)
    {
        var n = program.VariableCount;
        var scaled = padded.AsSpan(0, program.RowCount);
        program.P.AddProduct(-1, vector[..n], target[..n]);
        program.ATransposed.AddProduct(-1, vector[n..], target[..n]);
        program.A.AddProduct(-1, vector[..n], target[n..]);
        cone.Multiply(vector[n..], scaled);
        Reals<T>.AddScaled(1, scaled, target[n..]);
    }
}
