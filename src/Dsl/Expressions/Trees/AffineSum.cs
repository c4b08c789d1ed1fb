using OnOffQp.Numerics;

namespace OnOffQp.Expressions;

/// <summary>Adds up linear terms in time that follows their number, not the number of variables in the model.</summary>
internal sealed class AffineSum(int capacity = 4)
{
    private int[] indices = new int[capacity];
    private double[] values = new double[capacity];
    private int count;
    private bool isSorted = true;

    public double Constant { get; set; }

    public AffineSum Cleared()
    {
        (count, isSorted, Constant) = (0, true, 0);
        return this;
    }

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

    public void Add(AffineFunction affine, double factor)
    {
        Constant += factor * affine.Constant;
        Add(affine.Terms, factor);
    }

    public AffineFunction ToAffine()
    {
        Interruption.Poll(200 + ((isSorted ? 20L : 100L) * count));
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
