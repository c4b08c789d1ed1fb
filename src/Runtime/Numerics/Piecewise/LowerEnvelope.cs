using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics.Piecewise;

/// <summary>A list of parabolas, which it narrows to where each is the least. Of two equal ones, one stays.</summary>
internal sealed class LowerEnvelope
{
    /// <summary>In a list up to this long, a parabola that is the least in several places is kept in one piece.</summary>
    private const int ShortList = 24;

    private Parabola[] parabolas = new Parabola[64];

    /// <summary>Where each may be the least, which is nowhere once it is dropped.</summary>
    private (double From, double To)[] spans = new (double, double)[64];

    /// <summary>In a long list, which is sorted: where each span began, and the farthest that those up to it ended.</summary>
    private double[] starts = [], reaches = [];

    /// <summary>Where the parabola in hand is still the least, as distances from its centre.</summary>
    private (double From, double To)[] open = new (double, double)[66];
    private int openCount;

    public int Count { get; private set; }

    public long Work { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Parabola parabola)
    {
        if (Count == parabolas.Length)
        {
            Array.Resize(ref parabolas, 2 * Count);
            Array.Resize(ref spans, 2 * Count);
            Array.Resize(ref open, (2 * Count) + 2);
        }

        (parabolas[Count], spans[Count++]) = (parabola, (parabola.Centre + parabola.From, parabola.Centre + parabola.To));
    }

    /// <summary>Empties the list, and returns what was not dropped, which holds until the next is added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<Parabola> Take()
    {
        var kept = 0;
        for (var k = 0; k < Count; k++)
        {
            if (spans[k].From <= spans[k].To)
                parabolas[kept++] = parabolas[k];
        }

        Count = 0;
        return parabolas.AsSpan(0, kept);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prune()
    {
        var (given, splits) = (Count, Count > ShortList);
        if (splits)
            Sort();
        for (var i = given - 1; i >= 0; i--)
        {
            var (own, (from, to)) = (parabolas[i], spans[i]);
            (open[0], openCount, spans[i]) = ((own.From, own.To), 1, (double.PositiveInfinity, double.NegativeInfinity));
            var (first, last) = splits ? (i, i) : (0, given - 1);
            while (first > 0 && reaches[first - 1] >= from)
                first--;
            while (last + 1 < given && starts[last + 1] <= to)
                last++;
            for (var j = first; j < Count && openCount > 0; j = j == last ? given : j + 1)
            {
                if (spans[j].From <= to && spans[j].To >= from && spans[j].From <= spans[j].To)
                    Cover(own, parabolas[j]);
            }

            Work += 20 + (2 * (last - first + Count - given));
            for (; openCount > 1; openCount--)
            {
                var (start, end) = open[openCount - 1];
                if (splits)
                    Add(own with { From = start, To = end });
                else
                    open[0] = (double.MinNative(open[0].From, start), double.MaxNative(open[0].To, end));
            }

            if (openCount == 1)
                (parabolas[i].From, parabolas[i].To, spans[i]) = (open[0].From, open[0].To, (own.Centre + open[0].From, own.Centre + open[0].To));
        }
    }

    private void Sort()
    {
        Buffers.Reserve(ref starts, Count);
        Buffers.Reserve(ref reaches, Count);
        for (var k = 0; k < Count; k++)
            starts[k] = spans[k].From;
        starts.AsSpan(0, Count).Sort(parabolas.AsSpan(0, Count));
        for (var k = 0; k < Count; k++)
        {
            spans[k] = (starts[k], parabolas[k].Centre + parabolas[k].To);
            reaches[k] = k == 0 ? spans[k].To : Math.Max(reaches[k - 1], spans[k].To);
        }

        Work += 60 * Count;
    }

    /// <summary>Closes where other − own = a·d² + b·d + c is not positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cover(in Parabola own, in Parabola other)
    {
        var apart = own.Centre - other.Centre;
        var (from, to) = (other.From - apart, other.To - apart);
        if (own.From == own.To)
        {
            openCount = from <= own.From && own.To <= to && other.At(apart + own.From) <= own.At(own.From) ? 0 : openCount;
            return;
        }

        // Seen from far off, a much steeper parabola is all rounding. It covers little, and leaving that out only keeps a parabola too many.
        if (!(from < own.To && to > own.From && from < to)
            || (other.Curvature > 1e6 * own.Curvature && other.Curvature * apart * apart > 1e6 * (1 + Math.Abs(own.Value) + Math.Abs(other.Value))))
        {
            return;
        }

        var (a, b) = (Tolerances.Net(other.Curvature, own.Curvature), Tolerances.Net(other.SlopeAt(apart), own.Slope));
        var c = other.At(apart) - own.Value;
        var discriminant = (b * b) - (4 * a * c);
        Work += 15;
        if (a == 0)
        {
            if (b != 0 || c <= 0)
                Close(b < 0 ? double.MaxNative(from, -c / b) : from, b > 0 ? double.MinNative(to, -c / b) : to);
        }
        else if (discriminant > 0)
        {
            var half = -0.5 * (b + Math.CopySign(Math.Sqrt(discriminant), b));
            var (low, high) = (double.MinNative(half / a, c / half), double.MaxNative(half / a, c / half));
            Close(a > 0 ? double.MaxNative(from, low) : from, double.MinNative(to, a > 0 ? high : low));
            if (a < 0)
                Close(double.MaxNative(from, high), to);
        }
        else if (a < 0)
        {
            Close(from, to);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Close(double from, double to)
    {
        for (var k = openCount - 1; k >= 0 && from < to; k--)
        {
            var (start, end) = open[k];
            if (to <= start || from >= end)
                continue;
            if (from > start && to < end)
                (open[k], open[openCount++]) = ((start, from), (to, end));
            else
                open[k] = from > start ? (start, from) : to < end ? (to, end) : open[--openCount];
        }
    }
}
