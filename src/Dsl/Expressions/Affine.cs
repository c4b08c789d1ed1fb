using OnOffQp.LinearAlgebra;

namespace OnOffQp.Expressions;

/// <summary>Constant + Terms'x, in the problem's variables.</summary>
internal sealed record Affine(double Constant, SparseVector Terms)
{
    public bool IsFinite => double.IsFinite(Constant) && double.IsFinite(Dense.LargestMagnitude(Terms.Values));

    public double Evaluate(double[] x) => Constant + Terms.Dot(x);

    public Affine Times(double factor) => new(Constant * factor, Terms.Times(factor));

    /// <summary>The r for which these terms are r times the other's, to rounding; NaN if there is none.</summary>
    public double RatioTo(Affine other)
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

/// <summary>Adds up linear terms in time that follows their number, not the number of variables in the model.</summary>
internal sealed class AffineSum
{
    private int[] indices = new int[4];
    private double[] values = new double[4];
    private int count;
    private bool isSorted = true;

    public double Constant { get; set; }

    public void Add(int index, double value)
    {
        if (count == indices.Length)
        {
            Array.Resize(ref indices, 2 * count);
            Array.Resize(ref values, 2 * count);
        }

        isSorted &= count == 0 || indices[count - 1] <= index;
        (indices[count], values[count++]) = (index, value);
    }

    public void Add(SparseVector terms, double factor)
    {
        for (var k = 0; k < terms.Count && factor != 0; k++)
            Add(terms.Indices[k], factor * terms.Values[k]);
    }

    public void Add(Affine affine, double factor)
    {
        Constant += factor * affine.Constant;
        Add(affine.Terms, factor);
    }

    public Affine ToAffine()
    {
        if (!isSorted)
            Array.Sort(indices, values, 0, count);

        var kept = 0;
        for (var next = 0; next < count;)
        {
            var (index, sum) = (indices[next], 0.0);
            while (next < count && indices[next] == index)
                sum += values[next++];
            if (sum != 0)
                (indices[kept], values[kept++]) = (index, sum);
        }

        (count, isSorted) = (kept, true);
        return new(Constant, new(indices[..kept], values[..kept]));
    }
}
