using System.Runtime.InteropServices;
using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>
/// Moves one dense component's split toward a higher bound at the current node. The bound is concave in the split, and the mixture's covariances
/// are its supergradient; their running average serves as the weights of the barrier problem. Fixings make room: what is off leaves the matrix,
/// and what is on needs no piece.
/// </summary>
internal sealed class PartAscent
{
    /// <summary>The diagonal entry of an item that needs no piece; a pair's price divides by it.</summary>
    private const double NoWeight = 1e-14;

    /// <summary>What is not fractional now may be at the next node, so every weight gets this share of a typical one.</summary>
    private const double Floor = 0.04;

    private readonly ActiveSetSolver solver;
    private readonly bool isInRow;
    private readonly NodePairing pairing;
    private readonly double[] weights;

    /// <summary>By index of the room: its place among the open ones, or −1.</summary>
    private readonly int[] places;

    /// <summary>The entries that are the barrier's unknowns.</summary>
    private readonly List<int> open = [];

    /// <summary>The indices that are on, then the open ones.</summary>
    private readonly List<int> order = [];

    private readonly Cholesky elimination = new();
    private readonly BarrierSplit barrier = new();

    public PartAscent(DenseSplit part, ActiveSetSolver solver)
    {
        (this.solver, isInRow, Split) = (solver, part.IsInRow, new TunedSplit(part, solver));
        (pairing, weights, places) = (new NodePairing(Split), new double[part.Values.Length], new int[part.Room.Size]);
    }

    public TunedSplit Split { get; }

    /// <summary>The work of a step at the node last focused on.</summary>
    public long WorkOfStep => BarrierSplit.WorkOfStep(barrier.Size, barrier.Values.Length);

    /// <summary>Sets up the barrier problem of this node, if allowed with new partners for those that lost theirs. False if there is none.</summary>
    public bool Focus(Domain domain, bool mayRematch)
    {
        Sort(domain);
        if (open.Count == 0 || !Eliminate())
            return false;
        for (var place = 0; place < barrier.Size; place++)
            barrier.Values[place] = Split.Values[open[place]];
        for (var entry = places.Length; entry < Split.Values.Length; entry++)
            Couple(entry, domain, mayRematch && Split.CanRegroup);
        if (!barrier.Start())
            return false;

        // The solver keeps a valid split whatever becomes of the steps.
        Publish();
        if (mayRematch && Split.CanRegroup)
            pairing.Rematch(barrier, places, open);
        return true;
    }

    /// <summary>Mixes this share of the present supergradient into the average.</summary>
    public void Observe(double share)
    {
        foreach (var entry in open)
            Split.Averages[entry] += share * (Split.Derivative(entry) - Split.Averages[entry]);
    }

    /// <summary>Steps toward the centre that gives up this share of the split's worth, or of the gap if that is less. False if it cannot.</summary>
    public bool Step(double caution, double gap)
    {
        var (averages, sum, squares) = (Split.Averages, 0.0, 0.0);
        for (var place = 0; place < barrier.Size; place++)
            (sum, squares) = (sum + averages[open[place]], squares + (averages[open[place]] * averages[open[place]]));
        var floor = sum > 0 ? Floor * Math.Min(2 * caution, 1) * squares / sum : 0;
        for (var place = 0; place < open.Count; place++)
            weights[place] = averages[open[place]] + (place < barrier.Size ? floor : 0);

        var mu = caution * Math.Min(Dense.Dot(barrier.Values, weights), isInRow ? gap / solver.RowMultiplier : gap) / barrier.Degree;
        if (!(mu > 1e-16) || double.IsNaN(barrier.Step(weights, mu)))
            return false;
        for (var place = 0; place < open.Count; place++)
            Split.Set(open[place], barrier.Values[place]);
        return true;
    }

    private void Sort(Domain domain)
    {
        open.Clear();
        order.Clear();
        for (var index = 0; index < places.Length; index++)
        {
            var (matters, isOpen) = (Split.Matters(index, domain), domain.Lower[Split.SwitchOf(index)] == 0 || Split.NeedsCurvature(index));
            places[index] = matters && isOpen ? open.Count : -1;
            if (matters)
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
            var source = Split.Room.Matrix.Row(indices[i]);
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

    /// <summary>Hands a pair to the barrier, or dissolves it into a diagonal that lies below its block.</summary>
    private void Couple(int entry, Domain domain, bool mayRematch)
    {
        var ((first, second), values) = (Split.IndicesOf(entry), Split.Values);
        var correlation = Split.Matters(entry, domain) ? Math.Abs(values[entry]) / Math.Sqrt(values[first] * values[second]) : 0;
        var areOpen = places[first] >= 0 && places[second] >= 0;
        if (areOpen && !(mayRematch && correlation < NodePairing.WeakCorrelation))
        {
            barrier.AddPair(places[first], places[second], values[entry]);
            open.Add(entry);
            return;
        }

        // Where the partner is on and gives up its piece, an index keeps the block's Schur complement.
        foreach (var index in (ReadOnlySpan<int>)[first, second])
        {
            if (places[index] >= 0)
                barrier.Values[places[index]] *= 1 - (areOpen ? correlation : correlation * correlation);
        }
    }

    private void Publish()
    {
        foreach (var index in order)
            Split.Set(index, NoWeight);
        for (var entry = places.Length; entry < Split.Values.Length; entry++)
            Split.Set(entry, 0);
        for (var place = 0; place < open.Count; place++)
            Split.Set(open[place], barrier.Values[place]);
    }
}
