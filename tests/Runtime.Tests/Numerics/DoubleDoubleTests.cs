using System.Numerics;
using OnOffQp.Numerics;

namespace OnOffQp.Tests.Numerics;

public class DoubleDoubleTests
{
    [Fact]
    public void Products_and_sums_of_long_integers_are_exact() => Assert.All(Enumerable.Range(0, 200), seed =>
    {
        var random = new Random(seed);
        var (a, b, c) = (random.NextInt64(1L << 50), random.NextInt64(1L << 50), random.NextInt64(1L << 50));
        var sum = DoubleDouble.Product(a, b) - (DoubleDouble.Product(b, c) * 2.0);
        Assert.Equal(((BigInteger)a * b) - ((BigInteger)b * c * 2), (BigInteger)sum.Value + (BigInteger)sum.Tail);
    });

    [Fact]
    public void Quotients_and_roots_have_thirty_digits() => Assert.All(Enumerable.Range(1, 200), k =>
    {
        var (third, root) = ((DoubleDouble)k / 7.0, DoubleDouble.Sqrt(k));
        Assert.InRange(((third * 7.0) - k).Value / k, -1e-30, 1e-30);
        Assert.InRange(((root * root) - k).Value / k, -1e-30, 1e-30);
    });
}
