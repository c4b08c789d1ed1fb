using OnOffQp.Data;

namespace OnOffQp.Expressions;

/// <summary>A part of an expression. Parts are immutable and shared, so an operator costs the same however long its operands are.</summary>
internal abstract class Node
{
    public static Node Constant(double value) => new SumNode(value, [], []);

    public Node Plus(Node other, double weight = 1) => new SumNode(0, [this, other], [1, weight]);

    public Node Plus(double constant) => new SumNode(constant, [this], [1]);

    public Node Times(double weight) => new SumNode(0, [this], [weight]);
}

/// <summary>Offset + Σ weight·part; without weights, each is 1.</summary>
internal sealed class SumNode(double offset, Node[] parts, double[]? weights = null) : Node
{
    public double Offset { get; } = offset;

    public Node[] Parts { get; } = parts;

    public double Weight(int part) => weights?[part] ?? 1;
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

/// <summary>A part that is not linear.</summary>
internal abstract class Atom : Node
{
    public abstract double Evaluate(double[] x);
}

internal sealed class AbsAtom(AffineFunction argument) : Atom
{
    public AffineFunction Argument { get; } = argument;

    public override double Evaluate(double[] x) => Math.Abs(Argument.Evaluate(x));
}

internal sealed class ProductAtom(AffineFunction left, AffineFunction right) : Atom
{
    public AffineFunction Left { get; } = left;

    public AffineFunction Right { get; } = right;

    public override double Evaluate(double[] x) => Left.Evaluate(x) * Right.Evaluate(x);
}
