using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Tests.Oracles;

namespace OnOffQp.Tests;

/// <summary>
/// A continuous QP stated as plain functions of numbers, and solved by pivoting. Neither the language nor the solver has a part in it.
/// </summary>
internal static class DirectQp
{
    public static (double Lower, double Upper) Free { get; } = (double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>Every way to give each of <paramref name="count"/> items one of some choices.</summary>
    public static IEnumerable<int[]> Patterns(int count, int choices = 2) =>
        count == 0 ? [[]] : from rest in Patterns(count - 1, choices) from last in Enumerable.Range(0, choices) select (int[])[.. rest, last];

    /// <summary>The least of a convex quadratic over a box and limits on linear functions; +∞ if there is no such point.</summary>
    public static double Minimum(
        (double Lower, double Upper)[] box, Func<double[], double> cost, params (Func<double[], double> Value, double Lower, double Upper)[] limits)
    {
        var all = Enumerable.Range(0, box.Length).ToArray();
        double[] At(params int[] ones) => [.. all.Select(i => (double)ones.Count(one => one == i))];

        var matrix = SquareMatrix.Of(box.Length, (i, j) => (cost(At(i, j)) - cost(At(i)) - cost(At(j)) + cost(At())) / 2);
        var linear = SparseVector.Of(all.Select(i => (i, cost(At(i)) - cost(At()) - matrix[i, i])));
        var rows =
            from limit in limits
            let constant = limit.Value(At())
            select new LinearRow(
                "", SparseVector.Of(all.Select(i => (i, limit.Value(At(i)) - constant))), limit.Lower - constant, limit.Upper - constant);
        return Enumeration.Optimum(new(
            [.. box.Select(side => new Problems.Variable("", VariableKind.Continuous, side.Lower, side.Upper))],
            new(cost(At()), linear, [new DenseTerm(all, matrix)]),
            [.. rows]));
    }

    public static double Dot(IEnumerable<double> left, IEnumerable<double> right) => left.Zip(right, (a, b) => a * b).Sum();

    public static double Form(double[,] matrix, double[] x) => x.Select((a, i) => a * x.Select((b, j) => matrix[i, j] * b).Sum()).Sum();
}
