using OnOffQp.Expressions;

namespace OnOffQp;

/// <summary>A linear expression in a model's variables, which may also hold absolute values.</summary>
public class Linear : Quadratic
{
    internal Linear(Node node)
        : base(node)
    {
    }

    /// <summary>A constant.</summary>
    public static implicit operator Linear(double value) => new(Node.Constant(value));

    /// <summary>The sum.</summary>
    public static Linear operator +(Linear left, Linear right) => new(left.Node.Plus(right.Node));

    /// <summary>The difference.</summary>
    public static Linear operator -(Linear left, Linear right) => new(left.Node.Plus(right.Node, -1));

    /// <summary>The negative.</summary>
    public static Linear operator -(Linear value) => value * -1;

    /// <summary>A multiple.</summary>
    public static Linear operator *(Linear value, double factor) => new(value.Node.Times(factor));

    /// <summary>A multiple.</summary>
    public static Linear operator *(double factor, Linear value) => value * factor;

    /// <summary>A fraction.</summary>
    public static Linear operator /(Linear value, double divisor) => value * (1 / divisor);

    /// <summary>The product. The objective or constraint that it ends up in is checked for convexity as a whole.</summary>
    public static Quadratic operator *(Linear left, Linear right)
    {
        var first = Expansion.Argument(left.Node, "a product with");
        return new(new ProductAtom(first, left.Node == right.Node ? first : Expansion.Argument(right.Node, "a product with")));
    }

    /// <summary>The square.</summary>
    public Quadratic Square() => this * this;

    /// <summary>The absolute value. Unless bounds settle its sign, it can only be minimised or bounded above.</summary>
    public Linear Abs() => new(new AbsAtom(Expansion.Argument(Node, "the absolute value of")));

    /// <summary>The rule that the other switch is on whenever this one is. Write <c>1 - switch</c> for "is off".</summary>
    public Constraint Implies(Linear other) => AsSwitch() <= other.AsSwitch();

    private Linear AsSwitch() =>
        new Expansion(Node) is { Atoms: [], Variables: [{ IsSwitch: true }], AffineFunction: (0, { Values: [1] }) or (1, { Values: [-1] }) }
            ? this
            : throw new ModelException($"Implies takes a switch or 1 - switch, but was given {this}.");
}

/// <summary>A single variable, declared by a <see cref="VariableAttribute"/> without index sets.</summary>
public sealed class Variable : Linear
{
    internal Variable(Node node)
        : base(node)
    {
    }
}
