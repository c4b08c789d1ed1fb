using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace OnOffQp.Numerics;

/// <summary>Operations on numbers and vectors of either precision. Plain doubles take the vectorised loops of <see cref="Dense"/>.</summary>
internal static class Reals<T>
    where T : struct, IReal<T>
{
    public static bool IsPlain => typeof(T) == typeof(Binary64);

    public static T Max(T a, T b) => (a - b).Value > 0 ? a : b;

    public static T[] From(double[] values) => Array.ConvertAll(values, value => (T)value);

    public static double[] ToDoubles(T[] values, double divisor = 1) => Array.ConvertAll(values, value => value.Value / divisor);

    /// <summary>The same memory, which must be empty unless it holds plain doubles.</summary>
    public static Span<double> AsDoubles(Span<T> values) => MemoryMarshal.Cast<T, double>(values);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Dot(ReadOnlySpan<T> a, ReadOnlySpan<T> b)
    {
        if (IsPlain)
            return Dense.Dot(MemoryMarshal.Cast<T, double>(a), MemoryMarshal.Cast<T, double>(b));

        T sum = default;
        for (var i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    /// <summary>target += factor · source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(T factor, ReadOnlySpan<T> source, Span<T> target)
    {
        if (IsPlain)
        {
            Dense.AddScaled(factor.Value, MemoryMarshal.Cast<T, double>(source), AsDoubles(target));
            return;
        }

        for (var i = 0; i < source.Length; i++)
            target[i] += factor * source[i];
    }
}
