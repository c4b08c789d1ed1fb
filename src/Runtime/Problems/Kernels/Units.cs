namespace OnOffQp.Kernels;

/// <summary>
/// How the solver's scaled copy of a literal pair relates to the pair that was compiled: the kernel's x is First or Second times the solver's,
/// and the solver's cost is Cost times the kernel's.
/// </summary>
internal readonly record struct Units(double First, double Second, double Cost)
{
    private const double Rounding = 1e-13;

    public static Units Same { get; } = new(1, 1, 1);

    /// <summary>The units in which <paramref name="pair"/> has every number that is known, or null if there are none.</summary>
    public static Units? Matching(in Pair known, in Pair pair)
    {
        var units = double.IsNaN(known.Cost.B11) ? Same : Estimate(known, pair);
        var (cost, lower1, upper1, lower2, upper2) = units.ToKernel(pair);
        var matches = Agree(known.Cost.B11, cost.B11) && Agree(known.Cost.B12, cost.B12) && Agree(known.Cost.B22, cost.B22)
            && Agree(known.Lower1, lower1) && Agree(known.Upper1, upper1) && Agree(known.Lower2, lower2) && Agree(known.Upper2, upper2);
        return matches ? units : null;
    }

    public Pair ToKernel(in Pair pair) => new(
        new(pair.Cost.B11 / (Cost * First * First), pair.Cost.B12 / (Cost * First * Second), pair.Cost.B22 / (Cost * Second * Second)),
        First * pair.Lower1,
        First * pair.Upper1,
        Second * pair.Lower2,
        Second * pair.Upper2);

    /// <summary>A function of the kernel's variables, times a factor, as a function of the solver's.</summary>
    public Affine ToSolver(Affine function, double factor = 1)
    {
        if (this == Same)
            return function;

        (function[Local.X1], function[Local.P1]) = (First * function[Local.X1], First * function[Local.P1]);
        (function[Local.X2], function[Local.P2]) = (Second * function[Local.X2], Second * function[Local.P2]);
        for (var part = Local.T1; part <= Local.T4; part++)
            function[part] /= Cost;
        return factor * function;
    }

    // A literal bound other than 0 gives a variable's unit, and its diagonal entry then gives the cost's. What stays open is free to choose.
    private static Units Estimate(in Pair known, in Pair pair)
    {
        var first = Ratio(known.Upper1, pair.Upper1) ?? Ratio(known.Lower1, pair.Lower1);
        var second = Ratio(known.Upper2, pair.Upper2) ?? Ratio(known.Lower2, pair.Lower2);
        var (diagonal1, diagonal2) = (Ratio(pair.Cost.B11, known.Cost.B11), Ratio(pair.Cost.B22, known.Cost.B22));
        var cost = (diagonal1 / (first * first)) ?? (diagonal2 / (second * second)) ?? 1;
        return new(first ?? Math.Sqrt((diagonal1 / cost) ?? 1), second ?? Math.Sqrt((diagonal2 / cost) ?? 1), cost);
    }

    private static double? Ratio(double top, double bottom) => top / bottom is > 0 and < double.PositiveInfinity and var ratio ? ratio : null;

    private static bool Agree(double known, double actual) => double.IsNaN(known) || known == actual || Math.Abs((actual / known) - 1) <= Rounding;
}
