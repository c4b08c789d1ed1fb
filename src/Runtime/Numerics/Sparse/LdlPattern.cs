namespace OnOffQp.Numerics;

/// <summary>
/// Where the nonzeros of L fall, in elimination order. The first <see cref="Head"/> columns are sparse; the rest fill in so much that they
/// are kept as one dense block.
/// </summary>
internal sealed class LdlPattern
{
    private const int None = -1;

    /// <summary>A factor this large takes two or three gigabytes, and all of its positions still fit an int.</summary>
    public const long MaxEntries = 100_000_000;

    public LdlPattern(int size, ReadOnlySpan<(int Row, int Column)> entries, bool allowsBlock)
    {
        (Order, Rank) = ([.. MinimumDegree.Order(size, entries, MaxEntries) ?? throw new FactorTooLargeException()], new int[size]);
        var parents = new int[size];
        var counts = CountColumns(GroupByRow(entries), parents);
        Head = size;
        while (allowsBlock && Head > 0 && 2 * counts[Head - 1] >= size - Head)
            Head--;

        PlaceSubtreesTogether(parents, counts);
        Starts = [0, .. counts.AsSpan(0, Head)];
        SparseMatrix.Accumulate(Starts);
        (Rows, TailStarts, UpdateStarts, Slots) = (new int[Starts[Head]], new int[Head], new int[Head + 1], new int[entries.Length]);
        FillRows(GroupByRow(entries), parents);
    }

    /// <summary>The original index of each pivot.</summary>
    public int[] Order { get; }

    /// <summary>The inverse of <see cref="Order"/>.</summary>
    public int[] Rank { get; }

    public int Head { get; }

    /// <summary>Sparse column k has its increasing rows at Rows[Starts[k]..Starts[k + 1]], those in the dense block from TailStarts[k] on.</summary>
    public int[] Starts { get; }

    public int[] TailStarts { get; }

    public int[] Rows { get; }

    /// <summary>Updates[UpdateStarts[k]..UpdateStarts[k + 1]] are the entries of row k: the earlier columns that change column k.</summary>
    public int[] UpdateStarts { get; }

    public List<(int Column, int Position)> Updates { get; } = [];

    /// <summary>Each given entry's place: among the sparse entries and then their pivots, or as ~(row·size + column) in the dense block.</summary>
    public int[] Slots { get; }

    /// <summary>Puts the sparse columns in postorder. The fill stays the same, and columns that act on each other lie close in memory.</summary>
    private void PlaceSubtreesTogether(int[] parents, int[] counts)
    {
        var (sizes, places, ends) = (new int[Head], new int[Head], new int[Head]);
        for (var k = 0; k < Head; k++)
        {
            sizes[k]++;
            if (IsSparse(parents[k]))
                sizes[parents[k]] += sizes[k];
        }

        // Each subtree takes the last free places of its parent's, with its own root at their end.
        for (int k = Head - 1, rootsEnd = Head; k >= 0; k--)
        {
            ref var end = ref IsSparse(parents[k]) ? ref ends[parents[k]] : ref rootsEnd;
            (places[k], ends[k], end) = (end - 1, end - 1, end - sizes[k]);
        }

        var (oldOrder, oldParents, oldCounts) = (Order[..Head], parents[..Head], counts[..Head]);
        for (var k = 0; k < Head; k++)
        {
            (Order[places[k]], counts[places[k]]) = (oldOrder[k], oldCounts[k]);
            parents[places[k]] = IsSparse(oldParents[k]) ? places[oldParents[k]] : oldParents[k];
        }

        bool IsSparse(int column) => column != None && column < Head;
    }

    private void FillRows(Grouped grouped, int[] parents)
    {
        var (size, next, visited) = (Order.Length, Starts[..Head], new int[Head]);
        Array.Fill(visited, None);
        for (var row = 0; row < size; row++)
        {
            foreach (var (column, entry) in grouped.Row(row))
            {
                Interruption.Poll(10);
                for (var k = column; k < Math.Min(row, Head) && visited[k] != row; k = parents[k])
                {
                    Interruption.Poll(5);
                    if (row < Head)
                        Updates.Add((k, next[k]));
                    (visited[k], Rows[next[k]++]) = (row, row);
                }

                Slots[entry] = column >= Head ? ~checked(((row - Head) * (size - Head)) + column - Head)
                    : column == row ? Rows.Length + row : next[column] - 1;
            }

            if (row < Head)
                UpdateStarts[row + 1] = Updates.Count;
            if (row == Head - 1)
                next.CopyTo(TailStarts, 0);
        }
    }

    private Grouped GroupByRow(ReadOnlySpan<(int Row, int Column)> entries)
    {
        for (var k = 0; k < Order.Length; k++)
            Rank[Order[k]] = k;
        var starts = new int[Rank.Length + 1];
        foreach (var (row, column) in entries)
            starts[Math.Max(Rank[row], Rank[column]) + 1]++;
        SparseMatrix.Accumulate(starts);

        var next = starts[..^1];
        var grouped = new (int, int)[entries.Length];
        for (var entry = 0; entry < entries.Length; entry++)
        {
            Interruption.Poll(10);
            var (i, j) = (Rank[entries[entry].Row], Rank[entries[entry].Column]);
            grouped[next[Math.Max(i, j)]++] = (Math.Min(i, j), entry);
        }

        return new(starts, grouped);
    }

    /// <summary>Builds the elimination tree. Row i of L is the union of the paths in it from the matrix's own entries up to i.</summary>
    private static int[] CountColumns(Grouped grouped, int[] parents)
    {
        var (counts, visited) = (new int[parents.Length], new int[parents.Length]);
        for (var row = 0; row < parents.Length; row++)
        {
            Interruption.Poll(20 + (3L * grouped.Row(row).Length));
            (parents[row], visited[row]) = (None, row);
            foreach (var (column, _) in grouped.Row(row))
            {
                for (var k = column; visited[k] != row; k = parents[k])
                {
                    Interruption.Poll(3);
                    if (parents[k] == None)
                        parents[k] = row;
                    visited[k] = row;
                    counts[k]++;
                }
            }
        }

        return counts;
    }

    /// <summary>The given entries by their row in the lower triangle, in elimination order.</summary>
    private sealed record Grouped(int[] Starts, (int Column, int Entry)[] Entries)
    {
        public ReadOnlySpan<(int Column, int Entry)> Row(int row) => Entries.AsSpan(Starts[row]..Starts[row + 1]);
    }
}
