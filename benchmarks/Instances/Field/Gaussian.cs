namespace OnOffQp.Benchmarks.Field;

/// <summary>Standard normal draws, by Box and Muller. The reference values rest on the order in which each generator draws.</summary>
internal static class Gaussian
{
    public static double Normal(this Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    public static double[] Normals(this Random random, int count) => [.. Enumerable.Range(0, count).Select(_ => random.Normal())];
}
