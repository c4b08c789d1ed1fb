using System.ComponentModel;
using OnOffQp.Expressions;

namespace OnOffQp;

/// <summary>An expression of degree at most two in a model's variables. Comparing two gives a <see cref="Constraint"/>.</summary>
public class Quadratic
{
    internal Quadratic(Node node) => Node = node;

    internal Node Node { get; }

    /// <summary>A constant.</summary>
    public static implicit operator Quadratic(double value) => new(Node.Constant(value));

    /// <summary>The sum.</summary>
    public static Quadratic operator +(Quadratic left, Quadratic right) => new(left.Node.Plus(right.Node));

    /// <summary>The difference.</summary>
    public static Quadratic operator -(Quadratic left, Quadratic right) => new(left.Node.Plus(right.Node, -1));

    /// <summary>The negative.</summary>
    public static Quadratic operator -(Quadratic value) => value * -1;

    /// <summary>A multiple.</summary>
    public static Quadratic operator *(Quadratic value, double factor) => new(value.Node.Times(factor));

    /// <summary>A multiple.</summary>
    public static Quadratic operator *(double factor, Quadratic value) => value * factor;

    /// <summary>A fraction.</summary>
    public static Quadratic operator /(Quadratic value, double divisor) => value * (1 / divisor);

    /// <summary>The rule that left is at most right. Their difference must be convex.</summary>
    public static Constraint operator <=(Quadratic left, Quadratic right) => new(left.Node.Plus(right.Node, -1), Sense.AtMost);

    /// <summary>The rule that left is at least right. Their difference must be concave.</summary>
    public static Constraint operator >=(Quadratic left, Quadratic right) => new(left.Node.Plus(right.Node, -1), Sense.AtLeast);

    /// <summary>The rule that two linear expressions are equal.</summary>
    public static Constraint operator ==(Quadratic left, Quadratic right) => new(left.Node.Plus(right.Node, -1), Sense.Equal);

    /// <summary>Never valid: it exists so that the compiler can say what to write instead.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Constraint operator !=(Quadratic left, Quadratic right) => throw Constraint.Strict();

    /// <inheritdoc cref="op_Inequality"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Constraint operator <(Quadratic left, Quadratic right) => left != right;

    /// <inheritdoc cref="op_Inequality"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Constraint operator >(Quadratic left, Quadratic right) => left != right;

    /// <inheritdoc cref="op_Inequality"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Quadratic operator *(Quadratic left, Quadratic right) =>
        throw new ModelException("this is not quadratic. Multiply at most two linear expressions, and divide only by numbers.");

    /// <inheritdoc cref="op_Inequality"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Quadratic operator /(Quadratic left, Quadratic right) => left * right;

    /// <summary>Whether this is the same object. The operator == builds a constraint instead.</summary>
    public sealed override bool Equals(object? obj) => ReferenceEquals(this, obj);

    /// <inheritdoc/>
    public sealed override int GetHashCode() => Node.GetHashCode();

    /// <summary>The first few terms, for a debugger or a log.</summary>
    public sealed override string ToString() => ExpressionText.Of(Node);
}
