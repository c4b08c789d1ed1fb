using OnOffQp.Numerics;

namespace OnOffQp.Expressions;

/// <summary>Constant + Terms'x, in the problem's variables.</summary>
internal sealed record AffineFunction(double Constant, SparseVector Terms)
{
    public bool IsFinite => double.IsFinite(Constant) && double.IsFinite(Dense.LargestMagnitude(Terms.Values));

    public double Evaluate(double[] x) => ExactSum.Of(Terms, x, Constant).Value;

    public AffineFunction Times(double factor) => new(Constant * factor, Terms.Times(factor));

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
