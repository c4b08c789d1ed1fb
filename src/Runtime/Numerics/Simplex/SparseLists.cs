using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics.Simplex;

/// <summary>
/// The rows or the columns of a sparse matrix that changes. They share one store, in which a list that outgrows its room moves to the end.
/// </summary>
internal sealed class SparseLists
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private (int Start, int Count, int Room)[] lists = [];
    private int[] indices = new int[64];
    private double[] values = new double[64];
    private int used;

    public int Length { get; private set; }

    /// <summary>Starts again with so many empty lists.</summary>
    public void Reset(int length)
    {
        Buffers.Reserve(ref lists, length);
        Array.Clear(lists, 0, length);
        (Length, used) = (length, 0);
    }

    /// <summary>Adds an empty list, and returns it.</summary>
    public int AddList()
    {
        Buffers.Reserve(ref lists, Length + 1);
        lists[Length] = default;
        return Length++;
    }

    [MethodImpl(Inline)]
    public int Count(int list) => lists[list].Count;

    /// <summary>Valid until the next <see cref="Add"/> to any list.</summary>
    [MethodImpl(Inline)]
    public Span<int> Indices(int list) => indices.AsSpan(lists[list].Start, lists[list].Count);

    [MethodImpl(Inline)]
    public Span<double> Values(int list) => values.AsSpan(lists[list].Start, lists[list].Count);

    [MethodImpl(Inline)]
    public void Add(int list, int index, double value)
    {
        ref var place = ref lists[list];
        if (place.Count == place.Room)
            Reserve(list, (2 * place.Count) + 4);
        var slot = place.Start + place.Count++;
        (indices[slot], values[slot]) = (index, value);
    }

    /// <summary>Removes an entry that is there, and returns its value.</summary>
    [MethodImpl(Inline)]
    public double Remove(int list, int index)
    {
        ref var place = ref lists[list];
        var (slot, last) = (place.Start + Indices(list).IndexOf(index), place.Start + --place.Count);
        var value = values[slot];
        (indices[slot], values[slot]) = (indices[last], values[last]);
        return value;
    }

    /// <summary>Subtracts a multiple of a list from a dense vector, and returns the list's number of entries.</summary>
    [MethodImpl(Inline)]
    public int Subtract(int list, double factor, double[] dense)
    {
        var (start, count, _) = lists[list];
        var (places, entries) = (indices, values);
        for (var k = start; k < start + count; k++)
            dense[places[k]] -= factor * entries[k];
        return count;
    }

    public void Clear(int list) => lists[list].Count = 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reserve(int list, int room)
    {
        ref var place = ref lists[list];
        if (room <= place.Room)
            return;
        var start = place.Start + place.Room == used ? place.Start : used;
        used = start + room;
        if (used > indices.Length)
        {
            Buffers.Reserve(ref indices, used);
            Buffers.Reserve(ref values, used);
        }

        if (start != place.Start && place.Count > 0)
        {
            Indices(list).CopyTo(indices.AsSpan(start));
            Values(list).CopyTo(values.AsSpan(start));
        }

        (place.Start, place.Room) = (start, room);
    }
}
