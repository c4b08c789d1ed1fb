using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics;

/// <summary>Adds up sparse vectors in double-double, in time that follows their entries. It is empty again after each <see cref="Take"/>.</summary>
internal sealed class SparseSum(int length)
{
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
        for (var k = 0; k < indices.Length && factor.Value != 0; k++)
            Add(indices[k], factor * values[k]);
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
}
