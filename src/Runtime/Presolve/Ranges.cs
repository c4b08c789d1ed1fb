using System.Runtime.CompilerServices;
using OnOffQp.Problems;

namespace OnOffQp.Presolve;

/// <summary>The values that variables can take in a domain, whether on or off.</summary>
internal static class Ranges
{
    /// <summary>The greatest value of a variable if the direction is positive, and otherwise its least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Extreme(this Domain domain, int variable, int switchIndex, double direction)
    {
        var bound = direction > 0 ? domain.Upper[variable] : domain.Lower[variable];
        return switchIndex == Variable.NoSwitch || domain.Lower[switchIndex] > 0 ? bound
            : domain.Upper[switchIndex] == 0 || bound * direction < 0 ? 0
            : bound;
    }
}
