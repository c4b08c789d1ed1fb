using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace OnOffQp.Numerics;

/// <summary>Adds up sparse vectors in double-double, in time that follows their entries. It is empty again after each <see cref="Take"/>.</summary>
internal sealed class SparseSum(int length)
{
    /// <summary>A shorter run is not worth the arrays of its own sums.</summary>
    private const int MinVectorisedRun = 16;

    private readonly DoubleDouble[] sums = new DoubleDouble[length];
    private readonly bool[] isUsed = new bool[length];
    private readonly List<int> used = [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, DoubleDouble value)
    {
        if (!isUsed[index])
            used.Add(index);
        (isUsed[index], sums[index]) = (true, sums[index] + value);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(SparseVector vector, DoubleDouble factor)
    {
        var (indices, values) = vector;
        Interruption.Poll(4L * indices.Length);
        for (var k = 0; k < indices.Length && factor.Value != 0; k++)
            Add(indices[k], factor * values[k]);
    }

    /// <summary>Adds Σ factor·row over rows that have the same indices.</summary>
    public void AddRun(ReadOnlySpan<SparseVector> rows, ReadOnlySpan<DoubleDouble> factors)
    {
        if (rows.Length < MinVectorisedRun)
        {
            for (var row = 0; row < rows.Length; row++)
                Add(rows[row], factors[row]);
            return;
        }

        var indices = rows[0].Indices;
        var vectorised = indices.Length & -Vector<double>.Count;
        var (heads, tails) = (new double[vectorised], new double[vectorised]);
        for (var row = 0; row < rows.Length; row++)
        {
            Interruption.Poll(indices.Length);
            AddCompensated(factors[row], rows[row].Values, heads, tails);
            for (var k = vectorised; k < indices.Length; k++)
                Add(indices[k], factors[row] * rows[row].Values[k]);
        }

        for (var k = 0; k < vectorised; k++)
            Add(indices[k], (DoubleDouble)heads[k] + tails[k]);
    }

    public SparseVector Take()
    {
        used.Sort();
        int[] indices = [.. used.FindAll(index => sums[index].Value != 0)];
        var vector = new SparseVector(indices, Array.ConvertAll(indices, index => sums[index].Value));
        foreach (var index in used)
            (sums[index], isUsed[index]) = (0, false);
        used.Clear();
        return vector;
    }

    /// <summary>heads += factor·values, while the tails collect the rounding error of each product and each sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddCompensated(DoubleDouble factor, ReadOnlySpan<double> values, Span<double> heads, Span<double> tails)
    {
        var source = MemoryMarshal.Cast<double, Vector<double>>(values);
        var totals = MemoryMarshal.Cast<double, Vector<double>>(heads);
        var errors = MemoryMarshal.Cast<double, Vector<double>>(tails);
        var (large, small) = (new Vector<double>(factor.Value), new Vector<double>(factor.Tail));
        for (var k = 0; k < totals.Length; k++)
        {
            var product = large * source[k];
            var productError = Vector.FusedMultiplyAdd(large, source[k], -product) + (small * source[k]);
            var total = totals[k] + product;
            var fromProduct = total - totals[k];
            errors[k] += totals[k] - (total - fromProduct) + (product - fromProduct) + productError;
            totals[k] = total;
        }
    }
}
