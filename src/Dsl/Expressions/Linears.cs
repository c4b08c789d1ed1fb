using System.Collections;
using OnOffQp.Data;
using OnOffQp.Expressions;
using OnOffQp.Numerics;

namespace OnOffQp;

/// <summary>
/// A <see cref="Linear"/> expression for each key of an index set, or each pair of keys of two. Operators work key by key, with other
/// expressions, with a number, or with data: an array or list in the order of the keys, or a dictionary. An operand over one of two sets
/// is repeated along the other.
/// </summary>
public partial class Linears : IEnumerable<Linear>
{
    internal Linears(DataCatalog catalog, Shape shape, Node[] nodes) => (Catalog, Shape, Nodes) = (catalog, shape, nodes);

    /// <summary>The number of expressions.</summary>
    public int Count => Nodes.Length;

    internal Shape Shape { get; }

    internal Node[] Nodes { get; }

    private DataCatalog Catalog { get; }

    /// <summary>The expression for a key. Unless the keys are whole numbers, an int is a position, counted from 0.</summary>
    public Linear this[object key] => new(Nodes[Shape.Locate(key)]);

    /// <summary>The expression for a pair of keys or positions.</summary>
    public Linear this[object first, object second] => new(Nodes[Shape.Locate(first, second)]);

    /// <summary>The sum of all the expressions.</summary>
    public Linear Sum() => new(new SumNode(0, Nodes));

    /// <summary>The sum of the expressions, each times its number.</summary>
    public Linear Dot(IEnumerable data) => new(new SumNode(0, Nodes, Catalog.Align(data, Shape)));

    /// <inheritdoc cref="Dot(IEnumerable)"/>
    public Linear Dot(double[] data) => Dot((IEnumerable)data);

    /// <summary>The sum of the products, key by key.</summary>
    public Quadratic Dot(Linears other) => new(new SumNode(0, Zip(this, other, (a, b) => (new Linear(a) * new Linear(b)).Node).Nodes));

    /// <summary>The sum of the squares.</summary>
    public Quadratic SumOfSquares() => Dot(this);

    /// <summary>Each expression times its number.</summary>
    public Linears Times(IEnumerable data)
    {
        var factors = Catalog.Align(data, Shape);
        return Build(Shape, i => Nodes[i].Times(factors[i]));
    }

    /// <summary>The absolute values. Unless bounds settle their signs, they can only be minimised or bounded above.</summary>
    public Linears Abs() => Build(Shape, i => new Linear(Nodes[i]).Abs().Node);

    /// <summary>The expressions for some of the keys.</summary>
    public Linears Only<TKey>(params IEnumerable<TKey> keys)
        where TKey : notnull
    {
        var set = Shape.Require(1).Sets[0];
        var positions = keys.Select(key => set.Locate(key)).Distinct().ToArray();
        var part = new IndexSet($"a part of {set.Name}", positions.Select(position => set.Keys[position])) { IsDerived = true };
        return Build(new(part), i => Nodes[positions[i]]);
    }

    /// <summary>The expressions for some of the keys. Without this overload, a single key would be taken for a sequence of characters.</summary>
    public Linears Only(params string[] keys) => Only<string>(keys);

    /// <summary>The sum for each group. With a <see cref="MapAttribute">map</see> the result is over the map's target set.</summary>
    /// <param name="groups">The group of each key.</param>
    public Linears SumBy(IEnumerable groups)
    {
        var map = Catalog.Groups(groups, Shape.Require(1).Sets[0]);
        var members = Enumerable.Range(0, Count).ToLookup(i => map.Targets[i], i => Nodes[i]);
        return Build(new(map.To), group => new SumNode(0, [.. members[group]]));
    }

    /// <summary>Over two sets: the expressions with this first key.</summary>
    public Linears Row(object key) => RowAt(Shape.Require(2).Sets[0].Locate(key));

    /// <summary>Over two sets: the expressions with this second key.</summary>
    public Linears Column(object key) => ColumnAt(Shape.Require(2).Sets[1].Locate(key));

    /// <summary>Over two sets: for each first key, the sum over the second.</summary>
    public Linears RowSums() => Build(new(Shape.Require(2).Sets[0]), row => RowAt(row).Sum().Node);

    /// <summary>Over two sets: for each second key, the sum over the first.</summary>
    public Linears ColumnSums() => Build(new(Shape.Require(2).Sets[1]), column => ColumnAt(column).Sum().Node);

    /// <summary>The expressions in the order of the keys, row after row.</summary>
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
        var shape = left.Shape.Rank >= right.Shape.Rank ? left.Shape : right.Shape;
        var (first, second) = (shape.Spread(left.Nodes, left.Shape, "an operand"), shape.Spread(right.Nodes, right.Shape, "an operand"));
        return left.Build(shape, i => combine(first[i], second[i]));
    }

    private Linears RowAt(int row) => Build(new(Shape.Sets[1]), column => Nodes[(row * Shape.Width) + column]);

    private Linears ColumnAt(int column) => Build(new(Shape.Sets[0]), row => Nodes[(row * Shape.Width) + column]);

    private Linears Offset(IEnumerable data, double sign)
    {
        var offsets = Catalog.Align(data, Shape);
        return Build(Shape, i => Nodes[i].Plus(sign * offsets[i]));
    }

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

/// <summary>A variable for each key, declared by a <see cref="VariableAttribute"/> with one or two index sets.</summary>
public sealed class Variables : Linears
{
    internal Variables(DataCatalog catalog, Shape shape, Node[] nodes)
        : base(catalog, shape, nodes)
    {
    }
}
