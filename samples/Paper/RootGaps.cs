namespace OnOffQp.Paper;

/// <summary>For one family and size, the root gaps in percent: one array for each of <see cref="RootGaps.Bounds"/>, over the instances.</summary>
internal sealed record GapCell(Family Family, int Size, double[][] Gaps);

/// <summary>Tables 5 to 7: how far each root bound lies below the optimum.</summary>
internal static class RootGaps
{
    /// <summary>The paper's four bounds, and then ours.</summary>
    public static (string Name, Relaxation Relaxation, Split Split)[] Bounds { get; } =
    [
        ("natural", Relaxation.Natural, Split.Paper),
        ("perspective", Relaxation.Perspective, Split.Paper),
        ("conic", Relaxation.Conic, Split.Paper),
        ("hull", Relaxation.Hull, Split.Paper),
        ("best", Relaxation.Hull, Split.Best),
    ];

    public static IEnumerable<GapCell> Measure(Family family, int[] sizes, int instances, int seed, TextWriter progress)
    {
        foreach (var size in sizes)
        {
            // Each cell has its own stream of numbers, so a quick run sees the first instances of a full one.
            var random = new Random(unchecked((1000 * seed) + (100 * family.Table) + size));
            var gaps = new double[instances][];
            progress.Write($"Table {family.Table}, n = {size} ");
            for (var k = 0; k < instances; k++)
            {
                gaps[k] = GapsOf(family.Draw(size, random));
                progress.Write('.');
            }

            progress.WriteLine();
            yield return new(family, size, [.. Bounds.Select((_, bound) => Array.ConvertAll(gaps, instance => instance[bound]))]);
        }
    }

    public static Table Report(Family family, IEnumerable<GapCell> cells) => new(
        $"Table {family.Table}. Mean root gap in percent ± its standard error, {family.Name} (printed in brackets)",
        ["n", .. Bounds.Select(bound => bound.Name)],
        [.. cells.Where(cell => cell.Family == family).Select(Row)]);

    private static string[] Row(GapCell cell)
    {
        var printed = cell.Family.PrintedAt(cell.Size);
        return [$"{cell.Size}", .. cell.Gaps.Select((gaps, k) => Summary(gaps) + (k < printed.Length ? $" ({printed[k]:F2})" : ""))];
    }

    private static string Summary(double[] gaps)
    {
        var mean = gaps.Average();
        return $"{mean:F2} ± {Math.Sqrt(gaps.Sum(gap => Math.Pow(gap - mean, 2)) / (gaps.Length - 1) / gaps.Length):F1}";
    }

    private static double[] GapsOf(MinimumVariance model)
    {
        var optimum = model.Solve(new() { Gap = 1e-6 }) is { Status: SolveStatus.Optimal, Objective: { } value }
            ? value
            : throw new InvalidOperationException("An instance was not solved to optimality.");
        return Array.ConvertAll(Bounds, bound =>
        {
            var root = model.Solve(new() { Relaxation = bound.Relaxation, Split = bound.Split, RootOnly = true });
            return 100 * (1 - ((root.Bound ?? throw new InvalidOperationException($"The {bound.Name} root ended as {root.Status}.")) / optimum));
        });
    }
}
