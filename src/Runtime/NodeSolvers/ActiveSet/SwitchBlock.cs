using OnOffQp.Problems;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>
/// Switches with their items. Pattern 0 has all off, 1 and 2 the first and the second alone on, and 3 both. The switches of a choice are
/// consecutive, and patterns from 4 have the further ones alone on. Without a second switch, the first stands in its place.
/// </summary>
internal readonly record struct SwitchBlock(int FirstSwitch, int SecondSwitch, int[] Items, Choice? Choice = null)
{
    public int Count => Choice?.Binaries.Length ?? (FirstSwitch == SecondSwitch ? 1 : 2);

    /// <summary>The pattern in which only the switch at this place in the block is on.</summary>
    public static int Alone(int place) => place + (place < 2 ? 1 : 2);

    /// <summary>A bit for each pattern in which the switch at this place is on.</summary>
    public static int PatternsWith(int place) => (1 << Alone(place)) | (1 << ActiveSetLayout.BothOn);

    public int SwitchAt(int place) => place == 1 ? SecondSwitch : FirstSwitch + place;

    /// <summary>The sum over the switches that are on in a pattern.</summary>
    public double Sum(int pattern, ReadOnlySpan<double> bySwitch) => pattern switch
    {
        0 => 0,
        1 => bySwitch[FirstSwitch],
        2 => bySwitch[SecondSwitch],
        ActiveSetLayout.BothOn => bySwitch[FirstSwitch] + bySwitch[SecondSwitch],
        _ => bySwitch[FirstSwitch + pattern - 2],
    };
}
