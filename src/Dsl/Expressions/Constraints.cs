using System.Collections;
using System.ComponentModel;
using System.Runtime.CompilerServices;
using OnOffQp.Data;
using OnOffQp.Expressions;

namespace OnOffQp;

/// <summary>One rule for each key, made by comparing <see cref="Linears"/>; or a list of rules in square brackets.</summary>
[CollectionBuilder(typeof(Constraints), nameof(Create))]
public sealed class Constraints : IEnumerable<Constraint>
{
    private readonly Constraint[] rules;

    /// <summary>The right side of the last comparison, from which a chain such as 0 &lt;= X &lt;= 1 goes on.</summary>
    private readonly Linears? rightSide;

    internal Constraints(Linears differences, Sense sense, Linears? rightSide = null)
        : this(differences.Shape, Array.ConvertAll(differences.Nodes, difference => new Constraint(new Comparison(difference, sense))), rightSide)
    {
    }

    internal Constraints(Shape shape, Constraint[] rules, Linears? rightSide = null) =>
        (Shape, this.rules, this.rightSide) = (shape, rules, rightSide);

    internal Shape Shape { get; }

    /// <summary>The rules that the switches are on.</summary>
    public static implicit operator Constraints(Linears conditions) => new(conditions.Shape, [.. conditions.Select(entry => (Constraint)entry)]);

    /// <summary>The rules that both hold, key by key.</summary>
    public static Constraints operator &(Constraints left, Constraints right) => Zip(left, right, (a, b) => a & b);

    /// <summary>The rules that at least one holds, key by key.</summary>
    public static Constraints operator |(Constraints left, Constraints right) => Zip(left, right, (a, b) => a | b);

    /// <summary>Goes on with a chain of comparisons, as in <c>0 &lt;= X &lt;= 1</c>.</summary>
    public static Constraints operator <=(Constraints left, Linear right) => left & (left.Middle() <= right);

    /// <inheritdoc cref="op_LessThanOrEqual(Constraints, Linear)"/>
    public static Constraints operator >=(Constraints left, Linear right) => left & (left.Middle() >= right);

    /// <inheritdoc cref="op_LessThanOrEqual(Constraints, Linear)"/>
    public static Constraints operator <=(Constraints left, IEnumerable right) =>
        left & (right is Linears other ? left.Middle() <= other : left.Middle() <= right);

    /// <inheritdoc cref="op_LessThanOrEqual(Constraints, Linear)"/>
    public static Constraints operator >=(Constraints left, IEnumerable right) =>
        left & (right is Linears other ? left.Middle() >= other : left.Middle() >= right);

    /// <summary>The rules of a collection expression, whose keys are their positions. For the compiler.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Constraints Create(ReadOnlySpan<Constraint> rules) =>
        new(new Shape(new IndexSet("the list of rules", Enumerable.Range(0, rules.Length))), [.. rules]);

    /// <summary>The rules, in the order of the keys.</summary>
    public IEnumerator<Constraint> GetEnumerator() => ((IEnumerable<Constraint>)rules).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal Constraints Map(Func<Constraint, Constraint> change) => new(Shape, [.. rules.Select(change)]);

    private static Constraints Zip(Constraints left, Constraints right, Func<Constraint, Constraint, Constraint> combine)
    {
        var shape = left.Shape.Rank >= right.Shape.Rank ? left.Shape : right.Shape;
        return new(shape, [.. shape.Spread(left.rules, left.Shape, "an operand").Zip(shape.Spread(right.rules, right.Shape, "an operand"), combine)]);
    }

    private Linears Middle() => rightSide ?? throw Constraint.NoChain();
}
