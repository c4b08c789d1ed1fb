using OnOffQp.Problems;

namespace OnOffQp.Presolving;

/// <summary>The values that variables can take in a domain, whether on or off, and the tolerances with which rows are held against them.</summary>
internal static class Ranges
{
    /// <summary>A row may miss by this share of its terms, so that ten 0.1s reach 1.</summary>
    public const double RelativeTolerance = 1e-9;

    /// <summary>A row may miss by this much even if its terms vanish, since its limit may be what rounding left of a difference.</summary>
    private const double AbsoluteTolerance = 1e-13;

    /// <summary>A difference of this share of its terms is nothing but rounding.</summary>
    public const double Rounding = 1e-14;

    public static double Tolerance(double magnitude) => AbsoluteTolerance + (RelativeTolerance * magnitude);

    /// <summary>The greatest value of a variable if the direction is positive, and otherwise its least.</summary>
    public static double Extreme(this Domain domain, int variable, int switchIndex, double direction)
    {
        var bound = direction > 0 ? domain.Upper[variable] : domain.Lower[variable];
        return switchIndex == Variable.NoSwitch || domain.Lower[switchIndex] > 0 ? bound
            : domain.Upper[switchIndex] == 0 || bound * direction < 0 ? 0
            : bound;
    }
}
