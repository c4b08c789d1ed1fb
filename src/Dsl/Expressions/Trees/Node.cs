using OnOffQp.Data;

namespace OnOffQp.Expressions;

/// <summary>A part of an expression. Parts are immutable and shared, so an operator costs the same however long its operands are.</summary>
internal abstract class Node
{
    private static readonly double[] Difference = [1, -1];

    public static Node Constant(double value) => new SumNode(value, []);

    public Node Plus(Node other, double weight = 1) => new SumNode(0, [this, other], weight switch { 1 => null, -1 => Difference, _ => [1, weight] });

    public Node Plus(double constant) => new SumNode(constant, [this]);

    public Node Times(double weight) => new SumNode(0, [this]) { Factor = weight };

    public Node Times(Node other)
    {
        var first = Expansion.Argument(this);
        return new ProductAtom(first, other == this ? first : Expansion.Argument(other));
    }

    public static Node Max(IEnumerable<Node> nodes) => nodes.ToArray() switch
    {
        [] => throw new ModelException("Max and Min need at least one expression."),
        [var only] => only,
        var several => new MaxAtom(Array.ConvertAll(several, Expansion.Argument)),
    };

    public static Node Min(IEnumerable<Node> nodes) => Max(nodes.Select(node => node.Times(-1))).Times(-1);
}

/// <summary>Offset + Σ weight·part; without weights, each is the factor.</summary>
internal sealed class SumNode(double offset, Node[] parts, double[]? weights = null) : Node
{
    public double Offset { get; } = offset;

    public Node[] Parts { get; } = parts;

    public double Factor { get; init; } = 1;

    /// <summary>The number of nodes in the tree, a shared one at each use; it stops at a million.</summary>
    public int Size { get; } = SizeOf(parts);

    public double Weight(int part) => weights?[part] ?? Factor;

    private static int SizeOf(Node[] parts)
    {
        var size = 1;
        foreach (var part in parts)
            size = Math.Min(size + (part is SumNode sum ? sum.Size : 1), 1_000_000);
        return size;
    }
}

/// <summary>The user's variable: the problem's variable at <see cref="Index"/>, which is 0 when off, plus the value when off.</summary>
internal sealed class VariableNode(DataCatalog owner, string name, int index, double whenOff) : Node
{
    /// <summary>The data of the solve that the variable belongs to.</summary>
    public DataCatalog Owner { get; } = owner;

    public string Name { get; } = name;

    public int Index { get; } = index;

    public double WhenOff { get; } = whenOff;

    public bool IsSwitch { get; init; }
}
