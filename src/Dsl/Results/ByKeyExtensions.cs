using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace OnOffQp;

/// <summary>The values of a result as Math.NET's types.</summary>
public static class ByKeyExtensions
{
    /// <summary>The values in the order of the keys.</summary>
    public static Vector<double> ToVector<TKey>(this ByKey<TKey, double> values)
        where TKey : notnull => new DenseVector([.. values.Values]);

    /// <summary>The values with a row for each first key and a column for each second.</summary>
    public static Matrix<double> ToMatrix<TFirst, TSecond>(this ByKey<TFirst, TSecond, double> values)
    {
        var matrix = new DenseMatrix(values.Shape.Sets[0].Count, values.Shape.Width);
        foreach (var (entry, value) in values.Values.Index())
            matrix[entry / matrix.ColumnCount, entry % matrix.ColumnCount] = value;
        return matrix;
    }
}
