using OnOffQp.Kernels;
using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>
/// One dense component's split as a support solver has it at present, valid only within the node that it was tuned for.
/// Its entries are B's diagonal, by index of the room, and then B12 for each pair.
/// </summary>
internal sealed class TunedSplit
{
    private readonly ActiveSetSolver solver;
    private readonly Costs costs;
    private readonly SquareMatrix remainder;
    private readonly double[] initialValues;
    private readonly (int First, int Second)[] initialPairs;
    private readonly Member[] members;
    private readonly Couple[] couples;

    public TunedSplit(DenseSplit part, ActiveSetSolver solver)
    {
        (Room, this.solver, costs) = (part.Room, solver, solver.CostsOf(part.IsInRow));
        remainder = ((DenseRemainder)costs.Remainder).Matrix;
        (initialValues, initialPairs, Values, Averages) = (part.Values, part.Pairs, [.. part.Values], new double[part.Values.Length]);
        members = [.. Enumerable.Range(0, Room.Size).Select(index => Describe(part.VariableAt(index), index))];
        couples = Array.ConvertAll(part.Pairs, pair => Describe(pair.First, pair.Second, solver.Layout.Items[members[pair.First].Item]));
        CanRegroup = solver.Layout.PairRuns.Length == 1 && Array.TrueForAll(couples, couple =>
            solver.Layout.Blocks[couple.Block] is { Items.Length: 2 } block && block.FirstSwitch != block.SecondSwitch
            && SwitchOf(couple.First) != SwitchOf(couple.Second)
            && SuitsEitherPlace(couple, couple.First) && SuitsEitherPlace(couple, couple.Second));
    }

    public SchurBound Room { get; }

    public double[] Values { get; }

    /// <summary>For each entry, the running average of the bound's derivative by it.</summary>
    public double[] Averages { get; }

    /// <summary>Whether pairs may exchange partners: each is a block of its own, and all have one kernel that suits any pairing.</summary>
    public bool CanRegroup { get; }

    /// <summary>The indices of an entry, the smaller first.</summary>
    public (int First, int Second) IndicesOf(int entry) =>
        entry < Room.Size ? (entry, entry) : (couples[entry - Room.Size].First, couples[entry - Room.Size].Second);

    public int SwitchOf(int index) => members[index].Switch;

    /// <summary>With a far bound an item's price needs a positive weight, even when it is on.</summary>
    public bool NeedsCurvature(int index) => members[index].NeedsCurvature;

    /// <summary>Whether the domain leaves the entry's variables free to be on.</summary>
    public bool Matters(int entry, Domain domain) =>
        IndicesOf(entry) is var (first, second) && domain.Upper[SwitchOf(first)] == 1 && domain.Upper[SwitchOf(second)] == 1;

    /// <summary>The bound's derivative by an entry, at the solver's mixture.</summary>
    public double Derivative(int entry)
    {
        var (first, second) = IndicesOf(entry);
        var covariance = solver.Combination.Covariance(members[first].Item, members[second].Item);
        return (first == second ? 1 : 2) * Room.Scales[first] * Room.Scales[second] * covariance;
    }

    /// <summary>Moves weight between the remainder and the pieces. The caller keeps the remainder convex on what is not off.</summary>
    public void Set(int entry, double value)
    {
        var (first, second) = IndicesOf(entry);
        var (piece, item) = ((Values[entry] = value) * Room.Scales[first] * Room.Scales[second], members[first].Item);
        if (entry < Room.Size)
        {
            costs.SetWeight(item, members[entry].OtherPieces + piece);
            remainder[item, item] = members[entry].Whole - piece;
            return;
        }

        ref readonly var couple = ref couples[entry - Room.Size];
        costs.Couplings[couple.Pair] = piece;
        remainder[item, members[second].Item] = remainder[members[second].Item, item] = couple.Whole - piece;
    }

    /// <summary>Pairs two indices, and with them their former partners, all with B12 = 0.</summary>
    public void Match(int index, int entry, int otherIndex, int otherEntry)
    {
        var (one, other) = (IndicesOf(entry), IndicesOf(otherEntry));
        Set(entry, 0);
        Set(otherEntry, 0);
        Regroup(entry, index, otherIndex);
        Regroup(otherEntry, one.First + one.Second - index, other.First + other.Second - otherIndex);
        solver.Combination.Regather(couples[entry - Room.Size].Block, couples[otherEntry - Room.Size].Block);
    }

    /// <summary>Writes the pairs, and the entries that matter within the domain.</summary>
    public void Save(WarmStart start, Domain domain)
    {
        foreach (var couple in couples)
            start.Write((couple.First * Room.Size) + couple.Second);
        for (var entry = 0; entry < Values.Length; entry++)
        {
            if (!Matters(entry, domain))
                continue;
            start.Write(Values[entry]);
            start.Write(Averages[entry]);
        }
    }

    /// <summary>
    /// Reads what <see cref="Save"/> wrote for the same domain, and returns the rest of the numbers. The mixture is to be loaded next.
    /// </summary>
    public ReadOnlySpan<double> Load(ReadOnlySpan<double> numbers, Domain domain)
    {
        var next = 0;
        for (var entry = Room.Size; entry < Values.Length; entry++)
            Set(entry, 0);
        for (var entry = Room.Size; entry < Values.Length; entry++, next++)
            Regroup(entry, (int)numbers[next] / Room.Size, (int)numbers[next] % Room.Size);
        for (var entry = 0; entry < Values.Length; entry++)
        {
            if (!Matters(entry, domain))
                continue;
            Set(entry, numbers[next++]);
            Averages[entry] = numbers[next++];
        }

        return numbers[next..];
    }

    /// <summary>Goes back to the split that it was made with, which is valid everywhere. The mixture is to be loaded next.</summary>
    public void Reset()
    {
        for (var entry = Room.Size; entry < Values.Length; entry++)
            Set(entry, 0);
        for (var k = 0; k < initialPairs.Length; k++)
            Regroup(Room.Size + k, initialPairs[k].First, initialPairs[k].Second);
        for (var entry = 0; entry < Values.Length; entry++)
            Set(entry, initialValues[entry]);
        Averages.AsSpan().Clear();
    }

    /// <summary>Gives an entry, which is zero, to two other indices.</summary>
    private void Regroup(int entry, int one, int other)
    {
        var (first, second) = (Math.Min(one, other), Math.Max(one, other));
        ref var couple = ref couples[entry - Room.Size];
        if (!CanRegroup || (couple.First, couple.Second) == (first, second) && solver.Layout.Items[members[first].Item].Alone == 1)
            return;
        solver.Layout.Regroup(couple.Pair, couple.Block, members[first].Item, members[second].Item);
        couple = couple with { First = first, Second = second, Whole = remainder[members[first].Item, members[second].Item] };
        Averages[entry] = 0;
    }

    /// <summary>A generated kernel may assume different bounds for the first and the second variable of a pair.</summary>
    private bool SuitsEitherPlace(Couple couple, int index)
    {
        var (layout, cost) = (solver.Layout, costs.MatrixOf(couple.Pair, members[couple.First].Item, members[couple.Second].Item));
        var (kernel, variable) = (layout.PairRuns[0].Kernel, layout.Problem.Variables[layout.Items[members[index].Item].Variable]);
        return kernel.For(new Pair(cost, variable.Lower, variable.Upper, variable.Lower, variable.Upper)) == kernel;
    }

    private Member Describe(int variable, int index)
    {
        var (item, piece) = (solver.Layout.ItemOf[variable], Values[index] * Room.Scales[index] * Room.Scales[index]);
        var description = solver.Layout.Problem.Variables[variable];
        var otherPieces = Math.Max(costs.Weights[item] - piece, 0);
        return new(item, description.Switch, otherPieces, piece + remainder[item, item], ActiveSetLayout.HasFarBound(description));
    }

    private Couple Describe(int first, int second, Item item) =>
        new(first, second, item.Pair, item.Block, costs.Couplings[item.Pair] + remainder[members[first].Item, members[second].Item]);

    /// <summary>An index of the room. Whole is its piece and its entry of the remainder together, which tuning keeps.</summary>
    private readonly record struct Member(int Item, int Switch, double OtherPieces, double Whole, bool NeedsCurvature);

    /// <summary>Two indices with their pair and block in the layout.</summary>
    private readonly record struct Couple(int First, int Second, int Pair, int Block, double Whole);
}
