using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics.Piecewise;

/// <summary>A range of x. Many parabolas of a function are the least only far from anywhere that matters, and a window does without them.</summary>
internal readonly record struct Window(double From, double To)
{
    /// <summary>The origin of a parabola that stands for all that lies outside.</summary>
    public const int Outside = int.MinValue + 1;

    /// <summary>Where some parabola of f is at most so much above its own least value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Window Around(ReadOnlySpan<Parabola> f, double room)
    {
        var (from, to) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (ref readonly var parabola in f)
        {
            var radius = parabola.IsPoint ? 1 : Math.Sqrt(room / parabola.Curvature);
            var least = parabola.Centre + (double.IsFinite(radius) ? parabola.Where(0, 0) : 0);
            from = double.MinNative(from, double.MaxNative(least - radius, parabola.Lower - 1));
            to = double.MaxNative(to, double.MinNative(least + radius, parabola.Upper + 1));
        }

        return new(from, to);
    }

    /// <summary>
    /// The function within the window. Outside it is +∞, or if it is to stay a lower bound, the function's least value. It is written in place.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Parabola> Clip(Span<Parabola> f, bool staysBelow)
    {
        var (least, inside, below, above) = (double.PositiveInfinity, 0, 0, 0);
        foreach (ref readonly var parabola in f)
        {
            least = double.MinNative(least, parabola.Where(0, 0) is var d && double.IsFinite(d) ? parabola.Below(d) : double.NegativeInfinity);
            (below, above) = (below + (parabola.Centre + parabola.To < From ? 1 : 0), above + (parabola.Centre + parabola.From > To ? 1 : 0));
        }

        // A side is worth its flat parabola only if that replaces several.
        var enough = staysBelow ? 3 : 0;
        var (from, to) = (below >= enough ? From : double.NegativeInfinity, above >= enough ? To : double.PositiveInfinity);
        if (!double.IsFinite(least) || !(From < To))
            return f;
        foreach (var parabola in f)
        {
            var (start, end) = (double.MaxNative(parabola.From, from - parabola.Centre), double.MinNative(parabola.To, to - parabola.Centre));
            if (start <= end)
                f[inside++] = parabola with { From = start, To = end };
        }

        if (staysBelow && double.IsFinite(from))
            f[inside++] = new(from, least, 0, 0, double.NegativeInfinity, from, Outside);
        if (staysBelow && double.IsFinite(to))
            f[inside++] = new(to, least, 0, 0, to, double.PositiveInfinity, Outside);
        return f[..inside];
    }
}
