using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace OnOffQp.Numerics;

/// <summary>
/// A = U'U for a dense matrix, factored in place. Call <see cref="Reset"/>, fill the upper triangle through <see cref="Row"/>, then factor.
/// The storage is kept between uses. The loops skip the JIT's first tier, where vector code is so slow that it would dominate a short solve.
/// </summary>
internal sealed class Cholesky
{
    public const int PanelRows = 4;

    private double[] values = [];
    private double[] reciprocals = [];
    private double[] inverseFactor = [];
    private double[] inverse = [];

    public int Size { get; private set; }

    /// <summary>The length of a row with its padding.</summary>
    public int Stride { get; private set; }

    private static int Width => Vector<double>.Count;

    /// <summary>The padded length of a row of <paramref name="size"/> numbers: whole pairs of vectors, and whole panels.</summary>
    public static int StrideFor(int size) => (size + (2 * Width) - 1) & -(2 * Width);

    /// <summary>Makes the matrix zero, of the given size.</summary>
    public void Reset(int size)
    {
        (Size, Stride) = (size, StrideFor(size));
        Buffers.Reserve(ref values, Stride * Stride);
        Buffers.Reserve(ref reciprocals, Stride);
        values.AsSpan(0, Stride * Stride).Clear();
    }

    /// <summary>Makes the matrix <paramref name="matrix"/> + shift·I.</summary>
    public void Load(SquareMatrix matrix, double shift = 0)
    {
        Reset(matrix.Size);
        for (var i = 0; i < Size; i++)
        {
            Interruption.Poll(Size);
            matrix.Row(i)[i..].CopyTo(Row(i)[i..]);
            Row(i)[i] += shift;
        }
    }

    /// <summary>A padded row. What lies left of the diagonal is ignored.</summary>
    public Span<double> Row(int row) => values.AsSpan(row * Stride, Stride);

    /// <summary>Adds weight·Σ vv' over the first <paramref name="count"/> padded rows v of <paramref name="vectors"/>.</summary>
    public void AddGram(ReadOnlySpan<double> vectors, int count, double weight)
    {
        for (var panel = 0; panel < Size; panel += PanelRows)
            AddProducts(values, panel, weight, vectors, vectors, ..count, (panel & -(2 * Width))..Stride);
    }

    /// <summary>Factors the matrix; false if it is not positive definite.</summary>
    public bool TryFactor() => Factor(0);

    /// <summary>Factors the matrix, raising each pivot to at least <paramref name="leastPivot"/> if that is positive.</summary>
    public bool Factor(double leastPivot) => Eliminate(Size, leastPivot);

    /// <summary>Factors the first rows, whole panels of them unless it is all, and leaves their Schur complement in the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Eliminate(int rows, double leastPivot = 0)
    {
        for (var panel = 0; panel < Size; panel += PanelRows)
        {
            AddProducts(values, panel, -1, values, values, ..Math.Min(panel, rows), (panel & -(2 * Width))..Stride);
            for (var row = panel; row < Math.Min(panel + PanelRows, rows); row++)
            {
                if (!FinishRow(panel, row, leastPivot))
                    return false;
            }
        }

        return true;
    }

    public double LogDeterminant() => -2 * Dense.LogOfProduct(reciprocals.AsSpan(0, Size));

    /// <summary>Overwrites b with A⁻¹b. The span has the length <see cref="Stride"/> and is zero past <see cref="Size"/>.</summary>
    public void Solve(Span<double> b)
    {
        SolveTransposed(b);
        SolveFactor(b);
    }

    /// <summary>Overwrites the padded b with U⁻ᵀb.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveTransposed(Span<double> b)
    {
        var target = MemoryMarshal.Cast<double, Vector<double>>(b[..Stride]);
        for (var i = 0; i < Size; i++)
        {
            if (b[i] == 0)
                continue;
            var row = MemoryMarshal.Cast<double, Vector<double>>(Row(i));
            var factor = new Vector<double>(-b[i] * reciprocals[i]);
            for (var k = (int)((uint)i / (uint)Width); k < row.Length; k++)
                target[k] = Vector.MultiplyAddEstimate(factor, row[k], target[k]);
        }

        for (var i = 0; i < Size; i++)
            b[i] *= reciprocals[i];
    }

    /// <summary>Overwrites the padded b with U⁻¹b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveFactor(Span<double> b)
    {
        var known = MemoryMarshal.Cast<double, Vector<double>>(b[..Stride]);
        for (var i = Size - 1; i >= 0; i--)
        {
            // The newest entries go one by one: a vector load would wait for their stores.
            var row = Row(i);
            var near = Math.Min((i + (2 * Width)) & -Width, Stride);
            var far = MemoryMarshal.Cast<double, Vector<double>>(row);
            var sums = Vector<double>.Zero;
            for (var k = (int)((uint)near / (uint)Width); k < far.Length; k++)
                sums = Vector.MultiplyAddEstimate(far[k], known[k], sums);
            var rest = b[i] - Vector.Sum(sums);
            for (var j = near - 1; j > i; j--)
                rest -= row[j] * b[j];
            b[i] = rest * reciprocals[i];
        }
    }

    /// <summary>A⁻¹ by rows of length <see cref="Stride"/>, valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> Invert()
    {
        InvertFactor();
        Buffers.Reserve(ref inverse, Stride * Stride);
        var result = inverse.AsSpan(0, Stride * Stride);
        result.Clear();
        for (var panel = 0; panel < Size; panel += PanelRows)
            AddProducts(result, panel, 1, inverseFactor, inverseFactor, panel..Size, ..StrideFor(panel + PanelRows));
        for (var i = 0; i < Size; i++)
        {
            Interruption.Poll(2L * i);
            for (var j = 0; j < i; j++)
                result[(j * Stride) + i] = result[(i * Stride) + j];
        }

        return result;
    }

    /// <summary>The lower triangular U⁻ᵀ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void InvertFactor()
    {
        Buffers.Reserve(ref inverseFactor, Stride * Stride);
        inverseFactor.AsSpan(0, Stride * Stride).Clear();
        for (var panel = 0; panel < Size; panel += PanelRows)
        {
            for (var column = 0; column < panel; column += 2 * Width)
                AddProducts(inverseFactor, panel, -1, values, inverseFactor, column..panel, column..(column + (2 * Width)));

            var length = StrideFor(panel + PanelRows);
            for (var i = panel; i < Math.Min(panel + PanelRows, Size); i++)
            {
                var row = inverseFactor.AsSpan(i * Stride, length);
                row[i] = 1;
                for (var k = panel; k < i; k++)
                    Dense.AddScaled(-values[(k * Stride) + i], inverseFactor.AsSpan(k * Stride, length), row);
                Dense.Scale(reciprocals[i], row);
            }
        }
    }

    /// <summary>Leaves the row of U strictly right of the diagonal, zeros up to there, and 1/U[row, row] apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool FinishRow(int panel, int row, double leastPivot)
    {
        var first = panel & -(2 * Width);
        var entries = Row(row);
        var pivot = entries[row];
        if (!(pivot > leastPivot))
        {
            if (leastPivot == 0 || double.IsNaN(pivot))
                return false;
            pivot = leastPivot;
        }

        var reciprocal = reciprocals[row] = 1 / Math.Sqrt(pivot);
        var tail = MemoryMarshal.Cast<double, Vector<double>>(entries[first..]);
        var places = Vector<double>.Indices + new Vector<double>(first - row);
        tail[0] = Vector.ConditionalSelect(Vector.GreaterThan(places, Vector<double>.Zero), tail[0] * reciprocal, Vector<double>.Zero);
        tail[1] = Vector.ConditionalSelect(Vector.GreaterThan(places, new(-Width)), tail[1] * reciprocal, Vector<double>.Zero);
        for (var k = 2; k < tail.Length; k++)
            tail[k] *= reciprocal;

        for (var later = row + 1; later < panel + PanelRows; later++)
        {
            var target = MemoryMarshal.Cast<double, Vector<double>>(Row(later)[first..]);
            var factor = new Vector<double>(-entries[later]);
            for (var k = 0; k < tail.Length; k++)
                target[k] = Vector.MultiplyAddEstimate(factor, tail[k], target[k]);
        }

        return true;
    }

    /// <summary>target[panel + r, c] += weight·Σ left[k, panel + r]·right[k, c] for the four rows r of a panel, held in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddProducts(
        Span<double> target, int panel, double weight, ReadOnlySpan<double> left, ReadOnlySpan<double> right, Range terms, Range columns)
    {
        var (from, count, stride) = (terms.Start.Value, terms.End.Value - terms.Start.Value, (nuint)Stride);
        if (count <= 0)
            return;

        Interruption.Poll((long)count * (columns.End.Value - columns.Start.Value) / 2);

        // Slicing checks the bounds once, for the unchecked loops below.
        ref var factors = ref Unsafe.Add(ref MemoryMarshal.GetReference(left.Slice(from * Stride, count * Stride)), panel);
        ref var source = ref MemoryMarshal.GetReference(right.Slice(from * Stride, count * Stride));
        ref var result = ref MemoryMarshal.GetReference(target.Slice(panel * Stride, PanelRows * Stride));
        for (var column = (nuint)columns.Start.Value; column < (nuint)columns.End.Value; column += (nuint)(2 * Width))
        {
            Vector<double> a0 = default, a1 = default, b0 = default, b1 = default, c0 = default, c1 = default, d0 = default, d1 = default;
            for (nuint offset = 0; offset < (nuint)count * stride; offset += stride)
            {
                var low = Vector.LoadUnsafe(ref source, offset + column);
                var high = Vector.LoadUnsafe(ref source, offset + column + (nuint)Width);
                Accumulate(Unsafe.Add(ref factors, offset), low, high, ref a0, ref a1);
                Accumulate(Unsafe.Add(ref factors, offset + 1), low, high, ref b0, ref b1);
                Accumulate(Unsafe.Add(ref factors, offset + 2), low, high, ref c0, ref c1);
                Accumulate(Unsafe.Add(ref factors, offset + 3), low, high, ref d0, ref d1);
            }

            AddTo(ref Unsafe.Add(ref result, column), weight, a0, a1);
            AddTo(ref Unsafe.Add(ref result, stride + column), weight, b0, b1);
            AddTo(ref Unsafe.Add(ref result, (2 * stride) + column), weight, c0, c1);
            AddTo(ref Unsafe.Add(ref result, (3 * stride) + column), weight, d0, d1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(double factor, Vector<double> low, Vector<double> high, ref Vector<double> lowSum, ref Vector<double> highSum)
    {
        var factors = new Vector<double>(factor);
        lowSum = Vector.MultiplyAddEstimate(factors, low, lowSum);
        highSum = Vector.MultiplyAddEstimate(factors, high, highSum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTo(ref double target, double weight, Vector<double> low, Vector<double> high)
    {
        var weights = new Vector<double>(weight);
        Vector.MultiplyAddEstimate(weights, low, Vector.LoadUnsafe(ref target)).StoreUnsafe(ref target);
        Vector.MultiplyAddEstimate(weights, high, Vector.LoadUnsafe(ref target, (nuint)Width)).StoreUnsafe(ref target, (nuint)Width);
    }
}
