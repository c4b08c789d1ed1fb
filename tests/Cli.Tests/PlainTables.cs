using System.Globalization;
using MathNet.Numerics.LinearAlgebra;

namespace OnOffQp.Tests.Cli;

/// <summary>Answers from clean files by enumeration, with none of the tool's code.</summary>
internal static class PlainTables
{
    public static double Number(string cell) => double.TryParse(cell, CultureInfo.InvariantCulture, out var value) ? value : double.NaN;

    public static string[][] Cells(string path, char separator = ',') =>
        [.. File.ReadLines(path).Select(line => line.Split(separator).Select(cell => cell.Trim('"', ' ')).ToArray())];

    /// <summary>The numbers of a table whose first column holds dates.</summary>
    public static Matrix<double> Numbers(string path) => CreateMatrix.DenseOfRows(Cells(path).Skip(1).Select(row => row.Skip(1).Select(Number)));

    /// <summary>The complete rows of simple returns, from a table of prices.</summary>
    public static Matrix<double> Returns(string path)
    {
        var prices = Numbers(path).ToRowArrays();
        var returns = prices.Zip(prices.Skip(1), (before, after) => after.Zip(before, (a, b) => (a / b) - 1).ToArray());
        return CreateMatrix.DenseOfRowArrays(returns.Where(row => !row.Any(double.IsNaN)));
    }

    public static Vector<double> Mean(Matrix<double> returns) => returns.ColumnSums() / returns.RowCount;

    public static Matrix<double> Covariance(Matrix<double> returns)
    {
        var mean = Mean(returns);
        var centred = returns.MapIndexed((_, column, value) => value - mean[column], Zeros.Include);
        return centred.TransposeThisAndMultiply(centred) / (returns.RowCount - 1);
    }

    public static double LeastVariance(Matrix<double> returns, int most)
    {
        var weights = Safest(returns, most);
        return weights * Covariance(returns) * weights;
    }

    /// <summary>On its support the optimum is Q⁻¹1, scaled; so try every support, and keep those with positive weights.</summary>
    public static Vector<double> Safest(Matrix<double> returns, int most)
    {
        var covariance = Covariance(returns);
        Vector<double> Solve(int[] held) =>
            CreateMatrix.Dense(held.Length, held.Length, (i, j) => covariance[held[i], held[j]]).Solve(CreateVector.Dense(held.Length, 1.0));
        var (support, weights) = Enumerable.Range(1, most).SelectMany(size => Choices(returns.ColumnCount, size))
            .Select(held => (held, Weights: Solve(held))).Where(one => one.Weights.Minimum() > 0).MaxBy(one => one.Weights.Sum());
        return CreateVector.DenseOfIndexed(returns.ColumnCount, support.Zip(weights / weights.Sum()));
    }

    /// <summary>The intercept and coefficients, and the residual sum of squares.</summary>
    public static (Vector<double> Coefficients, double Rss) Fit(IEnumerable<double[]> columns, double[] response)
    {
        var (matrix, y) = (CreateMatrix.DenseOfColumnArrays(columns.Prepend([.. response.Select(_ => 1.0)])), CreateVector.Dense(response));
        var coefficients = matrix.QR().Solve(y);
        return (coefficients, Math.Pow(((matrix * coefficients) - y).L2Norm(), 2));
    }

    public static IEnumerable<int[]> Choices(int count, int size) =>
        size == 0 ? [[]] : Enumerable.Range(0, count).SelectMany(last => Choices(last, size - 1).Select(int[] (rest) => [.. rest, last]));
}
