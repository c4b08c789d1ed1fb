namespace OnOffQp.LinearAlgebra;

/// <summary>Nonzero values at increasing indices. The arrays are never changed once they are handed over.</summary>
internal readonly record struct SparseVector(int[] Indices, double[] Values)
{
    public static SparseVector Empty { get; } = new([], []);

    public int Count => Indices.Length;

    /// <summary>Adds up the entries of each index, in the order given, and drops the zeros.</summary>
    public static SparseVector Of(IEnumerable<(int Index, double Value)> entries)
    {
        var sums = new Dictionary<int, double>();
        foreach (var (index, value) in entries)
            sums[index] = sums.GetValueOrDefault(index) + value;

        var indices = new List<int>(sums.Count);
        foreach (var (index, sum) in sums)
        {
            if (sum != 0)
                indices.Add(index);
        }

        indices.Sort();
        var values = new double[indices.Count];
        for (var k = 0; k < values.Length; k++)
            values[k] = sums[indices[k]];
        return new([.. indices], values);
    }

    public static SparseVector FromDense(ReadOnlySpan<double> dense)
    {
        var count = 0;
        foreach (var value in dense)
            count += value != 0 ? 1 : 0;

        var vector = new SparseVector(new int[count], new double[count]);
        for (int index = 0, k = 0; index < dense.Length; index++)
        {
            if (dense[index] != 0)
                (vector.Indices[k], vector.Values[k++]) = (index, dense[index]);
        }

        return vector;
    }

    public IEnumerable<(int Index, double Value)> Entries()
    {
        for (var k = 0; k < Count; k++)
            yield return (Indices[k], Values[k]);
    }

    public double Dot(ReadOnlySpan<double> x)
    {
        var sum = 0.0;
        for (var k = 0; k < Indices.Length; k++)
            sum += Values[k] * x[Indices[k]];
        return sum;
    }

    /// <summary>target += factor · this.</summary>
    public void AddTo(Span<double> target, double factor = 1)
    {
        for (var k = 0; k < Indices.Length; k++)
            target[Indices[k]] += factor * Values[k];
    }

    public SparseVector Times(double factor) => factor == 0 ? Empty : new(Indices, Array.ConvertAll(Values, value => value * factor));
}
