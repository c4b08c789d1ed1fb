namespace OnOffQp.Formats;

/// <summary>A special ordered set: in the order of their weights, at most one member is not 0, or for a width of 2 at most two neighbours.</summary>
internal sealed record OrderedSet(string Name, int Width, int Line)
{
    public List<(int Column, double Weight)> Members { get; } = [];

    /// <summary>The width that S1 or S2 stands for; null for any other word.</summary>
    public static int? WidthOf(ReadOnlySpan<char> word) => word is ['S' or 's', '1' or '2'] ? word[1] - '0' : null;
}
