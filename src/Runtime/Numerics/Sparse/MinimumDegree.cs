using System.Runtime.InteropServices;

namespace OnOffQp.Numerics;

/// <summary>
/// A fill-reducing order by approximate minimum degree (Amestoy, Davis and Duff 1996). An eliminated node becomes an element: the clique of
/// its neighbours. A long adjacency list is scanned again only once enough has happened around it, so dense rows cost linear time.
/// </summary>
internal sealed class MinimumDegree
{
    private const int None = -1;
    private const int ScanAllowance = 8;

    // A node's list is links[starts..ends]. A live node lists live nodes and elements; an element lists its live members.
    private readonly List<int> links;
    private readonly int[] starts, ends;

    // None for a live node, itself for an element, and otherwise the element that absorbed it.
    private readonly int[] owners;
    private readonly int[] degrees, unscannedWork, marks, outside, outsideMarks;
    private readonly int[] heads, next, previous;
    private readonly List<int> order, scanned = [];
    private int stamp, leastDegree;

    // The entries in the eliminated columns, and the size of the newest element, whose members will add a full triangle at least.
    private long entries;
    private int latestClique;

    private MinimumDegree(int size, ReadOnlySpan<(int Row, int Column)> edges)
    {
        (degrees, unscannedWork, marks, outside, outsideMarks) = (new int[size], new int[size], new int[size], new int[size], new int[size]);
        (starts, owners, heads, next, previous) = (new int[size + 1], new int[size], new int[size + 1], new int[size], new int[size]);
        Array.Fill(owners, None);
        Array.Fill(heads, None);
        order = new(size);
        foreach (var (row, column) in edges)
        {
            if (row != column)
                (starts[row + 1], starts[column + 1]) = (starts[row + 1] + 1, starts[column + 1] + 1);
        }

        SparseMatrix.Accumulate(starts);
        ends = starts[..size];
        links = new(2 * starts[size]);
        CollectionsMarshal.SetCount(links, starts[size]);
        foreach (var (row, column) in edges)
        {
            Interruption.Poll(5);
            if (row != column)
                (links[ends[row]++], links[ends[column]++]) = (column, row);
        }

        for (var node = size - 1; node >= 0; node--)
            Enqueue(node, ends[node] - starts[node]);
    }

    /// <summary>
    /// The nodes in the order in which to eliminate them, or null as soon as it shows that the factor, with its diagonal, would have more
    /// entries than allowed. Each edge is given once, either way round.
    /// </summary>
    public static List<int>? Order(int size, ReadOnlySpan<(int Row, int Column)> edges, long mostEntries)
    {
        var graph = new MinimumDegree(size, edges);
        while (graph.order.Count < size)
        {
            Interruption.Poll(100 + (50L * graph.latestClique));
            graph.EliminateNext();
            if (graph.entries + Triangle(graph.latestClique) > mostEntries)
                return null;
        }

        return graph.order;
    }

    private static long Triangle(long size) => size * (size + 1) / 2;

    private void EliminateNext()
    {
        while (heads[leastDegree] == None)
            leastDegree++;
        var pivot = heads[leastDegree];
        Dequeue(pivot);
        var first = links.Count;
        AppendNeighbours(pivot);
        var size = links.Count - first;
        if (unscannedWork[pivot] > 0 && size > degrees[pivot])
        {
            CollectionsMarshal.SetCount(links, first);
            unscannedWork[pivot] = 0;
            Enqueue(pivot, size);
            return;
        }

        owners[pivot] = pivot;
        foreach (var link in ListOf(pivot))
        {
            if (owners[link] != None)
                owners[ElementOf(link)] = pivot;
        }

        (starts[pivot], ends[pivot]) = (first, links.Count);
        order.Add(pivot);
        scanned.Clear();
        foreach (var member in ListOf(pivot))
        {
            unscannedWork[member] += size;
            if (ends[member] - starts[member] <= (long)ScanAllowance * unscannedWork[member])
                Prune(member, pivot);
        }

        UpdateDegrees(pivot);
        latestClique = ends[pivot] - starts[pivot];
        entries += Triangle(size + 1) - Triangle(latestClique);
    }

    private void AppendNeighbours(int pivot)
    {
        marks[pivot] = ++stamp;
        for (var p = starts[pivot]; p < ends[pivot]; p++)
        {
            if (owners[links[p]] == None)
            {
                Append(links[p]);
            }
            else if (ElementOf(links[p]) is var element && marks[element] != stamp)
            {
                marks[element] = stamp;
                for (var q = starts[element]; q < ends[element]; q++)
                    Append(links[q]);
            }
        }

        void Append(int node)
        {
            if (marks[node] != stamp)
                links.Add(node);
            marks[node] = stamp;
        }
    }

    /// <summary>Drops from a member's list what the new element covers, and counts how much of each other element lies outside the new one.</summary>
    private void Prune(int member, int pivot)
    {
        Interruption.Poll(3L * (ends[member] - starts[member]));
        var list = ListOf(member);
        var count = 0;
        foreach (var link in list)
        {
            if (owners[link] == None)
            {
                if (marks[link] != stamp)
                    list[count++] = link;
            }
            else if (ElementOf(link) is var element && element != pivot && marks[element] != ~member)
            {
                if (outsideMarks[element] != stamp)
                    (outsideMarks[element], outside[element]) = (stamp, ends[element] - starts[element]);
                outside[element]--;
                marks[element] = ~member;
                list[count++] = element;
            }
        }

        foreach (var link in list[..count])
            marks[link] = 0;

        // There is room: the member reached the pivot through a link that has just been dropped.
        list[count++] = pivot;
        (ends[member], unscannedWork[member]) = (starts[member] + count, 0);
        scanned.Add(member);
    }

    private void UpdateDegrees(int pivot)
    {
        var size = ends[pivot] - starts[pivot];
        var eliminated = order.Count;
        foreach (var member in scanned)
        {
            var beyond = 0L;
            foreach (var link in ListOf(member)[..^1])
            {
                beyond += owners[link] == None ? 1 : outside[link];
                if (owners[link] != None && outside[link] == 0)
                    owners[link] = pivot;
            }

            Dequeue(member);
            if (beyond > 0)
            {
                Enqueue(member, (int)Math.Min(beyond + size - 1, owners.Length - eliminated));
            }
            else
            {
                // With no neighbour beyond the clique, it can go now and cause no fill.
                owners[member] = pivot;
                order.Add(member);
            }
        }

        var members = ListOf(pivot);
        ends[pivot] = starts[pivot];
        foreach (var member in members)
        {
            if (owners[member] == None)
                links[ends[pivot]++] = member;
        }
    }

    private Span<int> ListOf(int node) => CollectionsMarshal.AsSpan(links)[starts[node]..ends[node]];

    private int ElementOf(int node)
    {
        while (owners[node] != node)
        {
            owners[node] = owners[owners[node]];
            node = owners[node];
        }

        return node;
    }

    private void Enqueue(int node, int degree)
    {
        (degrees[node], next[node], previous[node]) = (degree, heads[degree], None);
        if (heads[degree] != None)
            previous[heads[degree]] = node;
        heads[degree] = node;
        leastDegree = Math.Min(leastDegree, degree);
    }

    private void Dequeue(int node)
    {
        if (next[node] != None)
            previous[next[node]] = previous[node];
        if (previous[node] != None)
            next[previous[node]] = next[node];
        else
            heads[degrees[node]] = next[node];
    }
}
