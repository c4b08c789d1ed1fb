using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>An open part of the search. Nodes are reused through a <see cref="NodePool"/>.</summary>
internal sealed class Node(WholeVariables whole)
{
    private readonly byte[] binaries = new byte[whole.Binaries.Length];
    private readonly double[] integers = whole.Integers.Length == 0 ? [] : new double[2 * whole.Integers.Length];

    /// <summary>The parent's bound.</summary>
    public double Bound { get; set; }

    /// <summary>The branching that made this node.</summary>
    public Branch Origin { get; set; }

    public WarmStart Start { get; } = new();

    /// <summary>About the memory that the node holds.</summary>
    public int Bytes => 200 + binaries.Length + (8 * (integers.Length + Start.Numbers.Length));

    public void Store(Domain domain)
    {
        var (lower, upper, variables) = (domain.Lower, domain.Upper, whole.Binaries);
        for (var k = 0; k < binaries.Length; k++)
            binaries[k] = (byte)double.ConvertToIntegerNative<int>(lower[variables[k]] + upper[variables[k]]);
        for (var k = 0; k < whole.Integers.Length; k++)
            (integers[2 * k], integers[(2 * k) + 1]) = (lower[whole.Integers[k]], upper[whole.Integers[k]]);
    }

    public void Restore(Domain domain)
    {
        var (lower, upper, variables) = (domain.Lower, domain.Upper, whole.Binaries);
        for (var k = 0; k < binaries.Length; k++)
            (lower[variables[k]], upper[variables[k]]) = (binaries[k] >> 1, (binaries[k] + 1) >> 1);
        for (var k = 0; k < whole.Integers.Length; k++)
            (lower[whole.Integers[k]], upper[whole.Integers[k]]) = (integers[2 * k], integers[(2 * k) + 1]);
    }
}
