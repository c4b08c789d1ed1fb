using System.Collections;
using OnOffQp.Data;
using OnOffQp.Expressions;

namespace OnOffQp;

/// <summary>A rule made by comparing expressions. It binds once a member marked <see cref="ConstraintAttribute"/> returns it.</summary>
public sealed class Constraint
{
    internal Constraint(Node difference, Sense sense) => (Difference, Sense) = (difference, sense);

    /// <summary>The left side minus the right.</summary>
    internal Node Difference { get; }

    internal Sense Sense { get; }

    /// <summary>The rule with all its terms on the left, for a debugger or a log.</summary>
    public override string ToString() =>
        $"{ExpressionText.Of(Difference)} {Sense switch { Sense.AtMost => "<=", Sense.AtLeast => ">=", _ => "==" }} 0";

    internal static ModelException Strict() => new("<, > and != cannot be imposed. Write <= or >=, with a margin if you need one.");
}

/// <summary>One rule for each key, made by comparing <see cref="Linears"/>.</summary>
public sealed class Constraints : IEnumerable<Constraint>
{
    private readonly Constraint[] rules;

    internal Constraints(Linears differences, Sense sense)
    {
        Shape = differences.Shape;
        rules = Array.ConvertAll(differences.Nodes, difference => new Constraint(difference, sense));
    }

    internal Shape Shape { get; }

    /// <summary>The rules, in the order of the keys.</summary>
    public IEnumerator<Constraint> GetEnumerator() => ((IEnumerable<Constraint>)rules).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

internal enum Sense
{
    AtMost,
    AtLeast,
    Equal,
}
