using static OnOffQp.Kernels.Arithmetic;

namespace OnOffQp.Kernels.Formulas;

/// <summary>Every inequality of every relaxation. Each variable gets <see cref="Natural"/>; the other sets come on top of that.</summary>
internal static class RelaxedSets
{
    public static RelaxedSet Natural(in Pair pair) => new(
        "The bounds when on, tied to the switch.",
        [
            ("x ≥ lo·z", Affine.X1 - (pair.Lower1 * Affine.Z1)),
            ("x ≤ hi·z", (pair.Upper1 * Affine.Z1) - Affine.X1),
        ],
        []);

    public static RelaxedSet Perspective(in Pair pair) => new(
        "The perspective: d·x² costs t.",
        [],
        [("t·z ≥ d·x²", new(Affine.T1, Affine.Z1, Named("rootOfWeight", Sqrt(pair.Cost.B11)) * Affine.X1))]);

    public static RelaxedSet SharedSwitch(in Pair pair)
    {
        var (l11, l21, l22) = Cholesky(pair);
        return new(
            "A pair on one switch, with B = LL' and y = L'x: x'Bx costs t1 + t2.",
            [],
            [
                ("t1·z ≥ y1²", new(Affine.T1, Affine.Z1, (l11 * Affine.X1) + (l21 * Affine.X2))),
                ("t2·z ≥ y2²", new(Affine.T2, Affine.Z1, l22 * Affine.X2)),
            ]);
    }

    /// <summary>The paper's cones multiplied through by L, so that a singular block needs no inverse. Neither variable may be negative.</summary>
    public static RelaxedSet Conic(in Pair pair)
    {
        var (l11, l21, l22) = Cholesky(pair);
        var (kappa, nu) = Lifting(l11, l21, pair);
        var y1 = Named("y1", (l11 * Affine.X1) + (l21 * Affine.X2));
        return new(
            "T(S) of Jeon, Linderoth and Miller, with B = LL' and y = L'x: x'Bx costs t1 + t2.",
            [],
            [
                ("(8a)    t1 ≥ y1²", new(Affine.T1, Affine.One, y1)),
                ("Ineq 1  t2·z2 ≥ y2²", new(Affine.T2, Affine.Z2, l22 * Affine.X2)),
                ("Ineq 2  (κ·z1 + t1)·z2 ≥ (L21·x2)²", new((kappa * Affine.Z1) + Affine.T1, Affine.Z2, l21 * Affine.X2)),
                ("Ineq 3  (ν·z2 + t1)·z1 ≥ (L11·x1)²", new((nu * Affine.Z2) + Affine.T1, Affine.Z1, l11 * Affine.X1)),
                ("Ineq 4  t1·(z1 + z2) ≥ y1²", new(Affine.T1, Affine.Z1 + Affine.Z2, y1)),
            ]);
    }

    public static RelaxedSet Hull(in Pair pair)
    {
        var (l11, l21, l22) = Cholesky(pair);
        var (only1, only2) = (Named("only1", Affine.Z1 - Affine.Both), Named("only2", Affine.Z2 - Affine.Both));
        var (rest1, rest2) = (Named("rest1", Affine.X1 - Affine.P1), Named("rest2", Affine.X2 - Affine.P2));
        return new(
            "The convex hull, with B = LL', λ the share of \"both on\" and p its part of x: x'Bx costs t1 + t2 + t3 + t4.",
            [
                ("λ ≥ 0", Affine.Both),
                ("λ ≥ z1 + z2 − 1", Affine.One - Affine.Z1 - only2),
                ("λ ≤ z1", only1),
                ("λ ≤ z2", only2),
                ("p1 ≥ lo1·λ", Affine.P1 - (pair.Lower1 * Affine.Both)),
                ("p1 ≤ hi1·λ", (pair.Upper1 * Affine.Both) - Affine.P1),
                ("p2 ≥ lo2·λ", Affine.P2 - (pair.Lower2 * Affine.Both)),
                ("p2 ≤ hi2·λ", (pair.Upper2 * Affine.Both) - Affine.P2),
                ("x1 − p1 ≥ lo1·(z1 − λ)", rest1 - (pair.Lower1 * only1)),
                ("x1 − p1 ≤ hi1·(z1 − λ)", (pair.Upper1 * only1) - rest1),
                ("x2 − p2 ≥ lo2·(z2 − λ)", rest2 - (pair.Lower2 * only2)),
                ("x2 − p2 ≤ hi2·(z2 − λ)", (pair.Upper2 * only2) - rest2),
            ],
            [
                ("t1·(z1 − λ) ≥ B11·(x1 − p1)²", new(Affine.T1, only1, l11 * rest1)),
                ("t2·(z2 − λ) ≥ B22·(x2 − p2)²", new(Affine.T2, only2, Named("rootOfB22", Sqrt(Max(pair.Cost.B22, 0))) * rest2)),
                ("t3·λ ≥ (L11·p1 + L21·p2)²", new(Affine.T3, Affine.Both, (l11 * Affine.P1) + (l21 * Affine.P2))),
                ("t4·λ ≥ (L22·p2)²", new(Affine.T4, Affine.Both, l22 * Affine.P2)),
            ]);
    }

    /// <summary>B = LL'. Rounding leaves a singular B a little off, so L21 is clamped to what B22 allows, and a tiny L22 is 0.</summary>
    public static (Real L11, Real L21, Real L22) Cholesky(in Pair pair)
    {
        var l11 = Named("l11", Sqrt(Max(pair.Cost.B11, 0)));
        var limit = Named("rootOfB22", Sqrt(Max(pair.Cost.B22, 0)));
        var l21 = Named("l21", IfPositive(l11, Min(Max(pair.Cost.B12 / l11, -limit), limit)));
        var pivot = Named("pivot", pair.Cost.B22 - (l21 * l21));
        return (l11, l21, Named("l22", IfPositive(pivot - (1e-14 * pair.Cost.B22), Sqrt(pivot))));
    }

    /// <summary>
    /// κ and ν, the largest (L21·x2)² − y1² and (L11·x1)² − y1² over the box. The paper's three cases are L21 ≥ 0, and otherwise
    /// which of the two reaches is the smaller. Each is infinite, or not a number, if it needs an upper bound that is absent.
    /// </summary>
    public static (Real Kappa, Real Nu) Lifting(Real l11, Real l21, in Pair pair)
    {
        var (reach1, reach2) = (Named("reach1", l11 * pair.Upper1), Named("reach2", -l21 * pair.Upper2));
        var meet = Named("meet", Min(reach1, reach2));
        return (Named("kappa", IfPositive(-l21, meet * ((2 * reach2) - meet))), Named("nu", IfPositive(-l21, meet * ((2 * reach1) - meet))));
    }
}
