namespace OnOffQp.Numerics;

/// <summary>Work arrays that grow to their largest use and are then reused, so that a search stops allocating.</summary>
internal static class Buffers
{
    /// <summary>Makes the array at least this long, keeping its contents.</summary>
    public static void Reserve<T>(ref T[] array, int length)
    {
        if (array.Length < length)
            Array.Resize(ref array, Math.Max(length, array.Length + (array.Length / 2)));
    }
}
