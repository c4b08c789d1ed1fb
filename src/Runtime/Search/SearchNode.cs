using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>An open part of the search. Nodes are reused through a <see cref="NodePool"/>.</summary>
internal sealed class SearchNode(IntegerVariables discrete)
{
    private readonly byte[] binaries = new byte[discrete.Binaries.Length];
    private readonly double[] integers = discrete.Integers.Length == 0 ? [] : new double[2 * discrete.Integers.Length];

    /// <summary>The parent's bound.</summary>
    public double Bound { get; set; }

    /// <summary>The branching that made this node.</summary>
    public Branch Origin { get; set; }

    public WarmStart Start { get; } = new();

    /// <summary>About the memory that the node holds.</summary>
    public int Bytes => 200 + binaries.Length + (8 * (integers.Length + Start.Numbers.Length));

    public void Store(Domain domain)
    {
        var (lower, upper, variables) = (domain.Lower, domain.Upper, discrete.Binaries);
        for (var k = 0; k < binaries.Length; k++)
            binaries[k] = (byte)double.ConvertToIntegerNative<int>(lower[variables[k]] + upper[variables[k]]);
        for (var k = 0; k < discrete.Integers.Length; k++)
            (integers[2 * k], integers[(2 * k) + 1]) = (lower[discrete.Integers[k]], upper[discrete.Integers[k]]);
    }

    public void Restore(Domain domain)
    {
        var (lower, upper, variables) = (domain.Lower, domain.Upper, discrete.Binaries);
        for (var k = 0; k < binaries.Length; k++)
            (lower[variables[k]], upper[variables[k]]) = (binaries[k] >> 1, (binaries[k] + 1) >> 1);
        for (var k = 0; k < discrete.Integers.Length; k++)
            (lower[discrete.Integers[k]], upper[discrete.Integers[k]]) = (integers[2 * k], integers[(2 * k) + 1]);
    }
}
