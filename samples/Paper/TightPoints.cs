using static OnOffQp.Paper.Entry;
using static OnOffQp.Paper.SetClass;

namespace OnOffQp.Paper;

/// <summary>
/// Table 3: the extreme points of conv(S) at which each inequality is tight. The families have z = (1, 1), (1, 0), (0, 1) and (0, 0).
/// With both on, Ineq 2 and 3 are tight just where their lifting problems have their maxima. The printed columns are read in reverse order.
/// </summary>
internal static class TightPoints
{
    private static readonly Entry BetaIsZero = new("(37)", p => p.Beta == 0);

    private static readonly EntryRow[] Rows =
    [
        Row(1, [A, B, C], Always, Always, Always),
        Row(2, [A], new("x1 = 0", p => p.X1 == 0), new("(38)", p => p.X1 == 0 || Same(p.W, p.A12 * p.Beta)), BetaIsZero),
        Row(2, [B], At("x = (q, 1)", q => (q, 1)), new("(39)", p => Same(p.Alpha, 0) && Same(p.Beta, 1 / p.A22)), BetaIsZero),
        Row(2, [C], At("x = (1, 1)", _ => (1, 1)), new("(40)", p => Same((2 * p.Q) - 1 + (p.W * p.W), p.A12 * p.A12)), BetaIsZero),
        Row(3, [A], new("x2 = 0", p => p.X2 == 0), BetaIsZero, Always),
        Row(3, [B], At("x = (1, 1)", _ => (1, 1)), new("(41)", p => Same((p.Q * (2 - p.Q)) + (p.W * p.W), p.X1 * p.X1)), Always),
        Row(3, [C], At("x = (1, 1/q)", q => (1, 1 / q)), new("(42)", p => Same(p.Alpha, 0) && Same(p.Beta, 1 / p.A12)), Always),
        Row(4, [A, B, C], new("w = 0", p => Same(p.W, 0)), Never, Always),
    ];

    public static EntryTable Check(Random random, int samples) =>
        EntryTable.Check("Table 3. Extreme points of conv(S) that are tight", ["(13)", "(14)", "(15)", "(16)"], Rows, (set, inequality, family) =>
        {
            var (z1, z2) = (family < 2 ? 1 : 0, family % 2 == 0 ? 1 : 0);
            var (x1, x2) = (z1 * Coordinate(set.Q), z2 * Coordinate(1 / set.Q));
            var (left, right) = SetS.Sides(set.Surfaces[inequality - 1], set.Point(x1, x2, z1, z2));
            return (new(set, x1, x2), Same(left, right));

            // Tight points have measure zero, so a coordinate is an end, the value at which w can vanish, or a point of a grid.
            double Coordinate(double special) => random.Next(4) switch
            {
                0 => random.Next(2),
                1 => Math.Clamp(special, 0, 1),
                _ => random.Next(65) / 64.0,
            };
        }, random, samples);

    private static EntryRow Row(int inequality, SetClass[] classes, Entry bothOn, Entry printedBothOn, Entry printedFirstOn) =>
        new(inequality, classes, [bothOn, Always, Always, Always], [printedBothOn, printedFirstOn, Always, Always]);

    private static Entry At(string text, Func<double, (double X1, double X2)> place) =>
        new(text, p => Same(p.X1, place(p.Q).X1) && Same(p.X2, place(p.Q).X2));

    private static bool Same(double left, double right) => Math.Abs(left - right) <= 1e-12 * (1 + Math.Abs(right));
}
