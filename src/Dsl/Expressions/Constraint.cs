using System.ComponentModel;
using OnOffQp.Expressions;

namespace OnOffQp;

/// <summary>A rule made by comparing expressions. It binds once a member marked <see cref="ConstraintAttribute"/> returns it.</summary>
public sealed class Constraint
{
    /// <summary>The right side of the last comparison, from which a chain such as a &lt;= x &lt;= b goes on.</summary>
    private readonly Quadratic? rightSide;

    internal Constraint(Proposition proposition, Quadratic? rightSide = null) => (Proposition, this.rightSide) = (proposition, rightSide);

    internal Proposition Proposition { get; }

    /// <summary>The rule that a switch is on.</summary>
    public static implicit operator Constraint(Linear condition) => new(Condition.Of(condition.Node, "a constraint without a comparison"));

    /// <summary>The rule that both hold.</summary>
    public static Constraint operator &(Constraint left, Constraint right) => new(Junction.Of(left.Proposition, right.Proposition, needsAll: true));

    /// <summary>The rule that at least one holds.</summary>
    public static Constraint operator |(Constraint left, Constraint right) => new(Junction.Of(left.Proposition, right.Proposition, needsAll: false));

    /// <summary>Goes on with a chain of comparisons, as in <c>0.1 &lt;= x &lt;= 0.3</c>.</summary>
    public static Constraint operator <=(Constraint left, Quadratic right) => new((left & (left.Middle() <= right)).Proposition, right);

    /// <inheritdoc cref="op_LessThanOrEqual"/>
    public static Constraint operator >=(Constraint left, Quadratic right) => new((left & (left.Middle() >= right)).Proposition, right);

    /// <inheritdoc cref="Quadratic.op_Inequality(Quadratic, Quadratic)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static bool operator true(Constraint rule) => throw Undecided();

    /// <summary>Always false, so that &amp;&amp; is the same as &amp;.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static bool operator false(Constraint _) => false;

    /// <summary>The rule that the other holds whenever this one does. This one may only test switches, as <c>z == 1</c> does.</summary>
    public Constraint Implies(Constraint other) => new Constraint(AsCondition("Implies").Not) | other;

    /// <summary>The rule with all its terms on the left, for a debugger or a log.</summary>
    public override string ToString() => Proposition.ToString();

    internal static Constraint Comparing(Quadratic left, Sense sense, Quadratic right) =>
        new(new Comparison(left.Node.Plus(right.Node, -1), sense), right);

    internal static ModelException Strict() => new("<, > and != cannot be imposed. Write <= or >=, with a margin if you need one.");

    internal static ModelException Undecided() =>
        new("if, ?: and || need a value that is known only after the solve. Write |, Implies, or a product with the switch.");

    internal static ModelException NoChain() => new("only a comparison can be compared again, as in 0 <= x <= 1.");

    internal Condition AsCondition(string operation) => Proposition.AsCondition() ?? throw Condition.NotASwitch(operation, ToString());

    private Quadratic Middle() => rightSide ?? throw NoChain();
}
