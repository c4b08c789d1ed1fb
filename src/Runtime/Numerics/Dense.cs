using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace OnOffQp.Numerics;

/// <summary>Vectorised operations on dense vectors.</summary>
internal static class Dense
{
    /// <summary>Inlined by optimised callers, and optimised at once for the others.</summary>
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization;

    /// <summary>The least multiple of the vector width that holds <paramref name="length"/> numbers.</summary>
    public static int Padded(int length) => (length + Vector<double>.Count - 1) & -Vector<double>.Count;

    [MethodImpl(Hot)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var left = MemoryMarshal.Cast<double, Vector<double>>(a);
        var right = MemoryMarshal.Cast<double, Vector<double>>(b)[..left.Length];
        var sums = Vector<double>.Zero;
        for (var i = 0; i < left.Length; i++)
            sums = Vector.MultiplyAddEstimate(left[i], right[i], sums);

        var sum = Vector.Sum(sums);
        for (var i = left.Length * Vector<double>.Count; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    /// <summary>target += factor · source.</summary>
    [MethodImpl(Hot)]
    public static void AddScaled(double factor, ReadOnlySpan<double> source, Span<double> target)
    {
        var from = MemoryMarshal.Cast<double, Vector<double>>(source);
        var to = MemoryMarshal.Cast<double, Vector<double>>(target)[..from.Length];
        var factors = new Vector<double>(factor);
        for (var i = 0; i < from.Length; i++)
            to[i] = Vector.MultiplyAddEstimate(factors, from[i], to[i]);
        for (var i = from.Length * Vector<double>.Count; i < source.Length; i++)
            target[i] += factor * source[i];
    }

    /// <summary>target += factor1 · source1 + factor2 · source2, in one pass over the target.</summary>
    [MethodImpl(Hot)]
    public static void AddScaled(double factor1, ReadOnlySpan<double> source1, double factor2, ReadOnlySpan<double> source2, Span<double> target)
    {
        var first = MemoryMarshal.Cast<double, Vector<double>>(source1);
        var second = MemoryMarshal.Cast<double, Vector<double>>(source2)[..first.Length];
        var to = MemoryMarshal.Cast<double, Vector<double>>(target)[..first.Length];
        var (factors1, factors2) = (new Vector<double>(factor1), new Vector<double>(factor2));
        for (var i = 0; i < first.Length; i++)
            to[i] = Vector.MultiplyAddEstimate(factors1, first[i], Vector.MultiplyAddEstimate(factors2, second[i], to[i]));
        for (var i = first.Length * Vector<double>.Count; i < source1.Length; i++)
            target[i] += (factor1 * source1[i]) + (factor2 * source2[i]);
    }

    /// <summary>The same for four factors and four sources.</summary>
    [MethodImpl(Hot)]
    public static void AddScaled(
        ReadOnlySpan<double> factors,
        ReadOnlySpan<double> a,
        ReadOnlySpan<double> b,
        ReadOnlySpan<double> c,
        ReadOnlySpan<double> d,
        Span<double> target)
    {
        var first = MemoryMarshal.Cast<double, Vector<double>>(a);
        var second = MemoryMarshal.Cast<double, Vector<double>>(b)[..first.Length];
        var third = MemoryMarshal.Cast<double, Vector<double>>(c)[..first.Length];
        var fourth = MemoryMarshal.Cast<double, Vector<double>>(d)[..first.Length];
        var to = MemoryMarshal.Cast<double, Vector<double>>(target)[..first.Length];
        Vector<double> wa = new(factors[0]), wb = new(factors[1]), wc = new(factors[2]), wd = new(factors[3]);
        for (var i = 0; i < first.Length; i++)
        {
            var half = Vector.MultiplyAddEstimate(wa, first[i], Vector.MultiplyAddEstimate(wb, second[i], to[i]));
            to[i] = Vector.MultiplyAddEstimate(wc, third[i], Vector.MultiplyAddEstimate(wd, fourth[i], half));
        }

        for (var i = first.Length * Vector<double>.Count; i < a.Length; i++)
            target[i] += (factors[0] * a[i]) + (factors[1] * b[i]) + (factors[2] * c[i]) + (factors[3] * d[i]);
    }

    [MethodImpl(Hot)]
    public static void Scale(double factor, Span<double> target)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(target);
        for (var i = 0; i < vectors.Length; i++)
            vectors[i] *= factor;
        for (var i = vectors.Length * Vector<double>.Count; i < target.Length; i++)
            target[i] *= factor;
    }

    /// <summary>Writes the square of each entry.</summary>
    [MethodImpl(Hot)]
    public static void Square(ReadOnlySpan<double> source, Span<double> target)
    {
        var from = MemoryMarshal.Cast<double, Vector<double>>(source);
        var to = MemoryMarshal.Cast<double, Vector<double>>(target)[..from.Length];
        for (var i = 0; i < from.Length; i++)
            to[i] = from[i] * from[i];
        for (var i = from.Length * Vector<double>.Count; i < source.Length; i++)
            target[i] = source[i] * source[i];
    }

    /// <summary>Σ log, with one logarithm for many factors. Not a finite number unless all are positive.</summary>
    public static double LogOfProduct(ReadOnlySpan<double> factors)
    {
        var (sum, product) = (0.0, 1.0);
        foreach (var factor in factors)
        {
            product *= factor;
            if (product is not (> 1e-150 and < 1e150))
                (sum, product) = (sum + Math.Log(product), 1);
        }

        return sum + Math.Log(product);
    }

    public static double LargestMagnitude(ReadOnlySpan<double> values)
    {
        var largest = 0.0;
        foreach (var value in values)
            largest = Math.Max(largest, Math.Abs(value));
        return largest;
    }
}
