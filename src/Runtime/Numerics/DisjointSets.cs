namespace OnOffQp.Numerics;

/// <summary>Union-find. Each set is known by its least member.</summary>
internal sealed class DisjointSets(int size)
{
    private readonly int[] parents = [.. Enumerable.Range(0, size)];

    /// <summary>The number of sets.</summary>
    public int Count { get; private set; } = size;

    public int Root(int member)
    {
        while (parents[member] != member)
            member = parents[member] = parents[parents[member]];
        return member;
    }

    public void Join(int first, int second)
    {
        var (one, other) = (Root(first), Root(second));
        (parents[Math.Max(one, other)], Count) = (Math.Min(one, other), one == other ? Count : Count - 1);
    }

    public void Join(ReadOnlySpan<int> members)
    {
        foreach (var member in members)
            Join(members[0], member);
    }

    /// <summary>The number of sets that these few members lie in, or of those among them whose root matches.</summary>
    public int CountAmong(ReadOnlySpan<int> members, Predicate<int>? matches = null)
    {
        Span<int> roots = stackalloc int[members.Length];
        var count = 0;
        for (var k = 0; k < members.Length; k++)
            count += !roots[..k].Contains(roots[k] = Root(members[k])) && matches?.Invoke(roots[k]) != false ? 1 : 0;
        return count;
    }
}
