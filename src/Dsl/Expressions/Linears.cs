using System.Collections;
using System.Runtime.CompilerServices;
using OnOffQp.Data;
using OnOffQp.Expressions;
using OnOffQp.Numerics;

namespace OnOffQp;

/// <summary>
/// A <see cref="Linear"/> expression for each key of an index set, or each combination of keys of several. Operators work key by key, with other
/// expressions, with a number, or with data: an array or list in the order of the keys, or a dictionary. An operand over some of the sets
/// is repeated along the others.
/// </summary>
public partial class Linears : IEnumerable<Linear>
{
    internal Linears(DataCatalog catalog, Shape shape, Node[] nodes) => (Catalog, Shape, Nodes) = (catalog, shape, nodes);

    /// <summary>The number of expressions.</summary>
    public int Count => Nodes.Length;

    internal Shape Shape { get; }

    internal Node[] Nodes { get; }

    private DataCatalog Catalog { get; }

    /// <summary>The sum of all the expressions.</summary>
    public Linear Sum() => new(new SumNode(0, Nodes));

    /// <summary>The sum divided by the number of expressions.</summary>
    public Linear Average() => Count > 0 ? Sum() / Count : throw new ModelException($"there is no average over {Shape}, which has no keys.");

    /// <summary>The sum of the expressions, each times its number.</summary>
    public Linear Dot(IEnumerable data) => grouping is null ? new(new SumNode(0, Nodes, Catalog.Align(data, Shape))) : Times(data).Sum();

    /// <inheritdoc cref="Dot(IEnumerable)"/>
    [OverloadResolutionPriority(1)]
    public Linear Dot(double[] data) => Dot((IEnumerable)data);

    /// <inheritdoc cref="Dot(IEnumerable)"/>
    public Linear Dot(decimal[] data) => Dot((IEnumerable)data);

    /// <summary>The sum of the expressions, each times the number for its key, as in <c>X.Dot(arc => arc.Cost)</c>.</summary>
    public Linear Dot<TKey, TNumber>(Func<TKey, TNumber> selector)
        where TNumber : IConvertible => Times(selector).Sum();

    /// <summary>The sum of the products, key by key.</summary>
    public Quadratic Dot(Linears other) => new(new SumNode(0, (this * other).Nodes));

    /// <summary>The expressions in the order of the keys, with the last key changing fastest.</summary>
    public IEnumerator<Linear> GetEnumerator() => Nodes.Select(node => new Linear(node)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Whether this is the same object. The operator == builds constraints instead.</summary>
    public sealed override bool Equals(object? obj) => ReferenceEquals(this, obj);

    /// <inheritdoc/>
    public sealed override int GetHashCode() => Nodes.GetHashCode();

    /// <summary>The number of expressions and their index sets.</summary>
    public sealed override string ToString() => $"{Count} over {Shape}";

    private static Linears Zip(Linears left, Linears right, Func<Node, Node, Node> combine)
    {
        (left, right) = OverTheSameGroups(left, right);
        var shape = left.Shape.Rank >= right.Shape.Rank ? left.Shape : right.Shape;
        var (first, second) = (shape.Spread(left.Nodes, left.Shape, "an operand"), shape.Spread(right.Nodes, right.Shape, "an operand"));
        var zipped = left.Build(shape, i => combine(first[i], second[i]));
        return (left.grouping ?? right.grouping) is { Groups: var groups }
            ? zipped.Regrouping(groups, set => Zip(left.Over(set), right.Over(set), combine))
            : zipped;
    }

    private Linears Map(Func<Node, Node> change) => Lifted(own => own.Build(own.Shape, i => change(own.Nodes[i])));

    private Linears With(object data, Func<Node, double, Node> combine) =>
        (grouping is not null && Catalog.Declared(data, Shape) is { } declared ? Meeting(declared.Shape) : this).Lifted(own =>
        {
            var numbers = Catalog.Align(data, own.Shape);
            return own.Build(own.Shape, i => combine(own.Nodes[i], numbers[i]));
        });

    private Linears Build(Shape shape, Func<int, Node> entry)
    {
        var nodes = new Node[shape.Count];
        for (var i = 0; i < nodes.Length; i++)
        {
            Interruption.Poll(200);
            nodes[i] = entry(i);
        }

        return new(Catalog, shape, nodes);
    }
}

/// <summary>A variable for each key, declared by a <see cref="VariableAttribute"/> with index sets.</summary>
public sealed class Variables : Linears
{
    internal Variables(DataCatalog catalog, Shape shape, Node[] nodes)
        : base(catalog, shape, nodes)
    {
    }
}
