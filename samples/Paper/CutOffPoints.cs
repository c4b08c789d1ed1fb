using static OnOffQp.Paper.Entry;
using static OnOffQp.Paper.SetClass;

namespace OnOffQp.Paper;

/// <summary>
/// Table 2: the fractional extreme points of R(S) that each inequality cuts off. Each condition comes from putting t1 = w² and the family's z
/// into (k·z1 + t1)·z2 ≥ q²·x2² or (ν·z2 + t1)·z1 ≥ x1². The families have z = (1, x2), (x1, 1) and (x1, x2).
/// </summary>
internal static class CutOffPoints
{
    private static readonly Entry Second = new("w² < q²·x2", p => Square(p.W) < Square(p.Q) * p.X2);
    private static readonly Entry Third = new("w² < x1", p => Square(p.W) < p.X1);

    private static readonly EntryRow[] Rows =
    [
        new(1, [A, B, C], [Always, Never, Always], [Always, Never, Always]),
        new(2, [A], [Second, Never, Second], [Printed(24), Never, Printed(24)]),
        new(
            2,
            [B],
            [
                Never,
                new("q² + x1 < 2q·x2", p => Square(p.Q) + p.X1 < 2 * p.Q * p.X2),
                new("q²·x1 + w² < q²·x2", p => (Square(p.Q) * p.X1) + Square(p.W) < Square(p.Q) * p.X2),
            ],
            [Never, Printed(25), Printed(26)]),
        new(
            2,
            [C],
            [
                new("2q − 1 + w² < q²·x2", p => (2 * p.Q) - 1 + Square(p.W) < Square(p.Q) * p.X2),
                new("2q − 1 + x1 < 2q·x2", p => (2 * p.Q) - 1 + p.X1 < 2 * p.Q * p.X2),
                new("(2q − 1)·x1 + w² < q²·x2", p => (((2 * p.Q) - 1) * p.X1) + Square(p.W) < Square(p.Q) * p.X2),
            ],
            [Printed(27), Printed(28), Printed(29)]),
        new(3, [A], [Never, Third, Third], [Never, Printed(30), Printed(30)]),
        new(
            3,
            [B],
            [
                new("2 − q + q·x2 < 2·x1", p => 2 - p.Q + (p.Q * p.X2) < 2 * p.X1),
                new("2q − q² + w² < x1", p => (p.Q * (2 - p.Q)) + Square(p.W) < p.X1),
                new("(2q − q²)·x2 + w² < x1", p => (p.Q * (2 - p.Q) * p.X2) + Square(p.W) < p.X1),
            ],
            [Printed(31), Never, Printed(32)]),
        new(
            3,
            [C],
            [new("1 + q²·x2 < 2q·x1", p => 1 + (Square(p.Q) * p.X2) < 2 * p.Q * p.X1), Never, new("x2 + w² < x1", p => p.X2 + Square(p.W) < p.X1)],
            [Printed(33), Printed(34), Printed(35)]),
        new(4, [A, B, C], [Never, Never, new("x1 + x2 < 1", p => p.X1 + p.X2 < 1)], [Never, Never, Printed(36)]),
    ];

    public static EntryTable Check(Random random, int samples) =>
        EntryTable.Check("Table 2. Extreme points of R(S) that are cut off", ["(10)", "(11)", "(12)"], Rows, (set, inequality, family) =>
        {
            var (x1, x2) = (random.NextDouble(), random.NextDouble());
            var (left, right) = SetS.Sides(set.Surfaces[inequality - 1], set.Point(x1, x2, family == 0 ? 1 : x1, family == 1 ? 1 : x2));
            return (new(set, x1, x2), left < right * (1 - 1e-12));
        }, random, samples);

    private static double Square(double value) => value * value;

    private static Entry Printed(int number) => new($"({number})", spot => PrintedSide(number, spot) < 0);

    /// <summary>The left side of the paper's condition "… &lt; 0", as printed.</summary>
    private static double PrintedSide(int number, Spot p)
    {
        var (alpha2, beta, a11, a12, a22) = (Square(p.Alpha), p.Beta, p.A11, p.A12, p.A22);
        var (kappaB, kappaC) = (Square(a12 / (a11 * a22)), ((2 * a12) - a22) / (Square(a11) * a22));
        var (nuB, ratio2) = (((2 * a12 * a22) - Square(a12)) / Square(a22), Square(a12 / a11));
        return number switch
        {
            24 => (a22 * alpha2) - (ratio2 * beta),
            25 => (kappaB * p.X1) + alpha2 - (ratio2 * Square(beta)),
            26 => (kappaB * p.X1) + alpha2 - (ratio2 / a22 * Square(beta)),
            27 => kappaC + alpha2 - (kappaB * beta),
            28 => (kappaC * p.X1) + alpha2 - (ratio2 * Square(beta)),
            29 => (kappaC * p.X1) + alpha2 - (ratio2 / a22 * beta),
            30 => Square(p.W) - p.X1,
            31 => p.X2 + Square(p.W) - Square(p.X1),
            32 => Square(p.W) - p.X1 + p.X2,
            33 => (nuB * p.X2) + Square(p.W) - Square(p.X1),
            34 => nuB + Square(p.W) - p.X1,
            35 => (nuB * p.X2) + Square(p.W) - p.X1,
            _ => p.X1 + p.X2 - 1,
        };
    }
}
