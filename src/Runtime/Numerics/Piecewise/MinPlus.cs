using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics.Piecewise;

/// <summary>
/// Sums and infimal convolutions of piecewise quadratic functions, each the least of a list of parabolas. It remembers how each parabola was made,
/// so that a least value can be traced back to the given ones, whose origins are negative. A result must be copied before the next call.
/// </summary>
internal sealed class MinPlus
{
    private const int MaxParabolas = 20_000, MaxMade = 50_000_000, LongList = 50, PageSize = 4096;

    /// <summary>Ranges that miss each other by this share of their ends still meet.</summary>
    private const double Touching = 1e-12;

    /// <summary>A least value farther from the centre than this is not worth moving the centre to.</summary>
    private const double Far = 1e4;

    /// <summary>A parabola whose curvature was capped gives way by less than this, which the way back through a decay would magnify.</summary>
    private const double NoDistance = 1e-50;

    private readonly LowerEnvelope envelope = new();
    private readonly Stack<(int Origin, double Distance)> tracing = new();
    private readonly List<Making[]> pages = [];
    private Making[] recipes = new Making[64];
    private int attempts, made;
    private long ownWork;

    /// <summary>A function had no least value, or too many parabolas.</summary>
    public bool HasFailed { get; private set; }

    public long Work => ownWork + envelope.Work;

    public void Clear()
    {
        (made, HasFailed) = (0, false);
        envelope.Take();
    }

    /// <summary>x ↦ f(x) + g(x).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<Parabola> Sum(ReadOnlySpan<Parabola> f, ReadOnlySpan<Parabola> g)
    {
        foreach (ref readonly var a in f)
        {
            foreach (ref readonly var b in g)
            {
                var (lower, upper) = (double.MaxNative(a.Lower, b.Lower), double.MinNative(a.Upper, b.Upper));
                var centre = lower >= upper ? lower : a.Curvature > b.Curvature ? a.Centre : b.Centre;
                if (lower < upper)
                    Add(a, b, new(centre - a.Centre, 1, centre - b.Centre, 1), centre, lower, upper);
                else if (lower - upper <= Touching * (1 + Math.Abs(lower)))
                    Add(a, b, new(a.Clamp(centre - a.Centre), 0, b.Clamp(centre - b.Centre), 0), centre, centre, centre);
            }
        }

        return Finish(1, prunes: true);
    }

    /// <summary>y ↦ the least f(u) + g(x) with u + factor·x = y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<Parabola> Convolve(ReadOnlySpan<Parabola> f, ReadOnlySpan<Parabola> g, double factor)
    {
        foreach (ref readonly var original in g)
        {
            var b = original.Stretched(factor);
            foreach (ref readonly var a in f)
                Convolve(a, b);
        }

        return Finish(factor, prunes: envelope.Count > Math.Max(f.Length, g.Length) || envelope.Count > LongList);
    }

    /// <summary>The least value, lowered by its rounding. Tells each given parabola on the way to it, with the distance from its centre.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Minimize(ReadOnlySpan<Parabola> f, Action<int, double> visit)
    {
        var (least, origin, distance) = (double.PositiveInfinity, 0, 0.0);
        foreach (ref readonly var parabola in f)
        {
            var d = parabola.Where(0, 0);
            HasFailed |= !double.IsFinite(parabola.Below(d));
            if (parabola.Below(d) < least)
                (least, origin, distance) = (parabola.Below(d), parabola.Origin, d);
        }

        if (double.IsFinite(least))
            tracing.Push((origin, distance));
        while (tracing.TryPop(out var next))
        {
            if (next.Origin < 0)
            {
                visit(next.Origin, next.Distance);
                continue;
            }

            var ((first, second, line), d) = (MakingOf(next.Origin), Math.Abs(next.Distance) > NoDistance ? next.Distance : 0);
            tracing.Push((first, line.First + (line.FirstRate * d)));
            tracing.Push((second, line.Second + (line.SecondRate * d)));
        }

        return least;
    }

    /// <summary>At the least cost both have the same slope, unless one of them rests at an end of its range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Convolve(in Parabola a, in Parabola b)
    {
        var (before, centre, curvature) = (attempts, a.Centre + b.Centre, a.Curvature + b.Curvature);
        if (!b.IsPoint)
            RestFirst(a, b, swapped: false);
        if (!a.IsPoint)
            RestFirst(b, a, swapped: true);
        if (curvature > 0 && !a.IsPoint && !b.IsPoint)
        {
            var shift = (b.Slope - a.Slope) / (2 * curvature);
            var line = new Line(shift, b.Curvature / curvature, -shift, a.Curvature / curvature);
            var (one, other) = (Allowed(a, line.First, line.FirstRate), Allowed(b, line.Second, line.SecondRate));
            if ((double.MaxNative(one.From, other.From), double.MinNative(one.To, other.To)) is var (from, to) && from < to)
                Add(a, b, line, centre, centre + from, centre + to);
        }
        else if (curvature == 0 && Tolerances.Net(a.Slope, b.Slope) is not 0 and var excess)
        {
            HasFailed |= double.IsInfinity(excess > 0 ? a.Lower : a.Upper) && double.IsInfinity(excess > 0 ? b.Upper : b.Lower);
        }

        if (attempts == before)
            Add(a, b, new(0, 0, 0, 1), centre, a.Centre + b.Lower, a.Centre + b.Upper);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static (double From, double To) Allowed(in Parabola parabola, double start, double rate) =>
            Steps(parabola.Lower - parabola.Centre - start, parabola.Upper - parabola.Centre - start, rate, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RestFirst(in Parabola resting, in Parabola moving, bool swapped)
    {
        for (var side = -1; side <= (resting.IsPoint ? 0 : 1); side += 2)
        {
            var end = side < 0 ? resting.Lower : resting.Upper;
            if (double.IsInfinity(end))
                continue;
            var (d, centre) = (end - resting.Centre, end + moving.Centre);
            var turn = resting.IsPoint ? moving.Upper - moving.Centre : moving.Where(resting.SlopeAt(d), -side * double.PositiveInfinity);
            var (lower, upper) = side < 0 ? (end + moving.Lower, centre + turn) : (centre + turn, end + moving.Upper);
            if (turn != (side < 0 ? moving.Lower : moving.Upper) - moving.Centre && lower < upper)
                Add(swapped ? moving : resting, swapped ? resting : moving, swapped ? new(0, 1, d, 0) : new(d, 0, 0, 1), centre, lower, upper);
        }
    }

    /// <summary>Adds a + b along a line, which is at its start where the result's argument is at this centre, as far as both are needed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(in Parabola a, in Parabola b, Line line, double centre, double lower, double upper)
    {
        attempts++;
        var (one, other) = (Needed(a, line.First, line.FirstRate), Needed(b, line.Second, line.SecondRate));
        var from = double.MaxNative(double.MaxNative(one.From, other.From), lower - centre);
        var to = double.MinNative(double.MinNative(one.To, other.To), upper - centre);
        if (!(from <= to))
            return;

        var curvature = (a.Curvature * line.FirstRate * line.FirstRate) + (b.Curvature * line.SecondRate * line.SecondRate);
        var least = curvature > 0 ? -SlopeAlong(a, b, line) / (2 * curvature) : 0;
        var move = double.MinNative(double.MaxNative(Math.Abs(least) < Far ? least : 0, lower - centre), upper - centre);
        line = line with { First = line.First + (line.FirstRate * move), Second = line.Second + (line.SecondRate * move) };
        centre = double.MinNative(double.MaxNative(centre + move, lower), upper);
        Buffers.Reserve(ref recipes, envelope.Count + 1);
        recipes[envelope.Count] = new(a.Origin, b.Origin, line);
        var value = a.Below(line.First) + b.Below(line.Second);
        envelope.Add(new(centre, value, SlopeAlong(a, b, line), curvature, lower, upper, envelope.Count) { From = from - move, To = to - move });

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static double SlopeAlong(in Parabola a, in Parabola b, in Line line) =>
            Tolerances.Net(line.FirstRate * a.SlopeAt(line.First), -line.SecondRate * b.SlopeAt(line.Second));
    }

    /// <summary>The steps along a line over which a parabola is needed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double From, double To) Needed(in Parabola parabola, double start, double rate) =>
        Steps(parabola.From - start, parabola.To - start, rate, Touching * (1 + Math.Abs(parabola.Centre + start)));

    /// <summary>The e with from ≤ rate·e ≤ to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double From, double To) Steps(double from, double to, double rate, double tolerance) =>
        rate == 1 ? (from, to)
        : rate > 0 ? (from / rate, to / rate)
        : from <= tolerance && to >= -tolerance ? (double.NegativeInfinity, double.PositiveInfinity)
        : (double.PositiveInfinity, double.NegativeInfinity);

    /// <summary>The parabolas that have been added. The second of each was stretched by this factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<Parabola> Finish(double factor, bool prunes)
    {
        var before = Work;
        (ownWork, HasFailed) = (ownWork + 40 + (40 * envelope.Count) + attempts, HasFailed || envelope.Count > MaxParabolas || made > MaxMade);
        if (prunes && !HasFailed)
            envelope.Prune();
        var kept = envelope.Take();
        foreach (ref var parabola in kept)
        {
            var (first, second, line) = recipes[parabola.Origin];
            if (made == pages.Count * PageSize)
                pages.Add(GC.AllocateUninitializedArray<Making>(PageSize));
            MakingOf(made) = new(first, second, line with { Second = line.Second / factor, SecondRate = line.SecondRate / factor });
            (parabola.Origin, HasFailed) = (made++, HasFailed || !double.IsFinite(parabola.Value + parabola.Slope));
        }

        attempts = 0;
        Interruption.Poll(Work - before);
        return HasFailed ? [] : kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Making MakingOf(int origin) => ref pages[origin / PageSize][origin % PageSize];

    /// <summary>The distances of two parabolas' arguments from their centres, as functions of that of the result.</summary>
    private readonly record struct Line(double First, double FirstRate, double Second, double SecondRate);

    private readonly record struct Making(int First, int Second, Line Line);
}
