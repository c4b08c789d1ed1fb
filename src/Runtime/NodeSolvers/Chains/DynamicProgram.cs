using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using OnOffQp.Numerics;
using OnOffQp.Numerics.Piecewise;
using OnOffQp.Presolve;
using OnOffQp.Problems;

namespace OnOffQp.NodeSolvers.Chains;

/// <summary>
/// Minimises over a layout's trees exactly, with the links priced into the costs. The least cost of a subtree is a piecewise quadratic function
/// of its top's port, which is carried from the leaves to the root (Bhathena, Fattahi, Gómez and Küçükyavuz; Jewell and Witten).
/// </summary>
internal sealed class DynamicProgram(ChainLayout layout)
{
    private const double Widening = 16, MaxRoom = 1e12;

    private readonly MinPlus algebra = new();
    private readonly ArraySegment<Parabola>[] subtrees = new ArraySegment<Parabola>[layout.Copies.Count];
    private readonly Stack<Parabola[]> spare = [];
    private readonly Window[] windows = new Window[layout.Copies.Count];
    private readonly double[] slopes = new double[layout.Columns];

    /// <summary>The given parabolas, whose origins are the complements of their places here.</summary>
    private readonly List<(Segment Segment, int FirstColumn, double Centre)> given = [];
    private Parabola[] own = [], sent = [];
    private long ownWork;

    /// <summary>A port is followed within the window where its site's own cost is at most this above its least. It widens when it has to.</summary>
    private double room = layout.Links.Count == 0 ? 4 : 64, narrowRoom = 8;
    private bool hasLeftWindow;

    /// <summary>The minimiser.</summary>
    public double[] Columns { get; } = new double[layout.Columns];

    public long Work => ownWork + algebra.Work;

    /// <summary>A lower bound that is the least value but for rounding: +∞ if there is no solution, and null if none could be found.</summary>
    public double? Solve(Domain domain, ReadOnlySpan<double> multipliers)
    {
        var total = Price(multipliers);
        var least = Minimize(domain, isProof: true);
        while (hasLeftWindow && !algebra.HasFailed)
        {
            room = room < MaxRoom ? Widening * room : double.PositiveInfinity;
            least = Minimize(domain, isProof: true);
        }

        total.Add(least);
        return algebra.HasFailed ? null : double.IsFinite(least) ? total.Value - (Parabola.Rounding * total.Size) : least;
    }

    /// <summary>The least value within narrow windows. It is quicker, and as a rule the same, but proves nothing.</summary>
    public double? Estimate(Domain domain, ReadOnlySpan<double> multipliers)
    {
        var least = Price(multipliers).Value + Minimize(domain, isProof: false);
        return algebra.HasFailed || !double.IsFinite(least) ? Solve(domain, multipliers) : least;
    }

    /// <summary>Estimates have proved too high, so their windows widen. False if they are as wide as a proof's.</summary>
    public bool TryWidenEstimates()
    {
        var isNarrower = narrowRoom < room;
        narrowRoom = Math.Min(4 * narrowRoom, room);
        return isNarrower;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Minimize(Domain domain, bool isProof)
    {
        (var total, hasLeftWindow) = (default(ExactSum), false);
        algebra.Clear();
        given.Clear();
        Array.Clear(subtrees);
        for (var k = layout.Branchings.Count - 1; k >= 0; k--)
        {
            var (parent, (children, factors), cost) = layout.Branchings[k];
            var message = Copy(algebra.Convolve([cost], Take(children[0], domain), factors[0]), ref sent);
            for (var child = 1; child < children.Length; child++)
                message = Copy(algebra.Convolve(message, Take(children[child], domain), factors[child]), ref sent);
            var isFirst = subtrees[parent].Array is null;
            var rest = Take(parent, domain);
            windows[parent] = isFirst ? Window.Around(rest, isProof ? room : narrowRoom) : windows[parent];
            var sum = algebra.Sum(windows[parent].Clip(message, isProof), rest);
            var store = spare.TryPop(out var used) ? used : [];
            subtrees[parent] = Copy(sum, ref store);
        }

        var (isFeasible, visit) = (true, (Action<int, double>)Visit);
        foreach (var root in layout.Roots)
        {
            var least = algebra.Minimize(Take(root, domain), visit);
            isFeasible &= double.IsFinite(least);
            total.Add(isFeasible ? least : 0);
        }

        ownWork += (60L * given.Count) + (20L * layout.Links.Count);
        return isFeasible ? total.Value - (Parabola.Rounding * total.Size) : double.PositiveInfinity;
    }

    private static ArraySegment<Parabola> Copy(ReadOnlySpan<Parabola> function, ref Parabola[] store)
    {
        Buffers.Reserve(ref store, function.Length);
        function.CopyTo(store);
        return new(store, 0, function.Length);
    }

    /// <summary>Sets the slopes, and returns the constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ExactSum Price(ReadOnlySpan<double> multipliers)
    {
        var constant = default(ExactSum);
        constant.Add(layout.Problem.Objective.Constant);
        Array.Clear(slopes);
        foreach (ref readonly var link in CollectionsMarshal.AsSpan(layout.Links))
        {
            link.Sum.AddTo(slopes, multipliers[0]);
            constant.Add(-multipliers[0], link.Side);
            multipliers = multipliers[1..];
        }

        return constant;
    }

    /// <summary>The cost of a copy's subtree so far, which starts as its own. That holds until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<Parabola> Take(int copy, Domain domain)
    {
        if (subtrees[copy] is { Array: { } store } known)
        {
            subtrees[copy] = default;
            spare.Push(store);
            return known;
        }

        var ((site, first, share), count) = (layout.Copies[copy], 0);
        Buffers.Reserve(ref own, site.Stretches.Length);
        foreach (var (segment, ownConstant, ownSlope, curvature, ownSize) in site.Stretches)
        {
            var (constant, slope, size, isAllowed) = (share * ownConstant, share * ownSlope, ownSize, true);
            for (var k = 0; k < site.Variables.Length; k++)
            {
                var (variable, value, price) = (site.Variables[k], segment.Values[k], slopes[first + k]);
                (constant, size) = (constant + (price * value), size + Math.Abs(price * value));
                slope = Tolerances.Net(slope, -price * segment.Rates[k]);
                isAllowed &= !layout.Problem.Variables[variable].IsInteger || (value >= domain.Lower[variable] && value <= domain.Upper[variable]);
            }

            if (!isAllowed)
                continue;

            // A point's parameter is not its port.
            var along = new Parabola(0, constant - (Parabola.Rounding * size), slope, share * curvature, segment.Lower, segment.Upper, ~given.Count);
            var (t, shift) = (along.Clamp(0), segment.Rates[0] == 0 && segment.IsPoint ? segment.Values[0] : 0);
            own[count++] = new(t + shift, along.Below(t), along.SlopeAt(t), along.Curvature, along.Lower + shift, along.Upper + shift, along.Origin);
            given.Add((segment, first, t));
        }

        return own.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(int origin, double distance)
    {
        hasLeftWindow |= origin == Window.Outside;
        if (origin is ChainLayout.NoSite or Window.Outside)
            return;
        var (segment, first, centre) = given[~origin];
        var t = double.MinNative(double.MaxNative(centre + distance, segment.Lower), segment.Upper);
        for (var k = 0; k < segment.Values.Length; k++)
            Columns[first + k] = segment.Values[k] + (t * segment.Rates[k]);
    }
}
