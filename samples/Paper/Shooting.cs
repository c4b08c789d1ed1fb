using OnOffQp.Kernels;
using OnOffQp.Kernels.Formulas;

namespace OnOffQp.Paper;

/// <summary>Table 4: which surfaces of T(S) are tight where random rays from a central point leave it.</summary>
internal static class Shooting
{
    private const double Tight = 1e-6;

    private static readonly ((int A11, int A12, int A22) Set, int[] Counts)[] Printed =
    [
        ((5, -9, 6), [841, 2, 7, 0, 156]),
        ((9, -9, 4), [565, 38, 0, 0, 408]),
        ((7, 5, 5), [623, 0, 0, 315, 390]),
        ((8, 2, 9), [687, 0, 0, 5, 347]),
        ((3, 5, 1), [254, 1, 0, 0, 745]),
        ((5, 4, 1), [172, 0, 2, 3, 827]),
        ((5, -9, 3), [668, 10, 0, 0, 325]),
        ((3, 3, 9), [954, 0, 0, 0, 62]),
        ((1, 2, 8), [963, 0, 0, 0, 53]),
        ((8, 2, 6), [452, 0, 0, 21, 564]),
    ];

    public static Table Report(Random random, int rays) => new(
        $"Table 4. Rays per 1,000 at whose exit each inequality is tight, from {rays:N0} a set (printed in brackets)",
        ["(a11, a12, a22)", "Ineq 1", "Ineq 2", "Ineq 3", "Ineq 4", "R(S)"],
        [.. Printed.Select(row => Row(row.Set, row.Counts, random, rays))]);

    private static string[] Row((int A11, int A12, int A22) a, int[] printed, Random random, int rays)
    {
        var set = new SetS(a.A11, a.A12, a.A22);
        var (centre, counts) = (Centre(set), new int[5]);
        for (var ray = 0; ray < rays; ray++)
        {
            var exit = Exit(set, centre, set.Direction(Normal(), Normal(), -Math.Abs(Normal()), -Math.Abs(Normal()), Normal(), Normal()));

            // The paper's Ineq 3 is a11² times the kernel's.
            for (var k = 0; k < 4; k++)
                counts[k] += Slack(set.Surfaces[k], exit) * (k == 2 ? set.A11 * set.A11 : 1) < Tight ? 1 : 0;
            counts[4] += SetS.Rows.Any(row => row.Dot(exit) < Tight) || set.Squares.Any(cone => Slack(cone, exit) < Tight) ? 1 : 0;
        }

        return [$"{a}", .. counts.Zip(printed, (count, inPrint) => $"{1000.0 * count / rays:F0} ({inPrint})")];

        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
    }

    /// <summary>The mean of the nine points at which each x is 0 or, if its switch is on, 1.</summary>
    private static Affine Centre(SetS set)
    {
        (int X, int Z)[] states = [(0, 0), (0, 1), (1, 1)];
        var corners = states.SelectMany(_ => states, (first, second) => set.Point(first.X, second.X, first.Z, second.Z));
        return 1.0 / 9 * corners.Aggregate((sum, corner) => sum + corner);
    }

    /// <summary>Solves (43) by bisection, which is exact to rounding because T(S) is convex.</summary>
    private static Affine Exit(SetS set, Affine centre, Affine direction)
    {
        Cone[] cones = [.. set.Squares, .. set.Surfaces];
        var (inside, outside) = (0.0, 1e3);
        while (outside - inside > 1e-13 * outside)
        {
            var middle = 0.5 * (inside + outside);
            var point = centre + (middle * direction);
            var isInside = SetS.Rows.All(row => row.Dot(point) >= 0) && cones.All(cone => Slack(cone, point) >= 0);
            (inside, outside) = isInside ? (middle, outside) : (inside, middle);
        }

        return centre + (inside * direction);
    }

    private static double Slack(Cone cone, Affine point) => SetS.Sides(cone, point).Left - SetS.Sides(cone, point).Right;
}
