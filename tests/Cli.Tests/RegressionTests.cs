using System.Globalization;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using static OnOffQp.Tests.Cli.PlainTables;

namespace OnOffQp.Tests.Cli;

/// <summary>The ridge, signs and cross-validation, on tables where y is 3·x0 − 2·x1 and noise.</summary>
public sealed class RegressionTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(40, 8)]
    [InlineData(12, 30)]
    public void A_ridge_agrees_with_the_normal_equations(int rows, int count)
    {
        var (columns, y) = Seeded(rows, count);
        var run = Run(columns, y, "--size 2 --ridge 0.3");
        var (coefficients, loss) = Choices(count, 2).Select(chosen => Ridge([.. chosen.Select(k => columns[k])], y, 0.3)).MinBy(fit => fit.Loss);
        Assert.Equal(1, run.Objective / loss, 1e-9);
        Assert.Equal(coefficients, run.Values.Values, (a, b) => Math.Abs(a - b) < 1e-8);
    }

    [Fact]
    public void A_ridge_allows_thousands_of_columns()
    {
        var (columns, y) = Seeded(60, 2100);
        Run(columns, y, "--size 2").AssertRefused("over 2000", "--ridge");
        var run = Run(columns, y, "--size 2 --ridge 0.5");
        Assert.Equal("optimal", run.Status);
        Assert.Equal(1, run.Objective / Ridge(columns[..2], y, 0.5).Loss, 1e-9);
    }

    /// <summary>The optimum is the free fit of its own support, so it is the best of the free fits that have the right signs.</summary>
    [Theory]
    [InlineData("--positive all", "++++++")]
    [InlineData("--negative x0,x3", "-  -  ")]
    [InlineData("--negative all --positive x1", "-+----")]
    public void Signs_agree_with_enumeration(string flags, string signs)
    {
        var (columns, y) = Seeded(30, 6);
        bool Obeys(int[] chosen, Vector<double> fitted) => chosen.Index().All(term => signs[term.Item] != (fitted[term.Index + 1] > 0 ? '-' : '+'));
        var fits = Enumerable.Range(0, 4).SelectMany(size => Choices(6, size))
            .Select(chosen => (chosen, Fit: Fit(chosen.Select(k => columns[k]), y)));
        var least = fits.Where(one => Obeys(one.chosen, one.Fit.Coefficients)).Min(one => one.Fit.Rss);
        Assert.Equal(1, Run(columns, y, $"--size 3 {flags}").Objective / least, 1e-7);
    }

    [Fact]
    public void Leaving_out_one_row_at_a_time_agrees_with_enumeration()
    {
        var (columns, y) = Seeded(14, 5);
        double Error(int size, int row)
        {
            double[] Without(double[] values) => [.. values[..row], .. values[(row + 1)..]];
            var (chosen, (fitted, _)) = Choices(5, size).Select(chosen => (chosen, Fit: Fit(chosen.Select(k => Without(columns[k])), Without(y))))
                .MinBy(one => one.Fit.Rss);
            return Math.Pow(y[row] - fitted[0] - chosen.Select((k, term) => fitted[term + 1] * columns[k][row]).Sum(), 2);
        }

        var expected = Enumerable.Range(1, 4).Select(size => Enumerable.Range(0, 14).Average(row => Error(size, row))).ToList();
        var run = Run(columns, y, "--size 4 --folds 14");
        Assert.Equal(expected, run.Json["sizes"]!.AsArray().Select(one => (double)one!["cv-error"]!), (a, b) => Math.Abs(a - b) < 1e-8 * a);
        Assert.Equal(expected.IndexOf(expected.Min()) + 1, (int)run.Json["size"]!);
        Assert.Equal((int)run.Json["size"]!, run.Values.Count);
    }

    [Theory]
    [InlineData("--folds 11", "only 10 rows")]
    [InlineData("--seed 3", "needs --folds")]
    [InlineData("--positive x1 --negative x1", "both")]
    public void Flags_that_make_no_sense_are_refused(string flags, string message)
    {
        var (columns, y) = Seeded(10, 3);
        Run(columns, y, $"--size 2 {flags}").AssertRefused(message);
    }

    private static (double[][] Columns, double[] Y) Seeded(int rows, int count)
    {
        var normal = new Normal(new Random(7));
        double[][] columns =
            [.. Enumerable.Range(0, count).Select(k => normal.Samples().Take(rows).Select(value => value * (1 + (k % 3))).ToArray())];
        return (columns, [.. columns[0].Zip(columns[1], (first, second) => (3 * first) - (2 * second) + normal.Sample())]);
    }

    /// <summary>With centred columns, the penalty on a standardised coefficient is that share of its column's sum of squares.</summary>
    private static (Vector<double> Coefficients, double Loss) Ridge(double[][] columns, double[] response, double ridge)
    {
        static Vector<double> Centred(double[] values) => CreateVector.Dense(values) - values.Average();
        var (x, y) = (CreateMatrix.DenseOfColumnVectors(columns.Select(Centred)), Centred(response));
        var gram = x.TransposeThisAndMultiply(x);
        var coefficients = (gram + CreateMatrix.DenseOfDiagonalVector(ridge * gram.Diagonal())).Solve(y * x);
        return (coefficients, (y * y) - (y * x * coefficients));
    }

    private ToolRun Run(double[][] columns, double[] y, string flags)
    {
        var header = string.Join(',', [.. columns.Select((_, k) => $"x{k}"), "y"]);
        var rows = y.Select((_, row) => string.Join(',', columns.Append(y).Select(column => column[row].ToString(CultureInfo.InvariantCulture))));
        return ToolRun.Of("subset", scratch.Write("t.csv", string.Join('\n', rows.Prepend(header))), $"--response y --json {flags}");
    }
}
