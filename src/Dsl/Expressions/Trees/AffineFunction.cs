using OnOffQp.Numerics;

namespace OnOffQp.Expressions;

/// <summary>Constant + Terms'x, in the problem's variables.</summary>
internal sealed record AffineFunction(double Constant, SparseVector Terms)
{
    public bool IsFinite => double.IsFinite(Constant) && double.IsFinite(Dense.LargestMagnitude(Terms.Values));

    /// <summary>A single variable.</summary>
    public static AffineFunction Of(int index) => new(0, new([index], [1]));

    public double Evaluate(double[] x) => ExactSum.Of(Terms, x, Constant).Value;

    public AffineFunction Times(double factor) => new(Constant * factor, Terms.Times(factor));

    public AffineFunction Plus(AffineFunction other)
    {
        if (other.Terms.Count == 0)
            return this with { Constant = Constant + other.Constant };

        // In this order the terms of two members need no sorting.
        var (first, second) = Terms.Count > 0 && Terms.Indices[0] < other.Terms.Indices[0] ? (this, other) : (other, this);
        var sum = new AffineSum(Terms.Count + other.Terms.Count);
        sum.Add(first, 1);
        sum.Add(second, 1);
        return sum.ToAffine();
    }

    /// <summary>The r for which these terms are r times the other's, to rounding; NaN if there is none.</summary>
    public double RatioTo(AffineFunction other)
    {
        if (Terms.Count == 0 || !Terms.Indices.AsSpan().SequenceEqual(other.Terms.Indices))
            return double.NaN;
        var ratio = Terms.Values[0] / other.Terms.Values[0];
        for (var k = 1; k < Terms.Count; k++)
        {
            if (Math.Abs(Terms.Values[k] - (ratio * other.Terms.Values[k])) > 1e-15 * Math.Abs(Terms.Values[k]))
                return double.NaN;
        }

        return ratio;
    }
}
