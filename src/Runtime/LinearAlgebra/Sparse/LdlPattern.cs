namespace OnOffQp.LinearAlgebra;

/// <summary>
/// Where the nonzeros of L fall, in elimination order. The first <see cref="Head"/> columns are sparse; the rest fill in so much that they
/// are kept as one dense block.
/// </summary>
internal sealed class LdlPattern
{
    private const int None = -1;

    public LdlPattern(int size, ReadOnlySpan<(int Row, int Column)> entries)
    {
        Order = [.. MinimumDegree.Order(size, entries)];
        Rank = new int[size];
        for (var k = 0; k < size; k++)
            Rank[Order[k]] = k;

        var (entryStarts, entriesByRow) = GroupByRow(entries);
        var parents = new int[size];
        var counts = CountColumns(entryStarts, entriesByRow, parents);
        Head = size;
        while (Head > 0 && 2 * counts[Head - 1] >= size - Head)
            Head--;

        Starts = [0, .. counts.AsSpan(0, Head)];
        SparseMatrix.Accumulate(Starts);
        Rows = new int[Starts[Head]];
        UpdateStarts = new int[Head + 1];
        Slots = new int[entries.Length];
        TailStarts = [];
        var next = Starts[..Head];
        var visited = counts;
        Array.Fill(visited, None);
        for (var row = 0; row < size; row++)
        {
            foreach (var (column, entry) in entriesByRow.AsSpan(entryStarts[row]..entryStarts[row + 1]))
            {
                for (var k = column; k < Math.Min(row, Head) && visited[k] != row; k = parents[k])
                {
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
                TailStarts = [.. next];
        }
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

    private (int[] Starts, (int Column, int Entry)[] Entries) GroupByRow(ReadOnlySpan<(int Row, int Column)> entries)
    {
        var starts = new int[Rank.Length + 1];
        foreach (var (row, column) in entries)
            starts[Math.Max(Rank[row], Rank[column]) + 1]++;
        SparseMatrix.Accumulate(starts);

        var next = starts[..^1];
        var grouped = new (int, int)[entries.Length];
        for (var entry = 0; entry < entries.Length; entry++)
        {
            var (i, j) = (Rank[entries[entry].Row], Rank[entries[entry].Column]);
            grouped[next[Math.Max(i, j)]++] = (Math.Min(i, j), entry);
        }

        return (starts, grouped);
    }

    /// <summary>Builds the elimination tree. Row i of L is the union of the paths in it from the matrix's own entries up to i.</summary>
    private static int[] CountColumns(int[] starts, (int Column, int Entry)[] entries, int[] parents)
    {
        var (counts, visited) = (new int[parents.Length], new int[parents.Length]);
        for (var row = 0; row < parents.Length; row++)
        {
            (parents[row], visited[row]) = (None, row);
            foreach (var (column, _) in entries.AsSpan(starts[row]..starts[row + 1]))
            {
                for (var k = column; visited[k] != row; k = parents[k])
                {
                    if (parents[k] == None)
                        parents[k] = row;
                    visited[k] = row;
                    counts[k]++;
                }
            }
        }

        return counts;
    }
}
