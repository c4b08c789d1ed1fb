using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics.Piecewise;

/// <summary>Finds the parabolas that are nowhere the least of a list.</summary>
internal sealed class LowerEnvelope
{
    private const int ShortList = 20;

    private int[] places = [];
    private double[] values = [];

    /// <summary>Where the parabola in hand is still the least, as distances from its centre.</summary>
    private (double From, double To)[] open = new (double, double)[16];
    private int count;

    public long Work { get; private set; }

    /// <summary>The places of the parabolas that are needed within the window, in increasing order. Of two equal ones, one stays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Prune(ReadOnlySpan<Parabola> parabolas, (double From, double To) window)
    {
        Buffers.Reserve(ref open, parabolas.Length + 2);
        Buffers.Reserve(ref places, parabolas.Length);
        Buffers.Reserve(ref values, parabolas.Length);
        var all = places.AsSpan(0, parabolas.Length);
        for (var k = 0; k < all.Length; k++)
            (all[k], values[k]) = (k, parabolas[k].Value);

        // In a long list most are covered by a few low ones.
        var kept = all.Length;
        if (all.Length > ShortList)
        {
            values.AsSpan(0, all.Length).Sort(all);
            kept = 0;
            foreach (var place in all)
            {
                if (IsNeeded(parabolas, place, all[..kept], window))
                    all[kept++] = place;
            }

            all[..kept].Sort();
        }

        for (var k = kept - 1; k >= 0; k--)
        {
            if (!IsNeeded(parabolas, all[k], all[..kept], window))
                all[(k + 1)..kept--].CopyTo(all[k..]);
        }

        return all[..kept];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsNeeded(ReadOnlySpan<Parabola> parabolas, int place, ReadOnlySpan<int> others, (double From, double To) window)
    {
        ref readonly var own = ref parabolas[place];
        var (from, to) = (double.MaxNative(own.Lower, window.From), double.MinNative(own.Upper, window.To));
        (open[0], count) = ((from - own.Centre, to - own.Centre), from <= to ? 1 : 0);
        var k = 0;
        for (; k < others.Length && count > 0; k++)
        {
            ref readonly var other = ref parabolas[others[k]];
            if (others[k] != place && other.Lower <= own.Upper && other.Upper >= own.Lower && (own.IsPoint || !other.IsPoint))
                Cover(own, other);
        }

        Work += 10 + (12 * k);
        return count > 0;
    }

    /// <summary>Closes where other − own = a·d² + b·d + c is not positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cover(in Parabola own, in Parabola other)
    {
        var apart = own.Centre - other.Centre;
        var c = other.Value + ((other.Slope + (other.Curvature * apart)) * apart) - own.Value;
        if (own.IsPoint)
        {
            count = c <= 0 ? 0 : count;
            return;
        }

        // Seen from far off, a much steeper parabola is all rounding. It covers little, and leaving that out only keeps a parabola too many.
        if (other.Curvature * apart * apart > 1e6 * (1 + Math.Abs(own.Value) + Math.Abs(other.Value)) && other.Curvature > 1e6 * own.Curvature)
            return;

        var (a, b) = (Tolerances.Net(other.Curvature, own.Curvature), Tolerances.Net(other.SlopeAt(apart), own.Slope));
        var (from, to, discriminant) = (other.Lower - own.Centre, other.Upper - own.Centre, (b * b) - (4 * a * c));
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
        for (var k = count - 1; k >= 0 && from < to; k--)
        {
            var (start, end) = open[k];
            if (to <= start || from >= end)
                continue;
            if (from > start && to < end)
                (open[k], open[count++]) = ((start, from), (to, end));
            else
                open[k] = from > start ? (start, from) : to < end ? (to, end) : open[--count];
        }
    }
}
