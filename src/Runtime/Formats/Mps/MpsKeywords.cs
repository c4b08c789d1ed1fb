namespace OnOffQp.Formats;

/// <summary>The words that mean something in an MPS file.</summary>
internal static class MpsKeywords
{
    private static readonly HashSet<string> Sections = new(StringComparer.OrdinalIgnoreCase)
    {
        "NAME", "OBJSENSE", "OBJSENS", "OBJNAME", "ROWS", "LAZYCONS", "USERCUTS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "QUADOBJ", "QMATRIX",
        "QSECTION", "QCMATRIX", "INDICATORS", "ENDATA", "SOS", "SETS", "CSECTION", "GENCONS", "PWLOBJ", "PWLNAM", "PWLCON", "SCENARIOS",
    };

    public static bool IsSection(string word) => Sections.Contains(word);

    /// <summary>Whether some reader might take this name for a section, a marker, or one of the vectors that we write.</summary>
    public static bool IsReserved(string name) =>
        IsSection(name) || name.ToUpperInvariant() is "DELAYEDROWS" or "MODELCUTS" or "MARKER" or "BND" or "RNG";
}
