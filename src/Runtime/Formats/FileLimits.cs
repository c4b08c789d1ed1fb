namespace OnOffQp.Formats;

/// <summary>The largest file that is read. Each limit is checked as the text streams by.</summary>
internal static class FileLimits
{
    /// <summary>Bytes of text, after gzip is undone.</summary>
    public const long Bytes = 256L << 20;

    public const int Variables = 2_000_000;

    public const int Rows = 2_000_000;

    public const int Coefficients = 20_000_000;

    /// <summary>Variables in one connected quadratic that is kept as a matrix.</summary>
    public const int DenseVariables = 5_000;

    /// <summary>Nonzeros in the factor of one connected quadratic that is kept sparse.</summary>
    public const int FactorEntries = 5_000_000;

    /// <summary>Bounds and right-hand sides of this size or more mean "none", as they do for other solvers.</summary>
    public const double Infinity = 1e20;

    /// <summary>Coefficients stay below this, and nothing is divided by less than its inverse, so no reformulation overflows.</summary>
    public const double Coefficient = 1e30;

    public static bool CanDivideBy(double value) => Math.Abs(value) > 1 / Coefficient;
}
