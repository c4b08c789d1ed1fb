using System.Numerics;
using OnOffQp.Kernels;

namespace OnOffQp.Tests.Kernels;

public class PriceTests
{
    [Fact]
    public void A_single_is_priced_at_its_minimum()
    {
        var random = new Random(1);
        var count = 100 * Vector<double>.Count;
        var bounds = Enumerable.Range(0, count).Select(_ => PieceChecks.RandomBounds(random, signed: true)).ToArray();
        var weights = Array.ConvertAll(bounds, box => double.IsFinite(box.Upper - box.Lower) && random.Next(4) == 0 ? 0 : random.Between(0.5, 3));
        var slopes = Array.ConvertAll(bounds, _ => random.OneOf(0, random.Between(-5, 5), random.Between(-5, 5)));
        var (points, prices) = (new double[count], new double[count]);

        BlockKernel.General.PriceSingles(
            weights,
            Array.ConvertAll(weights, weight => Math.Min(0.5 / weight, 1e200)),
            Array.ConvertAll(bounds, box => box.Lower),
            Array.ConvertAll(bounds, box => box.Upper),
            slopes,
            points,
            prices);

        for (var i = 0; i < count; i++)
        {
            double Cost(double v) => (weights[i] * v * v) + (slopes[i] * v);
            Assert.InRange(points[i], bounds[i].Lower, bounds[i].Upper);
            Assert.Equal(Cost(points[i]), prices[i], 1e-12);
            Assert.Equal(Least(Cost, bounds[i].Lower, bounds[i].Upper), prices[i], 1e-9);
        }
    }

    [Fact]
    public void A_pair_is_priced_at_its_minimum_even_if_singular()
    {
        var random = new Random(2);
        var singular = 0;
        for (var trial = 0; trial < 1500; trial++)
        {
            var pair = PieceChecks.RandomPair(random, signed: true);
            var (b, lower1, upper1, lower2, upper2) = pair;
            var isSingular = b.Determinant < 0.05;
            if (b.B11 == 0 || b.B22 == 0 || (isSingular && !double.IsFinite(upper1 + upper2 - lower1 - lower2)))
                continue;

            // Half the time the slopes lie in the range of B, where a singular block has a whole line of minima.
            var (u1, u2) = (random.Between(-3, 3), random.Between(-3, 3));
            double[] slopes = random.Next(2) == 0 ? [u1, u2] : [(b.B11 * u1) + (b.B12 * u2), (b.B12 * u1) + (b.B22 * u2)];
            var (point, price) = (new double[2], new double[1]);
            BlockKernel.General.PricePairs([pair], slopes, point, price);

            double Cost(double v1, double v2) => b.Evaluate(v1, v2) + (slopes[0] * v1) + (slopes[1] * v2);
            Assert.InRange(point[0], lower1, upper1);
            Assert.InRange(point[1], lower2, upper2);
            Assert.Equal(Cost(point[0], point[1]), price[0], 1e-8);
            Assert.Equal(Least(v1 => Least(v2 => Cost(v1, v2), lower2, upper2), lower1, upper1), price[0], 1e-7);
            singular += isSingular ? 1 : 0;
        }

        Assert.True(singular > 100);
    }

    /// <summary>The minimum of a convex function, by ternary search.</summary>
    private static double Least(Func<double, double> cost, double lower, double upper)
    {
        (lower, upper) = (Math.Max(lower, -1e4), Math.Min(upper, 1e4));
        while (upper - lower > 1e-11)
        {
            var (left, right) = (double.Lerp(lower, upper, 0.45), double.Lerp(lower, upper, 0.55));
            (lower, upper) = cost(left) < cost(right) ? (lower, right) : (left, upper);
        }

        return cost(lower);
    }
}
