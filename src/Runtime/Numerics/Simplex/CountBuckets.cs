using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics.Simplex;

/// <summary>Rows or columns, linked by their number of entries.</summary>
internal sealed class CountBuckets
{
    public const int None = -1;

    private int[] heads = [];
    private (int Previous, int Next, int Count)[] links = [];

    public void Reset(int items, int maxCount)
    {
        Buffers.Reserve(ref heads, maxCount + 1);
        Buffers.Reserve(ref links, items);
        heads.AsSpan(0, maxCount + 1).Fill(None);
    }

    public int First(int count) => heads[count];

    public int Next(int item) => links[item].Next;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int item, int count)
    {
        links[item] = (None, heads[count], count);
        if (heads[count] != None)
            links[heads[count]].Previous = item;
        heads[count] = item;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int item)
    {
        var (previous, next, count) = links[item];
        if (previous == None)
            heads[count] = next;
        else
            links[previous].Next = next;
        if (next != None)
            links[next].Previous = previous;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Move(int item, int count)
    {
        Remove(item);
        Add(item, count);
    }
}
