using System.Numerics;
using OnOffQp.Numerics;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>
/// A point of the relaxation. Each block is a mixture of its patterns, and each pattern has a share and a value for the items that are on in it.
/// An item's x is then Σ share·value, a switch's z the share of the patterns that have it on, and the cost Σ share·cost(values) is the hull's.
/// </summary>
internal sealed class ConvexCombination
{
    private const int OnlyOff = 0b1;
    private const double NegligibleShare = 1e-11;

    private readonly ActiveSetLayout layout;
    private readonly NodeBox box;
    private readonly int[] live;
    private readonly int[] support;
    private int liveCount;
    private int supportCount;

    public ConvexCombination(ActiveSetLayout layout, NodeBox box)
    {
        (this.layout, this.box, Patterns) = (layout, box, layout.Patterns);
        (live, Active, Shares) = (new int[layout.Blocks.Length], new int[layout.Blocks.Length], new double[Patterns * layout.Blocks.Length]);
        (Values, Moving) = (new double[2 * layout.Items.Length], new bool[2 * layout.Items.Length]);
        (support, Point) = (new int[layout.Items.Length], new double[layout.Coordinates]);
        for (var block = 0; block < Active.Length; block++)
            TurnOff(block);
    }

    /// <summary>For each block, bit p is set if pattern p is in the mixture.</summary>
    public int[] Active { get; }

    /// <summary>Pattern p of block b is at b·<see cref="ActiveSetLayout.Patterns"/> + p.</summary>
    public double[] Shares { get; }

    /// <summary>By <see cref="ActiveSetLayout.Slot"/>.</summary>
    public double[] Values { get; }

    /// <summary>Whether a value is free to move; the others rest, as a rule on a bound.</summary>
    public bool[] Moving { get; }

    /// <summary>The blocks that are not wholly off.</summary>
    public ReadOnlySpan<int> Live => live.AsSpan(0, liveCount);

    /// <summary>x and z by coordinate, as of the last <see cref="Combine"/>.</summary>
    public double[] Point { get; }

    /// <summary>The items outside which <see cref="Point"/> is zero and no value moves.</summary>
    public ReadOnlySpan<int> Support => support.AsSpan(0, supportCount);

    private int Patterns { get; }

    /// <summary>An item's value in a pattern: zero where it is off.</summary>
    public double ValueOf(int item, int pattern) => layout.Items[item].IsOn(pattern) ? Values[layout.Slot(item, pattern)] : 0;

    /// <summary>
    /// Σ share·v1·v2 − x1·x2 for two items of a block: what a unit moved from the remainder's entry to the piece's adds to the cost.
    /// </summary>
    public double Covariance(int first, int second)
    {
        var (block, sum) = (layout.Items[first].Block, 0.0);
        for (var rest = Active[block] & ~1; rest != 0; rest &= rest - 1)
        {
            var pattern = BitOperations.TrailingZeroCount(rest);
            sum += Shares[(Patterns * block) + pattern] * ValueOf(first, pattern) * ValueOf(second, pattern);
        }

        return sum - (Point[first] * Point[second]);
    }

    /// <summary>The item's entry of Bv, for the pattern's values v.</summary>
    public double HalfDerivative(int item, int pattern, Costs costs)
    {
        var own = costs.Weights[item] * Values[layout.Slot(item, pattern)];
        ref readonly var place = ref layout.Items[item];
        return place.IsCoupled(pattern) ? own + (costs.Couplings[place.Pair] * Values[layout.Slot(place.Partner, pattern)]) : own;
    }

    /// <summary>v'Bv, for the pattern's values v.</summary>
    public double CostOf(int block, int pattern, Costs costs)
    {
        var cost = 0.0;
        foreach (var item in layout.Blocks[block].Items)
        {
            if (layout.Items[item].IsOn(pattern))
                cost += Values[layout.Slot(item, pattern)] * HalfDerivative(item, pattern, costs);
        }

        return cost;
    }

    /// <summary>A function's relaxed value at the mixture. The scratch is as long as <see cref="Point"/>.</summary>
    public double Evaluate(Costs costs, Span<double> scratch)
    {
        scratch.Clear();
        var value = costs.Constant + Dense.Dot(costs.Linear, Point) + costs.Remainder.AddGradient(1, Point, Support, scratch);
        foreach (var block in Live)
        {
            for (var pattern = 1; pattern < Patterns; pattern++)
                value += (Active[block] & (1 << pattern)) == 0 ? 0 : Shares[(Patterns * block) + pattern] * CostOf(block, pattern, costs);
        }

        return value;
    }

    /// <summary>
    /// Makes a move; a block's transfers come before its shifts. A shift is spread over the larger of the old and the new share: over the old one
    /// a growing pattern would overshoot, over the new one a dwindling pattern would. A pinned shift has reached a bound, and rests there.
    /// </summary>
    public void Apply(in Move move, double amount, bool pinned)
    {
        var shares = Shares.AsSpan(Patterns * move.Block, Patterns);
        var slot = layout.Slot(move.Item, move.Pattern);
        if (move.IsTransfer)
            (shares[move.Pattern], shares[move.Source]) = (shares[move.Pattern] + amount, shares[move.Source] - amount);
        else if (pinned && shares[move.Pattern] <= move.Share)
            (Values[slot], Moving[slot]) = (amount == move.Most ? box.Upper[move.Item] : box.Lower[move.Item], false);
        else
            Values[slot] = box.Clamp(move.Item, Values[slot] + (amount / Math.Max(shares[move.Pattern], move.Share)));
    }

    /// <summary>Turns every block off.</summary>
    public void Clear()
    {
        foreach (var block in Live)
            TurnOff(block);
        liveCount = 0;
    }

    /// <summary>Hands the share of each forbidden pattern to the nearest allowed one, and moves values inside their bounds.</summary>
    public void Restrict()
    {
        for (var block = 0; block < Active.Length; block++)
        {
            for (var forbidden = Active[block] & ~box.Allowed[block]; forbidden != 0; forbidden &= forbidden - 1)
            {
                var pattern = BitOperations.TrailingZeroCount(forbidden);
                Merge(block, pattern, box.Nearest(block, pattern, Active[block]));
            }
        }

        foreach (var item in layout.VaryingItems)
        {
            Place(item, item, Values[item]);
            Place(item, layout.Items.Length + item, Values[layout.Items.Length + item]);
        }

        DropEmpty();
    }

    /// <summary>Adds a pattern with no share yet. The caller places its values.</summary>
    public void Enter(int block, int pattern)
    {
        if (Active[block] == OnlyOff)
            live[liveCount++] = block;
        Active[block] |= 1 << pattern;
    }

    /// <summary>Gives a block that is off exactly these patterns, with no share yet. The caller sets the shares and places the values.</summary>
    public void Activate(int block, int patterns) => (live[liveCount++], Active[block], Shares[Patterns * block]) = (block, patterns, 0);

    /// <summary>Rebuilds two regrouped blocks from <see cref="Point"/>, with their switches on together as little as can be.</summary>
    public void Regather(int one, int other)
    {
        TurnOff(one);
        TurnOff(other);
        DropEmpty();
        foreach (var block in (ReadOnlySpan<int>)[one, other])
        {
            var (firstSwitch, secondSwitch, members, _) = layout.Blocks[block];
            var (z1, z2) = (Point[layout.Items.Length + firstSwitch], Point[layout.Items.Length + secondSwitch]);
            var both = Math.Max(z1 + z2 - 1, 0);
            ReadOnlySpan<double> shares = [1 - z1 - z2 + both, z1 - both, z2 - both, both];
            shares.CopyTo(Shares.AsSpan(Patterns * block));
            for (var pattern = 1; pattern < shares.Length; pattern++)
                Enter(block, pattern);
            foreach (var item in members)
            {
                var value = Point[item] / Math.Max(item == members[0] ? z1 : z2, NegligibleShare);
                Place(item, item, value);
                Place(item, layout.Slot(item, ActiveSetLayout.BothOn), value);
            }
        }

        DropEmpty();
    }

    /// <summary>Sets a value, within its bounds. It moves unless it is on a bound or zero.</summary>
    public void Place(int item, int slot, double value)
    {
        Values[slot] = value = box.Clamp(item, value);
        Moving[slot] = value != 0 && box.IsInside(item, value);
    }

    /// <summary>Drops the patterns that have lost their share, and the blocks that are then wholly off.</summary>
    public void DropEmpty()
    {
        var kept = 0;
        foreach (var block in Live)
        {
            var shares = Shares.AsSpan(Patterns * block, Patterns);
            for (var rest = Active[block]; rest != 0; rest &= rest - 1)
            {
                var pattern = BitOperations.TrailingZeroCount(rest);
                if (shares[pattern] < NegligibleShare)
                    (shares[pattern], Active[block]) = (0, Active[block] & ~(1 << pattern));
            }

            if (BitOperations.IsPow2(Active[block]))
                shares[BitOperations.TrailingZeroCount(Active[block])] = 1;
            if (Active[block] != OnlyOff)
                live[kept++] = block;
        }

        liveCount = kept;
    }

    /// <summary>Computes <see cref="Point"/> and <see cref="Support"/>.</summary>
    public void Combine()
    {
        var (items, point, count) = (layout.Items, Point, 0);
        point.AsSpan().Clear();
        foreach (var block in Live)
        {
            var shares = Shares.AsSpan(Patterns * block, Patterns);
            var (members, both) = (layout.Blocks[block], shares[ActiveSetLayout.BothOn]);
            for (var place = members.Count - 1; place >= 0; place--)
                point[items.Length + members.SwitchAt(place)] = shares[SwitchBlock.Alone(place)] + both;
            foreach (var item in members.Items)
            {
                point[item] = (shares[items[item].Alone] * Values[item]) + (both * Values[items.Length + item]);
                if (block == 0 ? point[item] != 0 || Moving[item] : members.Choice is null || (Active[block] & (1 << items[item].Alone)) != 0)
                    support[count++] = item;
            }
        }

        supportCount = count;
    }

    /// <summary>Joins one pattern's share to another's, keeping each x that stays on where its bounds allow.</summary>
    private void Merge(int block, int from, int to)
    {
        var shares = Shares.AsSpan(Patterns * block, Patterns);
        var total = Math.Max(shares[from] + shares[to], NegligibleShare);
        Enter(block, to);
        foreach (var item in layout.Blocks[block].Items)
        {
            if (!layout.Items[item].IsOn(to))
                continue;
            var moved = layout.Items[item].IsOn(from) ? shares[from] * Values[layout.Slot(item, from)] : 0;
            Place(item, layout.Slot(item, to), (moved + (shares[to] * Values[layout.Slot(item, to)])) / total);
        }

        (shares[to], shares[from]) = (total, 0);
        Active[block] &= ~(1 << from);
    }

    private void TurnOff(int block)
    {
        Shares.AsSpan(Patterns * block, Patterns).Clear();
        (Active[block], Shares[Patterns * block]) = (OnlyOff, 1);
    }
}
