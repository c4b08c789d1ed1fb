using System.Runtime.InteropServices;
using OnOffQp.LinearAlgebra;
using OnOffQp.Problems;
using OnOffQp.Splitting;
using OnOffQp.Support;

namespace OnOffQp.Tuning;

/// <summary>
/// Moves one dense component's split toward a higher bound at the current node. The bound is concave in the split, and the mixture's covariances
/// are its supergradient; their running average serves as the weights of the barrier problem. Fixings make room: what is off leaves the matrix,
/// and what is on needs no piece.
/// </summary>
internal sealed class PartTuner
{
    /// <summary>The diagonal entry of an item that needs no piece; a pair's price divides by it.</summary>
    private const double NoWeight = 1e-14;

    /// <summary>What is not fractional now may be at the next node, so every weight gets this share of a typical one.</summary>
    private const double Floor = 0.2;

    private readonly SplitRoom room;
    private readonly SupportRelaxation solver;
    private readonly Costs costs;
    private readonly bool isInRow;
    private readonly SquareMatrix remainder;
    private readonly Unknown[] unknowns;
    private readonly double[] initial;
    private readonly double[] averages;
    private readonly double[] weights;

    /// <summary>By index of the room: its place among the open ones, or −1.</summary>
    private readonly int[] places;

    private readonly List<int> open = [];
    private readonly List<int> order = [];
    private readonly Cholesky elimination = new();
    private readonly BarrierSplit barrier = new();

    public PartTuner(DenseSplit part, SupportRelaxation solver)
    {
        (room, this.solver, costs, isInRow) = (part.Room, solver, solver.CostsOf(part.IsInRow), part.IsInRow);
        remainder = ((DenseRemainder)costs.Remainder).Matrix;
        (initial, Values) = (part.Values, [.. part.Values]);
        unknowns = [.. Enumerable.Range(0, room.Size).Select(index => (index, index)).Concat(part.Pairs).Select((at, k) => Describe(part, at, k))];
        (averages, weights, places) = (new double[unknowns.Length], new double[unknowns.Length], new int[room.Size]);
    }

    /// <summary>As <see cref="DenseSplit.Values"/>, but valid only within the node it was tuned for.</summary>
    public double[] Values { get; }

    /// <summary>The work of a step at the node last focused on.</summary>
    public long WorkOfStep => BarrierSplit.WorkOfStep(barrier.Size, barrier.Values.Length);

    /// <summary>The running average of an unknown's supergradient.</summary>
    public ReadOnlySpan<double> Averages => averages;

    /// <summary>Sets up the barrier problem of this node. False if there is nothing to tune.</summary>
    public bool Focus(Domain domain)
    {
        Sort(domain);
        if (open.Count == 0 || !Eliminate())
            return false;

        for (var k = room.Size; k < unknowns.Length; k++)
        {
            var (first, second) = (unknowns[k].First, unknowns[k].Second);
            if (places[first] >= 0 && places[second] >= 0)
            {
                barrier.AddPair(places[first], places[second], Values[k]);
                open.Add(k);
            }
        }

        for (var place = 0; place < barrier.Size; place++)
            barrier.Values[place] = Values[open[place]];
        for (var k = room.Size; k < unknowns.Length; k++)
        {
            Uncouple(k, unknowns[k].First, unknowns[k].Second, domain);
            Uncouple(k, unknowns[k].Second, unknowns[k].First, domain);
        }

        return barrier.Start();
    }

    /// <summary>Mixes this share of the present supergradient into the average.</summary>
    public void Observe(double share)
    {
        foreach (var k in open)
        {
            ref readonly var unknown = ref unknowns[k];
            var slope = (k < room.Size ? 1 : 2) * unknown.Scale * solver.Mixture.Covariance(unknown.FirstItem, unknown.SecondItem);
            averages[k] += share * (slope - averages[k]);
        }
    }

    /// <summary>Steps toward the centre that gives up this share of the split's worth, or of the gap if that is less. False if it cannot.</summary>
    public bool Step(double caution, double gap)
    {
        var (sum, squares) = (0.0, 0.0);
        for (var place = 0; place < barrier.Size; place++)
            (sum, squares) = (sum + averages[open[place]], squares + (averages[open[place]] * averages[open[place]]));
        var floor = sum > 0 ? Floor * Math.Min(2 * caution, 1) * squares / sum : 0;
        for (var place = 0; place < open.Count; place++)
            weights[place] = averages[open[place]] + (place < barrier.Size ? floor : 0);

        var mu = caution * Math.Min(Dense.Dot(barrier.Values, weights), isInRow ? gap / solver.RowMultiplier : gap) / barrier.Degree;
        if (!(mu > 1e-16) || double.IsNaN(barrier.Step(weights, mu)))
            return false;
        foreach (var index in order)
            Set(index, NoWeight);
        for (var k = room.Size; k < unknowns.Length; k++)
            Set(k, 0);
        for (var place = 0; place < open.Count; place++)
            Set(open[place], barrier.Values[place]);
        return true;
    }

    /// <summary>Writes the unknowns that matter within the domain.</summary>
    public void Save(WarmStart start, Domain domain)
    {
        for (var k = 0; k < unknowns.Length; k++)
        {
            if (!Matters(k, domain))
                continue;
            start.Write(Values[k]);
            start.Write(averages[k]);
        }
    }

    /// <summary>Reads what <see cref="Save"/> wrote for the same domain, and returns the rest of the numbers.</summary>
    public ReadOnlySpan<double> Load(ReadOnlySpan<double> numbers, Domain domain)
    {
        var next = 0;
        for (var k = 0; k < unknowns.Length; k++)
        {
            if (!Matters(k, domain))
                continue;
            Set(k, numbers[next++]);
            averages[k] = numbers[next++];
        }

        return numbers[next..];
    }

    /// <summary>Goes back to the split that it was made with, which is valid everywhere.</summary>
    public void Reset()
    {
        for (var k = 0; k < unknowns.Length; k++)
            Set(k, initial[k]);
        averages.AsSpan().Clear();
    }

    private Unknown Describe(DenseSplit part, (int First, int Second) at, int k)
    {
        var (first, second) = (part.VariableAt(at.First), part.VariableAt(at.Second));
        var (firstItem, secondItem) = (solver.Layout.ItemOf[first], solver.Layout.ItemOf[second]);
        var variable = solver.Layout.Problem.Variables[first];
        var scale = room.Scales[at.First] * room.Scales[at.Second];
        var piece = k < room.Size ? costs.Weights[firstItem] : costs.Couplings[solver.Layout.Items[firstItem].Pair];
        return new Unknown(at.First, at.Second, firstItem, secondItem, variable.Switch, scale)
        {
            OtherPieces = k < room.Size ? Math.Max(piece - (initial[k] * scale), 0) : 0,
            Whole = piece + remainder[firstItem, secondItem],
            NeedsCurvature = SupportLayout.HasFarBound(variable),
        };
    }

    private bool Matters(int k, Domain domain) =>
        domain.Upper[unknowns[unknowns[k].First].Switch] == 1 && domain.Upper[unknowns[unknowns[k].Second].Switch] == 1;

    /// <summary>Lists the open indices, and in <see cref="order"/> those that are on and then the open ones.</summary>
    private void Sort(Domain domain)
    {
        open.Clear();
        order.Clear();
        for (var index = 0; index < places.Length; index++)
        {
            var isOpen = domain.Lower[unknowns[index].Switch] == 0 || unknowns[index].NeedsCurvature;
            places[index] = isOpen && Matters(index, domain) ? open.Count : -1;
            if (Matters(index, domain))
                (isOpen ? open : order).Add(index);
        }

        order.AddRange(open);
    }

    /// <summary>Gives the barrier the Schur complement on the open indices.</summary>
    private bool Eliminate()
    {
        var indices = CollectionsMarshal.AsSpan(order);
        var padding = (open.Count - indices.Length) & (Cholesky.PanelRows - 1);
        var eliminated = padding + indices.Length - open.Count;
        elimination.Reset(padding + indices.Length);
        for (var i = 0; i < padding; i++)
            elimination.Row(i)[i] = 1;
        for (var i = 0; i < indices.Length; i++)
        {
            var source = room.Matrix.Row(indices[i]);
            var target = elimination.Row(padding + i)[padding..];
            for (var j = i; j < indices.Length; j++)
                target[j] = source[indices[j]];
        }

        if (!elimination.Eliminate(eliminated))
            return false;
        barrier.Reset(open.Count);
        for (var i = 0; i < open.Count; i++)
            elimination.Row(eliminated + i)[(eliminated + i)..elimination.Size].CopyTo(barrier.Row(i));
        return true;
    }

    /// <summary>When its partner is on and gives up its piece, an index can keep the block's Schur complement.</summary>
    private void Uncouple(int pair, int index, int partner, Domain domain)
    {
        if (places[index] >= 0 && places[partner] < 0 && Matters(partner, domain))
            barrier.Values[places[index]] -= Values[pair] * Values[pair] / Values[partner];
    }

    private void Set(int k, double value)
    {
        ref readonly var unknown = ref unknowns[k];
        var piece = unknown.OtherPieces + ((Values[k] = value) * unknown.Scale);
        remainder[unknown.FirstItem, unknown.SecondItem] = remainder[unknown.SecondItem, unknown.FirstItem] = unknown.Whole - piece;
        if (k < room.Size)
            costs.SetWeight(unknown.FirstItem, piece);
        else
            costs.Couplings[solver.Layout.Items[unknown.FirstItem].Pair] = piece;
    }

    /// <summary>An entry of B, at two indices of the room and two items; Scale turns the room's units into the solver's.</summary>
    private readonly record struct Unknown(int First, int Second, int FirstItem, int SecondItem, int Switch, double Scale)
    {
        /// <summary>What pieces from elsewhere add to the item's weight.</summary>
        public double OtherPieces { get; init; }

        /// <summary>The entry of pieces and remainder together, which tuning keeps.</summary>
        public double Whole { get; init; }

        /// <summary>With a far bound the item's price needs a positive weight, even when it is on.</summary>
        public bool NeedsCurvature { get; init; }
    }
}
