using System.ComponentModel;
using MathNet.Numerics.LinearAlgebra;
using OnOffQp.Expressions;

namespace OnOffQp;

// A Math.NET vector is a sequence, and needs nothing of its own. A matrix is not.
public partial class Linears
{
    /// <summary>The product of a matrix, whose columns are over the first set of the expressions, with those expressions.</summary>
    public static Linears operator *(Matrix<double> matrix, Linears values) => values.Transformed(matrix);

    /// <inheritdoc cref="Quadratic.op_Inequality(Quadratic, Quadratic)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Linears operator *(Linears values, Matrix<double> data) => throw DataOnTheRight();

    /// <summary>The sums, key by key.</summary>
    public static Linears operator +(Linears left, Matrix<double> right) => left.Offset(right, 1);

    /// <summary>The differences, key by key.</summary>
    public static Linears operator -(Linears left, Matrix<double> right) => left.Offset(right, -1);

    /// <summary>The rules that left is at most right, key by key.</summary>
    public static Constraints operator <=(Linears left, Matrix<double> right) => left - right <= 0;

    /// <summary>The rules that left is at least right, key by key.</summary>
    public static Constraints operator >=(Linears left, Matrix<double> right) => left - right >= 0;

    /// <summary>The rules that left equals right, key by key.</summary>
    public static Constraints operator ==(Linears left, Matrix<double> right) => left - right == 0;

    /// <inheritdoc cref="Quadratic.op_Inequality(Quadratic, Quadratic)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Constraints operator !=(Linears left, Matrix<double> right) => throw Constraint.Strict();

    /// <inheritdoc cref="Dot(double[])"/>
    public Linear Dot(Matrix<double> data) => new(new SumNode(0, Nodes, Catalog.Align(data, Shape)));

    /// <summary>Each expression times its number.</summary>
    public Linears Times(Matrix<double> data) => With(data, (node, factor) => node.Times(factor));
}
