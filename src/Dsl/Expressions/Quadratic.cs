using System.ComponentModel;
using OnOffQp.Expressions;

namespace OnOffQp;

/// <summary>An expression of degree at most two in a model's variables. Comparing two gives a <see cref="Constraint"/>.</summary>
public partial class Quadratic
{
    internal Quadratic(Node node) => Node = node;

    internal Node Node { get; }

    /// <summary>The sum.</summary>
    public static Quadratic operator +(Quadratic left, Quadratic right) => new(left.Node.Plus(right.Node));

    /// <summary>The difference.</summary>
    public static Quadratic operator -(Quadratic left, Quadratic right) => new(left.Node.Plus(right.Node, -1));

    /// <summary>The negative.</summary>
    public static Quadratic operator -(Quadratic value) => value * -1;

    /// <summary>The rule that left is at most right. Their difference must be convex.</summary>
    public static Constraint operator <=(Quadratic left, Quadratic right) => Constraint.Comparing(left, Sense.AtMost, right);

    /// <summary>The rule that left is at least right. Their difference must be concave.</summary>
    public static Constraint operator >=(Quadratic left, Quadratic right) => Constraint.Comparing(left, Sense.AtLeast, right);

    /// <summary>The rule that two linear expressions are equal.</summary>
    public static Constraint operator ==(Quadratic left, Quadratic right) => Constraint.Comparing(left, Sense.Equal, right);

    /// <summary>The rule that a switch is on, or off.</summary>
    public static Constraint operator ==(Quadratic left, bool right) => left == (right ? 1.0 : 0.0);

    /// <inheritdoc cref="op_Inequality(Quadratic, Quadratic)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Constraint operator !=(Quadratic left, bool right) => throw Constraint.Strict();

    /// <summary>Never valid: it exists so that the compiler can say what to write instead.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Constraint operator !=(Quadratic left, Quadratic right) => throw Constraint.Strict();

    /// <inheritdoc cref="op_Inequality(Quadratic, Quadratic)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Constraint operator <(Quadratic left, Quadratic right) => left != right;

    /// <inheritdoc cref="op_Inequality(Quadratic, Quadratic)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Constraint operator >(Quadratic left, Quadratic right) => left != right;

    /// <inheritdoc cref="op_Inequality(Quadratic, Quadratic)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Quadratic operator *(Quadratic left, Quadratic right) =>
        throw new ModelException("this is not quadratic. Multiply at most two linear expressions, and divide only by numbers.");

    /// <inheritdoc cref="op_Inequality(Quadratic, Quadratic)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Quadratic operator /(Quadratic left, Quadratic right) => left * right;

    /// <summary>The square root of a block or a sum of squares, such as a standard deviation. It is convex.</summary>
    public Linear Sqrt() => new(new RootAtom(Expansion.Argument(Node)));

    /// <summary>Whether this is the same object. The operator == builds a constraint instead.</summary>
    public sealed override bool Equals(object? obj) => ReferenceEquals(this, obj);

    /// <inheritdoc/>
    public sealed override int GetHashCode() => Node.GetHashCode();

    /// <summary>The first few terms, for a debugger or a log.</summary>
    public sealed override string ToString() => ExpressionText.Of(Node);
}
