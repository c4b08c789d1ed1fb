using OnOffQp.Numerics;
using OnOffQp.Splitting;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>Finds new partners at a node for the open indices whose partner is decided or was of little use.</summary>
internal sealed class NodePairing(TunedSplit split)
{
    /// <summary>A pair with |B12| below this share of √(B11·B22) is given up.</summary>
    public const double WeakCorrelation = 0.15;

    private readonly List<(int Index, double Weight)> singles = [];
    private readonly int[] entryOf = new int[split.Room.Size];

    /// <summary>Pairs the barrier's singles, the best merit first, and adds each new pair to the barrier and to its open entries.</summary>
    public void Rematch(BarrierSplit barrier, int[] places, List<int> open)
    {
        FindSingles(places, open);
        if (singles.Count < 2)
            return;
        var inverse = barrier.InverseSlack();
        var (stride, mean) = (Cholesky.StrideFor(barrier.Size), 0.0);
        for (var place = 0; place < barrier.Size; place++)
            mean += split.Averages[open[place]] / barrier.Size;
        for (var k = 0; k < singles.Count; k++)
            singles[k] = (singles[k].Index, Pairing.Weight(inverse[places[singles[k].Index] * (stride + 1)], split.Averages[singles[k].Index], mean));

        while (singles.Count >= 2)
        {
            var (one, other) = BestOfSingles(inverse, stride, places);
            var (first, second) = (Math.Min(singles[one].Index, singles[other].Index), Math.Max(singles[one].Index, singles[other].Index));
            singles.RemoveAt(one);
            singles.RemoveAt(other);
            if (entryOf[first] != entryOf[second])
                Match(first, second);
            barrier.AddPair(places[first], places[second], 0);
            open.Add(entryOf[first]);
        }
    }

    private void FindSingles(int[] places, List<int> open)
    {
        singles.Clear();
        for (var entry = places.Length; entry < split.Values.Length; entry++)
        {
            var (first, second) = split.IndicesOf(entry);
            entryOf[first] = entryOf[second] = entry;
            if (open.Contains(entry))
                continue;
            foreach (var index in (ReadOnlySpan<int>)[first, second])
            {
                if (places[index] >= 0)
                    singles.Add((index, 0));
            }
        }
    }

    /// <summary>Two positions in the list of singles, the later first.</summary>
    private (int One, int Other) BestOfSingles(ReadOnlySpan<double> inverse, int stride, int[] places)
    {
        var (best, most) = ((1, 0), 0.0);
        for (var one = 1; one < singles.Count; one++)
        {
            var row = inverse[(places[singles[one].Index] * stride)..];
            for (var other = 0; other < one; other++)
            {
                if (Pairing.Merit(row[places[singles[other].Index]], singles[one].Weight, singles[other].Weight) is var merit && merit > most)
                    (best, most) = ((one, other), merit);
            }
        }

        return best;
    }

    private void Match(int first, int second)
    {
        var otherEntry = entryOf[second];
        split.Match(first, entryOf[first], second, otherEntry);
        var (left, right) = split.IndicesOf(otherEntry);
        (entryOf[second], entryOf[left], entryOf[right]) = (entryOf[first], otherEntry, otherEntry);
    }
}
