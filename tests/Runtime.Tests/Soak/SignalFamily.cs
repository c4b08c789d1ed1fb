namespace OnOffQp.Tests.Soak;

using Entry = (int Index, double Value);

/// <summary>What is added to a tree. The last three leave nothing for dynamic programming.</summary>
internal enum Tangle
{
    None,
    Count,
    Budget,
    Cycles,
    LongSquare,
    TwoPorts,
    Whole,
}

/// <summary>Signals on a random tree, with every kind of site and of step. The planted solution is 1 everywhere.</summary>
internal sealed class SignalFamily(Random random, Draft draft)
{
    private const double Infinity = double.PositiveInfinity;
    private const int MaxBinaries = 7;

    private readonly List<Entry> binaries = [];

    public Specimen Write(Tangle tangle)
    {
        var (levels, isChain) = (new List<int> { Switched(), Switched() }, random.Chance(0.5));
        var roots = new List<Entry[]> { Difference(levels[0], levels[1]) };
        for (var size = random.Whole(5, 6); levels.Count < size;)
        {
            var (parent, level) = (isChain || levels.Count == 2 ? levels[^1] : random.Pick([.. levels]), Site());
            levels.Add(level);
            if (levels.Count == 3 || random.Chance(0.4))
                roots.Add(Difference(parent, level));
            else
                Step(parent, level);
        }

        AddTangle(tangle, levels, roots);
        draft.Minimize(Draft.Squares(roots, dense: tangle == Tangle.Cycles && random.Chance(0.3)));

        // Some points have no observation.
        var observed = levels.Where((_, place) => place < 3 || random.Chance(0.85));
        draft.MinimizeMisfit([.. observed.Select(level => ((IEnumerable<Entry>)[(level, 1)], random.Short(-3, 3)))], dense: false);
        return draft.FinishAndEnumerate();
    }

    private void AddTangle(Tangle tangle, List<int> levels, List<Entry[]> roots)
    {
        Entry[] all = [.. levels.Select(level => (level, 1.0))];
        if (tangle == Tangle.Count)
            draft.AtMost([.. binaries, .. all.Select(entry => (entry.Index, 0.125))], draft.At(binaries) + (0.125 * all.Length));
        else if (tangle == Tangle.Budget)
            draft.Between(all.Length - random.Pick(0, 1), all, all.Length);
        else if (tangle == Tangle.Cycles)
            roots.AddRange(levels.Skip(2).Select((level, place) => Difference(levels[random.Next(place + 1)], level)));
        else if (tangle == Tangle.LongSquare)
            roots.Add(all);
        else if (tangle == Tangle.TwoPorts)
            roots.Add(Difference(draft.OnOff(draft.SwitchOf(levels[0]), -2, 2, 1), levels[2]));
        else if (tangle == Tangle.Whole)
            roots.Add(Difference(draft.Integer(0, 2, 1), levels[2]));
    }

    private int Binary(bool on)
    {
        binaries.Add((draft.Binary(on, random.Short(0, 2)), 1));
        return binaries[^1].Index;
    }

    private int Switched() => draft.OnOff(Binary(true), random.Pick(-Infinity, -Infinity, -2, 0, 0.5), random.Pick(Infinity, 2), 1);

    private int Site()
    {
        switch (binaries.Count + 2 > MaxBinaries ? 0 : random.Next(4))
        {
            case 0:
                return draft.Real(random.Pick(-Infinity, 0), random.Pick(Infinity, 1.5), 1);
            case 1: // A least size of 1/2, on either side.
                var (x, below) = (draft.OnOff(Binary(true), -2, 2, 1), Binary(false));
                draft.AtLeast([(x, 1), (draft.SwitchOf(x), -0.5), (below, 2.5)], 0);
                draft.AtMost([(x, 1), (draft.SwitchOf(x), -2), (below, 2.5)], 0);
                return x;
            default:
                return Switched();
        }
    }

    private Entry[] Difference(int parent, int level) => [(level, random.Short(0.5, 2)), (parent, random.Pick(-1, -1, -0.5, 1.5))];

    private void Step(int parent, int level)
    {
        var ratio = random.Pick(1, 0.5, -2);
        Entry[] change = [(level, 1), (parent, -ratio)];
        switch (binaries.Count >= MaxBinaries ? 2 : random.Next(4))
        {
            case 0: // An on-off input.
                var input = draft.OnOff(Binary(true), random.Pick(-Infinity, 0, 0.25), random.Pick(Infinity, 3), 1);
                draft.Equal([.. change, (input, -1)], draft.At(change) - 1);
                draft.Minimize(Draft.Diagonal([(input, random.Pick(0, 0, 0.5))]));
                break;
            case 1: // A change point, by a big M.
                var jumps = Binary(true);
                draft.AtMost([.. change, (jumps, -8)], 0);
                draft.AtLeast([.. change, (jumps, random.Pick(0, 8))], 0);
                break;
            case 2: // A ramp, or an order.
                draft.Between(draft.At(change) - random.Pick(0, 0.5), change, draft.At(change) + random.Pick(0.5, Infinity));
                break;
            default: // The absolute change.
                var helper = draft.Priced(draft.Real(random.Pick(0, -Infinity), Infinity, Math.Abs(draft.At(change))), random.Short(0.25, 2));
                draft.AtMost([.. change, (helper, -1)], 0);
                draft.AtLeast([.. change, (helper, 1)], 0);
                break;
        }
    }
}
