using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics;

/// <summary>A sum in double-double, which loses nothing to cancellation, with the size of its terms.</summary>
internal struct ExactSum
{
    public DoubleDouble Total { readonly get; private set; }

    /// <summary>The sum of the terms' magnitudes.</summary>
    public double Size { readonly get; private set; }

    public readonly double Value => Total.Value;

    /// <summary>constant + a'x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ExactSum Of(SparseVector a, ReadOnlySpan<double> x, double constant = 0)
    {
        var (sum, (indices, values)) = (new ExactSum { Total = constant, Size = Math.Abs(constant) }, a);
        for (var k = 0; k < indices.Length; k++)
        {
            if (x[indices[k]] != 0)
                sum.Add(values[k], x[indices[k]]);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(DoubleDouble term) => (Total, Size) = (Total + term, Size + Math.Abs(term.Value));

    /// <summary>Adds a·b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double a, double b) => Add(DoubleDouble.Product(a, b));

    /// <summary>The sum, or 0 if it is within this share of its terms.</summary>
    public readonly double Beyond(double share) => Math.Abs(Value) <= share * Size ? 0 : Value;
}
