using System.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>
/// A mixture as the numbers of a warm start: the count of live blocks, then for each its index and patterns in one number, and each pattern's
/// share and values. A lone pattern's share is left out.
/// </summary>
internal static class CombinationStore
{
    public static void Save(ConvexCombination combination, ActiveSetLayout layout, WarmStart start)
    {
        start.Write(combination.Live.Length);
        foreach (var block in combination.Live)
        {
            var active = combination.Active[block];
            start.Write(((long)block << layout.Patterns) + active);
            for (var rest = active; rest != 0; rest &= rest - 1)
            {
                var pattern = BitOperations.TrailingZeroCount(rest);
                if (active != 1 << pattern)
                    start.Write(combination.Shares[(layout.Patterns * block) + pattern]);
                foreach (var item in layout.Blocks[block].Items)
                {
                    if (layout.Items[item].IsOn(pattern))
                        start.Write(combination.Values[layout.Slot(item, pattern)]);
                }
            }
        }
    }

    /// <summary>Reads what <see cref="Save"/> wrote, and returns the rest of the numbers.</summary>
    public static ReadOnlySpan<double> Load(ConvexCombination combination, ActiveSetLayout layout, ReadOnlySpan<double> numbers)
    {
        combination.Clear();

        // A cold start follows trouble, which may have left values that are not numbers.
        if (numbers[0] == 0)
            combination.Values.AsSpan().Clear();
        var next = 1;
        for (var left = (int)numbers[0]; left > 0; left--)
        {
            var packed = (long)numbers[next++];
            var (block, active) = ((int)(packed >> layout.Patterns), (int)(packed & ((1 << layout.Patterns) - 1)));
            combination.Activate(block, active);
            for (var rest = active; rest != 0; rest &= rest - 1)
            {
                var pattern = BitOperations.TrailingZeroCount(rest);
                combination.Shares[(layout.Patterns * block) + pattern] = active == 1 << pattern ? 1 : numbers[next++];
                foreach (var item in layout.Blocks[block].Items)
                {
                    if (layout.Items[item].IsOn(pattern))
                        combination.Place(item, layout.Slot(item, pattern), numbers[next++]);
                }
            }
        }

        return numbers[next..];
    }
}
