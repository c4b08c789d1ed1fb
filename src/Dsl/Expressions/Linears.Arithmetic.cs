using System.Collections;
using System.ComponentModel;
using System.Runtime.CompilerServices;
using OnOffQp.Data;
using OnOffQp.Expressions;

namespace OnOffQp;

public partial class Linears
{
    /// <summary>The sums, key by key.</summary>
    public static Linears operator +(Linears left, Linears right) => Zip(left, right, (a, b) => a.Plus(b));

    /// <summary>The sums, key by key.</summary>
    public static Linears operator +(Linears left, Linear right) => left.Map(node => node.Plus(right.Node));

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
    [OverloadResolutionPriority(2)]
    public static Linears operator *(Linears values, double factor) => values.Map(node => node.Times(factor));

    /// <summary>The multiples.</summary>
    [OverloadResolutionPriority(2)]
    public static Linears operator *(double factor, Linears values) => values * factor;

    /// <summary>The fractions.</summary>
    [OverloadResolutionPriority(2)]
    public static Linears operator /(Linears values, double divisor) => values * (1 / divisor);

    /// <summary>The multiples.</summary>
    [OverloadResolutionPriority(1)]
    public static Linears operator *(Linears values, decimal factor) => values * (double)factor;

    /// <summary>The multiples.</summary>
    [OverloadResolutionPriority(1)]
    public static Linears operator *(decimal factor, Linears values) => values * factor;

    /// <summary>The fractions.</summary>
    [OverloadResolutionPriority(1)]
    public static Linears operator /(Linears values, decimal divisor) => values * (1 / (double)divisor);

    /// <summary>The products, key by key. That of a switch and a variable is linear; any other is quadratic.</summary>
    public static Linears operator *(Linears left, Linears right) => Zip(left, right, (a, b) => a.Times(b));

    /// <inheritdoc cref="op_Multiply(Linears, Linears)"/>
    public static Linears operator *(Linears left, Linear right) => left.Map(node => node.Times(right.Node));

    /// <inheritdoc cref="op_Multiply(Linears, Linears)"/>
    public static Linears operator *(Linear left, Linears right) => right * left;

    /// <summary>The product of a matrix, whose columns are over the first set of the expressions, with those expressions.</summary>
    public static Linears operator *(IEnumerable matrix, Linears values) => values.Transformed(matrix);

    /// <inheritdoc cref="Quadratic.op_Inequality(Quadratic, Quadratic)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Linears operator *(Linears values, IEnumerable data) => throw DataOnTheRight();

    /// <summary>Each expression times its number, or its switch.</summary>
    public Linears Times(IEnumerable data) => data is Linears other ? this * other : With(data, (node, factor) => node.Times(factor));

    /// <summary>Each expression times the number for its key, as in <c>X.Times(arc => arc.Cost)</c>.</summary>
    public Linears Times<TKey, TNumber>(Func<TKey, TNumber> selector)
        where TNumber : IConvertible => Lifted(own =>
    {
        var (axis, values) = own.Select(selector);
        var factors = Array.ConvertAll(values, value => DataReader.AsNumber(value)
            ?? throw new ModelException($"the selector gives '{IndexSet.Text(value)}', but must give a number."));
        return own.Build(own.Shape, i => own.Nodes[i].Times(factors[i / own.Shape.Stride(axis) % factors.Length]));
    });

    private static ModelException DataOnTheRight() => new("X * data is not defined. Write X.Dot(data), X.Times(data) or matrix * X.");

    private Linears Offset(object data, double sign) => With(data, (node, offset) => node.Plus(sign * offset));

    private Linears Transformed(object matrix)
    {
        var (table, fibres) = (Catalog.AlignMatrix(matrix, Shape.Sets[0]), Array.ConvertAll(Shape.Fibres(0), Nodes.At));
        return Build(Shape.With(0, table.Shape.Sets[0]), i => Math.DivRem(i, fibres.Length) is var (row, fibre) && table.SparseRows is { } sparse
            ? new SumNode(0, fibres[fibre].At(sparse[row].Indices), sparse[row].Values)
            : new SumNode(0, fibres[fibre], table.DenseRows![row]));
    }
}
