using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics;

/// <summary>What a verdict may overlook. Each is a share of the terms at hand, so none depends on a guess of scale.</summary>
internal static class Tolerances
{
    /// <summary>A few roundings: a sum this small beside its terms may as well be 0.</summary>
    public const double Rounding = 1e-15;

    /// <summary>A slope this small beside its terms is 0 in a problem whose numbers differ from the given ones in their last two digits.</summary>
    public const double Slope = 1e-14;

    /// <summary>
    /// Far out along a flat direction every slope is small beside its terms. So the slopes that are taken as 0 may do no more than this share
    /// of the work at the point, which is Σ |slope·x| for them, and x'Qx plus the linear terms in all.
    /// </summary>
    public const double SlopeWork = 1e-13;

    /// <summary>The most by which a solution may miss a row, so that three times 0.3333333333 reaches 1.</summary>
    public const double Row = 1e-9;

    /// <summary>a − b as it was likely meant: 1000000.3 − 1000000 is 0.3, though in doubles it is off in the tenth digit.</summary>
    public static double Difference(double a, double b)
    {
        var (difference, size) = (a - b, Math.Max(Math.Abs(a), Math.Abs(b)));
        if (!(Math.Abs(difference) < size / 10) || size is < 1 or > 1e14)
            return difference;

        var decimals = Math.Round(difference, 14 - (int)Math.Log10(size));
        return Math.Abs(decimals - difference) <= Rounding * size / 4 ? decimals : difference;
    }

    /// <summary>a − b, or 0 if that is only the rounding of a few steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Net(double a, double b) => Math.Abs(a - b) <= Slope * double.MinNative(Math.Abs(a), Math.Abs(b)) ? 0 : a - b;
}
