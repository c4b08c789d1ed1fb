using System.ComponentModel;
using System.Runtime.CompilerServices;
using OnOffQp.Expressions;

namespace OnOffQp;

/// <summary>A linear expression in a model's variables, which may also hold functions such as absolute values and maxima.</summary>
public partial class Linear : Quadratic
{
    internal Linear(Node node)
        : base(node)
    {
    }

    /// <summary>The sum.</summary>
    public static Linear operator +(Linear left, Linear right) => new(left.Node.Plus(right.Node));

    /// <summary>The difference.</summary>
    public static Linear operator -(Linear left, Linear right) => new(left.Node.Plus(right.Node, -1));

    /// <summary>The negative.</summary>
    public static Linear operator -(Linear value) => value * -1;

    /// <summary>The product. With a switch it may stand anywhere; any other is checked for convexity with all that it is added to.</summary>
    public static Quadratic operator *(Linear left, Linear right) => new(left.Node.Times(right.Node));

    /// <summary>A ratio over a square root, such as the Sharpe ratio. It can be the whole objective, or be reported.</summary>
    public static Linear operator /(Linear numerator, Linear denominator) => new(RatioAtom.Of(numerator.Node, denominator.Node));

    /// <summary>1 where the switch is off, else 0.</summary>
    public static Linear operator !(Linear value) => new(Condition.Of(value.Node, "!").Not.Value);

    /// <summary>1 where both switches are on, else 0.</summary>
    public static Linear operator &(Linear left, Linear right) =>
        new(Condition.All([Condition.Of(left.Node, "&"), Condition.Of(right.Node, "&")]).Value);

    /// <summary>1 where either switch is on, else 0.</summary>
    public static Linear operator |(Linear left, Linear right) =>
        new(Condition.Any([Condition.Of(left.Node, "|"), Condition.Of(right.Node, "|")]).Value);

    /// <inheritdoc cref="Quadratic.op_Inequality(Quadratic, Quadratic)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static bool operator true(Linear value) => throw Constraint.Undecided();

    /// <inheritdoc cref="Constraint.op_False"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static bool operator false(Linear _) => false;

    /// <summary>The square.</summary>
    public Quadratic Square() => this * this;

    /// <summary>The absolute value. Unless bounds settle its sign, it can only be minimised or bounded above.</summary>
    public Linear Abs() => new(new AbsAtom(Expansion.Argument(Node)));

    /// <summary>The greater of the two. It is convex: it can be minimised or bounded above.</summary>
    public Linear Max(Linear other) => new(Node.Max([Node, other.Node]));

    /// <summary>The lesser of the two. It is concave: it can be maximised or bounded below.</summary>
    public Linear Min(Linear other) => new(Node.Min([Node, other.Node]));

    /// <summary>The function that joins the points by straight lines, and runs on beyond the first and last. It need not be convex.</summary>
    /// <param name="points">At least two, from left to right.</param>
    [OverloadResolutionPriority(1)]
    public Linear Piecewise(params IEnumerable<(double X, double Y)> points) => new(new PiecewiseAtom(Expansion.Argument(Node), new(points)));

    /// <inheritdoc cref="Piecewise(IEnumerable{ValueTuple{double, double}})"/>
    public Linear Piecewise(params IEnumerable<(decimal X, decimal Y)> points) =>
        Piecewise(points.Select(point => ((double)point.X, (double)point.Y)));

    /// <summary>The rule that the other switch is on whenever this one is.</summary>
    public Constraint Implies(Linear other) =>
        (Condition.Of(Node, "Implies"), Condition.Of(other.Node, "Implies")) is var (premise, conclusion)
        && (premise.Source is AndAtom || conclusion.Source is AndAtom) ? Implies(new Constraint(conclusion)) : this <= other;

    /// <summary>The rule that a constraint holds whenever this switch is on. It needs no bounds.</summary>
    public Constraint Implies(Constraint rule) => new Constraint(Condition.Of(Node, "Implies").Not) | rule;

    /// <summary>The rules that each constraint holds whenever this switch is on.</summary>
    public Constraints Implies(Constraints rules) => rules.Map(Implies);
}

/// <summary>A single variable, declared by a <see cref="VariableAttribute"/> without index sets.</summary>
public sealed class Variable : Linear
{
    internal Variable(Node node)
        : base(node)
    {
    }
}
