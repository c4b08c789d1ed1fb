using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics.Simplex;

/// <summary>A dense vector with the list of its nonzeros, so that its use costs what it holds.</summary>
internal sealed class IndexedVector
{
    /// <summary>Stands for an entry that has cancelled, which must not be listed twice.</summary>
    public const double Cancelled = 1e-100;

    private double[] values = [];
    private int[] indices = [];

    public double[] Values => values;

    public int Count { get; private set; }

    public ReadOnlySpan<int> Indices => indices.AsSpan(0, Count);

    public double this[int index] => values[index];

    /// <summary>Makes it zero, and at least this long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reset(int length)
    {
        foreach (var index in Indices)
            values[index] = 0;
        Count = 0;
        if (values.Length > length)
            return;
        Buffers.Reserve(ref values, length + 1);
        Buffers.Reserve(ref indices, length + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, double value)
    {
        var old = values[index];
        if (old == 0)
            indices[Count++] = index;
        values[index] = old + value == 0 ? Cancelled : old + value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<int> places, ReadOnlySpan<double> entries, double factor)
    {
        var (dense, listed, count) = (values, indices, Count);
        for (var k = 0; k < places.Length; k++)
        {
            var old = dense[places[k]];
            var sum = old + (factor * entries[k]);
            listed[count] = places[k];
            count += old == 0 ? 1 : 0;
            dense[places[k]] = sum == 0 ? Cancelled : sum;
        }

        Count = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyFrom(IndexedVector other)
    {
        Reset(other.values.Length - 1);
        foreach (var index in other.Indices)
            values[index] = other.values[index];
        other.Indices.CopyTo(indices);
        Count = other.Count;
    }

    /// <summary>Empties the list and keeps the values, for a caller that will <see cref="List"/> each nonzero again.</summary>
    public void Unlist() => Count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void List(int index) => indices[Count++] = index;
}
