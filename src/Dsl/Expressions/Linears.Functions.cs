using System.Collections;
using System.Runtime.CompilerServices;
using OnOffQp.Expressions;

namespace OnOffQp;

public partial class Linears
{
    /// <summary>For each switch, 1 where it is off.</summary>
    public static Linears operator !(Linears values) => values.Each(value => !value);

    /// <summary>Key by key, 1 where both switches are on.</summary>
    public static Linears operator &(Linears left, Linears right) => Zip(left, right, (a, b) => (new Linear(a) & new Linear(b)).Node);

    /// <summary>Key by key, 1 where either switch is on.</summary>
    public static Linears operator |(Linears left, Linears right) => Zip(left, right, (a, b) => (new Linear(a) | new Linear(b)).Node);

    /// <summary>The rules that the other switch is on whenever one of these is.</summary>
    public Constraints Implies(Linear other) => new(Shape, [.. this.Select(premise => premise.Implies(other))]);

    /// <summary>The rules that a constraint holds whenever one of these switches is on.</summary>
    public Constraints Implies(Constraint rule) => new(Shape, [.. this.Select(premise => premise.Implies(rule))]);

    /// <summary>Key by key, the rules that a constraint holds, or another switch is on, whenever the switch is on.</summary>
    public Constraints Implies(Constraints rules) => (Constraints)Each(premise => new(Condition.Of(premise.Node, "Implies").Not.Value)) | rules;

    /// <summary>The absolute values. Unless bounds settle their signs, they can only be minimised or bounded above.</summary>
    public Linears Abs() => Each(value => value.Abs());

    /// <summary>The squares.</summary>
    public Quadratics Square() => new(Map(node => node.Times(node)));

    /// <summary>The sum of the squares.</summary>
    public Quadratic SumOfSquares() => Square().Sum();

    /// <summary>The square root of the sum of the squares. It is convex: it can be minimised or bounded above.</summary>
    public Linear Norm() => SumOfSquares().Sqrt();

    /// <summary>The greatest of the expressions. It is convex: it can be minimised or bounded above.</summary>
    public Linear Max() => new(Node.Max(Nodes));

    /// <summary>Key by key, the greater of the two.</summary>
    public Linears Max(Linear other) => Each(value => value.Max(other));

    /// <summary>Key by key, the greater of the expression and another, or a number.</summary>
    public Linears Max(IEnumerable data) => Paired(data, (a, b) => Node.Max([a, b]));

    /// <summary>The least of the expressions. It is concave: it can be maximised or bounded below.</summary>
    public Linear Min() => new(Node.Min(Nodes));

    /// <summary>Key by key, the lesser of the two.</summary>
    public Linears Min(Linear other) => Each(value => value.Min(other));

    /// <summary>Key by key, the lesser of the expression and another, or a number.</summary>
    public Linears Min(IEnumerable data) => Paired(data, (a, b) => Node.Min([a, b]));

    /// <inheritdoc cref="Linear.Piecewise(IEnumerable{ValueTuple{double, double}})"/>
    [OverloadResolutionPriority(1)]
    public Linears Piecewise(params IEnumerable<(double X, double Y)> points)
    {
        var function = new Polyline(points);
        return Map(node => new PiecewiseAtom(Expansion.Argument(node), function));
    }

    /// <inheritdoc cref="Linear.Piecewise(IEnumerable{ValueTuple{double, double}})"/>
    public Linears Piecewise(params IEnumerable<(decimal X, decimal Y)> points) =>
        Piecewise(points.Select(point => ((double)point.X, (double)point.Y)));

    internal Linears Each(Func<Linear, Linear> function) => Map(node => function(new(node)).Node);

    private Linears Paired(IEnumerable data, Func<Node, Node, Node> combine) =>
        data is Linears other ? Zip(this, other, combine) : With(data, (node, number) => combine(node, Node.Constant(number)));
}
