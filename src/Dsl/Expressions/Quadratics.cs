using System.Collections;
using OnOffQp.Expressions;

namespace OnOffQp;

/// <summary>A <see cref="Quadratic"/> for each key: the squares of <see cref="Linears"/>, or a block for each period.</summary>
public sealed partial class Quadratics
{
    internal Quadratics(Linears entries) => Entries = entries;

    /// <summary>The parts of an expression do not know their degree, so the same container serves.</summary>
    internal Linears Entries { get; }

    /// <summary>The expression for a key or position of each set.</summary>
    public Quadratic this[params object[] keys] => new(Entries.Nodes[Entries.Shape.Locate(keys)]);

    /// <summary>The sum of all the expressions.</summary>
    public Quadratic Sum() => new(Entries.Sum().Node);

    /// <summary>The sum of the expressions, each times its number.</summary>
    public Quadratic Dot(IEnumerable data) => new(Entries.Dot(data).Node);

    /// <inheritdoc cref="Linears.Dot{TKey, TNumber}"/>
    public Quadratic Dot<TKey, TNumber>(Func<TKey, TNumber> selector)
        where TNumber : IConvertible => new(Entries.Dot(selector).Node);

    /// <inheritdoc cref="Linears.Times(IEnumerable)"/>
    public Quadratics Times(IEnumerable data) => new(Entries.Times(data));

    /// <inheritdoc cref="Linears.Max()"/>
    public Quadratic Max() => new(Node.Max(Entries.Nodes));

    /// <summary>The square roots of blocks or sums of squares. They are convex.</summary>
    public Linears Sqrt() => Entries.Each(entry => entry.Sqrt());

    /// <summary>The number of expressions and their index sets.</summary>
    public override string ToString() => Entries.ToString();
}
