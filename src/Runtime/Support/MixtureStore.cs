using System.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Support;

/// <summary>
/// A mixture as the numbers of a warm start: the count of live blocks, then for each its index and patterns in one number, and each pattern's
/// share and values. A lone pattern's share is left out.
/// </summary>
internal static class MixtureStore
{
    private const int PatternSets = 1 << Mixture.Patterns;

    public static void Save(Mixture mixture, SupportLayout layout, WarmStart start)
    {
        start.Write(mixture.Live.Length);
        foreach (var block in mixture.Live)
        {
            var active = mixture.Active[block];
            start.Write(((double)PatternSets * block) + active);
            for (var rest = active; rest != 0; rest &= rest - 1)
            {
                var pattern = BitOperations.TrailingZeroCount(rest);
                if (active != 1 << pattern)
                    start.Write(mixture.Shares[(Mixture.Patterns * block) + pattern]);
                foreach (var item in layout.Blocks[block].Items)
                {
                    if (layout.Items[item].IsOn(pattern))
                        start.Write(mixture.Values[layout.Slot(item, pattern)]);
                }
            }
        }
    }

    /// <summary>Reads what <see cref="Save"/> wrote, and returns the rest of the numbers.</summary>
    public static ReadOnlySpan<double> Load(Mixture mixture, SupportLayout layout, ReadOnlySpan<double> numbers)
    {
        mixture.Clear();

        // A cold start follows trouble, which may have left values that are not numbers.
        if (numbers[0] == 0)
            mixture.Values.AsSpan().Clear();
        var next = 1;
        for (var left = (int)numbers[0]; left > 0; left--)
        {
            var (block, active) = Math.DivRem((int)numbers[next++], PatternSets);
            mixture.Activate(block, active);
            for (var rest = active; rest != 0; rest &= rest - 1)
            {
                var pattern = BitOperations.TrailingZeroCount(rest);
                mixture.Shares[(Mixture.Patterns * block) + pattern] = active == 1 << pattern ? 1 : numbers[next++];
                foreach (var item in layout.Blocks[block].Items)
                {
                    if (layout.Items[item].IsOn(pattern))
                        mixture.Place(item, layout.Slot(item, pattern), numbers[next++]);
                }
            }
        }

        return numbers[next..];
    }
}
