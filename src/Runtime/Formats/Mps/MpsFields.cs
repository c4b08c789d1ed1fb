namespace OnOffQp.Formats;

/// <summary>The fields of a line of an MPS file.</summary>
internal static class MpsFields
{
    /// <summary>Where the six fields of fixed MPS start, from 0, and how wide they are.</summary>
    public static readonly (int Start, int Width)[] Fixed = [(1, 2), (4, 8), (14, 8), (24, 12), (39, 8), (49, 12)];

    /// <summary>No line has more fields than this, so a longer one need not be split further.</summary>
    private const int Most = 8;

    public static string[] BySpaces(string line) => line.Split((char[]?)null, Most, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The fields that are not blank, or null if the line does not keep to the fixed positions.</summary>
    public static string[]? ByPosition(string line)
    {
        var fields = new List<string>();
        var end = 0;
        foreach (var (start, width) in Fixed)
        {
            if (!Slice(line, end, start - end).IsEmpty)
                return null;
            if (Slice(line, start, width) is { IsEmpty: false } field)
                fields.Add(field.ToString());
            end = start + width;
        }

        return Slice(line, end, 1).IsEmpty ? [.. fields] : null;
    }

    private static ReadOnlySpan<char> Slice(string line, int start, int width) =>
        start < line.Length ? line.AsSpan(start, Math.Min(width, line.Length - start)).Trim() : [];
}
