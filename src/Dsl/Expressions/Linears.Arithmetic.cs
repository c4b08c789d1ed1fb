using System.Collections;
using OnOffQp.Expressions;

namespace OnOffQp;

public partial class Linears
{
    /// <summary>The sums, key by key.</summary>
    public static Linears operator +(Linears left, Linears right) => Zip(left, right, (a, b) => a.Plus(b));

    /// <summary>The sums, key by key.</summary>
    public static Linears operator +(Linears left, Linear right) => left.Build(left.Shape, i => left.Nodes[i].Plus(right.Node));

    /// <summary>The sums, key by key.</summary>
    public static Linears operator +(Linear left, Linears right) => right + left;

    /// <summary>The sums, key by key.</summary>
    public static Linears operator +(Linears left, IEnumerable right) => left.Offset(right, 1);

    /// <summary>The sums, key by key.</summary>
    public static Linears operator +(IEnumerable left, Linears right) => right + left;

    /// <summary>The differences, key by key.</summary>
    public static Linears operator -(Linears left, Linears right) => Zip(left, right, (a, b) => a.Plus(b, -1));

    /// <summary>The differences, key by key.</summary>
    public static Linears operator -(Linears left, Linear right) => left + -right;

    /// <summary>The differences, key by key.</summary>
    public static Linears operator -(Linear left, Linears right) => -right + left;

    /// <summary>The differences, key by key.</summary>
    public static Linears operator -(Linears left, IEnumerable right) => left.Offset(right, -1);

    /// <summary>The differences, key by key.</summary>
    public static Linears operator -(IEnumerable left, Linears right) => -right + left;

    /// <summary>The negatives.</summary>
    public static Linears operator -(Linears values) => values * -1;

    /// <summary>The multiples.</summary>
    public static Linears operator *(Linears values, double factor) => values.Build(values.Shape, i => values.Nodes[i].Times(factor));

    /// <summary>The multiples.</summary>
    public static Linears operator *(double factor, Linears values) => values * factor;

    /// <summary>The fractions.</summary>
    public static Linears operator /(Linears values, double divisor) => values * (1 / divisor);

    /// <summary>The product of a matrix, whose columns are over the set of the expressions, with those expressions. It is over the rows.</summary>
    public static Linears operator *(IEnumerable matrix, Linears values)
    {
        var (shape, rows) = values.Catalog.AlignMatrix(matrix, values.Shape.Require(1).Sets[0]);
        return values.Build(new(shape.Sets[0]), row => new SumNode(0, values.Nodes, rows[row]));
    }
}
