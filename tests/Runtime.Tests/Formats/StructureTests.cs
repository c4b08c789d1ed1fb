using System.Globalization;
using OnOffQp.Problems;
using static OnOffQp.Tests.Files.FileText;

namespace OnOffQp.Tests.Files;

public class StructureTests
{
    [Theory]
    [InlineData("x - 5 z <= 0 | 2 z - x <= 0", "", "x in [2, 5] if z; z binary")]
    [InlineData("-2 x + 10 z >= 0 | x + 3 z >= 0", "x free", "x in [-3, 5] if z; z binary")]
    [InlineData("x + 5 z >= 0", "-inf <= x <= 0", "x in [-5, 0] if z; z binary")]
    [InlineData("x - 4 z = 0", "", "x in [4, 4] if z; z binary")]
    [InlineData("z = 0 -> x = 0 | z = 1 -> x >= 1", "x free", "x in [1, inf] if z; z binary")]
    [InlineData("x - 5 z <= 0 | y - 6 z <= 0", "", "x in [0, 5] if z; z binary; y in [0, 6] if z")]
    [InlineData("x + 2 y - 6 z <= 0", "", "-inf <= +1x -6z +2y <= 0; x in [0, 6] if z; z binary; y in [0, 3] if z")]
    [InlineData("x - 5 z <= 0", "x >= -1", "-inf <= +1x -5z <= 0; x in [-1, inf]; z binary")]
    [InlineData("x - 5 z <= 1", "", "-inf <= +1x -5z <= 1; z binary")]
    [InlineData("x + 5 z <= 5 | y - z <= 0", "", "1 <= +1z +1not z <= 1; x in [0, 5] if not z; z binary; y in [0, 1] if z; not z binary")]
    public void Switches_are_found_where_they_are_and_nowhere_else(string rows, string bounds, string expected) =>
        Assert.Equal($"min +1x +1z; {expected}", Describe(Lp($"min | x + z | st | {rows} | bounds | {bounds} | bin | z").Problem));

    [Fact]
    public void A_complemented_switch_is_turned_round_and_back()
    {
        var model = Lp("min | x + 3 z | st | x + 5 z <= 5 | z + w >= 1 | bin | z w");
        Assert.Equal("min +1x -3z +3; 0 <= -1z +1w <= inf; x in [0, 5] if z; z binary; w binary", Describe(model.Problem));
        Assert.Equal([("x", 2), ("z", 0), ("w", 1)], model.FileValues([2, 1, 1]));
    }

    [Theory]
    [InlineData("min | t | st | t - x - [ x^2 ] >= 1", "min +1x +1x*x +1")]
    [InlineData("min | 2 t | st | [ x^2 ] - x - 4 t = 0 | bounds | t free", "min -0.5x +0.5x*x")]
    [InlineData("max | t | st | t + [ x^2 ] <= 3 | bounds | t free", "max, so min +1x*x -3")]
    [InlineData("min | t + s | st | [ x^2 ] - t <= 0 | [ y^2 ] - 2 y - s <= -1", "min -2y +1x*x +1y*y +1")]
    [InlineData("min | v | st | v - t - x = 0 | t - [ x^2 ] >= 0", "min +1x +1x*x")]
    [InlineData("min | t | st | [ x^2 ] - x - t <= 0", "min +1t; -1t -1x +1x*x <= 0")]
    [InlineData("min | t | st | [ x^2 ] - t <= 0 | bounds | t <= 4", "min +1t; -1t +1x*x <= 0; t in [0, 4]")]
    [InlineData("min | - t | st | [ x^2 ] - t <= 0 | bounds | t free", "min -1t; -1t +1x*x <= 0; t in [-inf, inf]")]
    public void An_epigraph_becomes_the_objective_unless_its_variable_does_more(string text, string expected) =>
        Assert.Equal(expected, Describe(Lp(text).Problem));

    [Fact]
    public void Variables_that_left_are_reported_and_helpers_are_not()
    {
        var model = Lp("min | t | st | [ y^2 ] - t <= 0 | y - x - 2 w = 1 | bounds | y free | 1 <= x <= 2 | semi | x");
        Assert.Equal("min +2x +4w +1x*x +4x*w +4w*w +1; x in [1, 2] if switch of x; switch of x binary", Describe(model.Problem.Expanded()));
        Assert.Equal([("t", 81), ("y", 9), ("x", 2), ("w", 3)], model.FileValues([2, 3, 1]));
    }

    [Fact]
    public void Each_component_gets_the_term_that_suits_it()
    {
        var terms = Lp("min | [ a^2 + b^2 + c^2 + b*c + d^2 + e^2 + f^2 + d*e + e*f + g^2 ]").Problem.Objective.Terms;
        Assert.Equal([0, 6], Assert.Single(terms.OfType<DiagonalTerm>()).Weights.Indices);
        Assert.Equal([3, 4, 5], Assert.Single(terms.OfType<DenseTerm>()).Variables);
        Assert.Equal(1, Assert.Single(Assert.Single(terms.OfType<PairsTerm>()).Pairs).First);
    }

    [Theory]
    [InlineData(3.0, -1.0, 0.0, true)]
    [InlineData(6.5, -4.0, 1.0, true)]
    [InlineData(6.0, -4.0, 1.0, false)]
    public void A_large_banded_form_stays_sparse(double diagonal, double next, double second, bool hasDiagonalPart)
    {
        const int Size = 3000;
        var objective = Lp(Band(Size, diagonal, next, second)).Problem.Objective;
        var random = new Random(1);
        var x = Enumerable.Range(0, Size).Select(_ => random.NextDouble()).ToArray();
        var expected = x.Select((value, i) =>
            value * ((diagonal * value) + (2 * next * x.ElementAtOrDefault(i + 1)) + (2 * second * x.ElementAtOrDefault(i + 2))));
        Assert.Equal(1, objective.Evaluate(x) / expected.Sum(), 1e-9);
        Assert.InRange(Assert.Single(objective.Terms.OfType<SquaresTerm>()).Rows.Sum(row => row.Count), Size, 5 * Size);
        Assert.Equal(hasDiagonalPart, objective.Terms.Any(term => term is DiagonalTerm));
    }

    [Fact]
    public void A_large_form_that_is_not_convex_is_refused() =>
        Assert.Contains("not convex", Assert.Throws<ModelException>(() => Lp(Band(3000, 5.9, -4, 1))).Message, StringComparison.Ordinal);

    private static string Band(int size, params double[] bands)
    {
        var terms =
            from i in Enumerable.Range(0, size)
            from band in bands.Index()
            where i + band.Index < size
            select string.Create(CultureInfo.InvariantCulture, $"+ {band.Item * (band.Index == 0 ? 1 : 2)} x{i} * x{i + band.Index}");
        return $"min | [ {string.Join('\n', terms)} ]";
    }
}
