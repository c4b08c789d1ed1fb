using System.Text.Json.Serialization;

namespace OnOffQp;

/// <summary>How the on-off rules are relaxed for a quadratic block. Every choice gives the same optimum; they differ in bound and time.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<Relaxation>))]
public enum Relaxation
{
    /// <summary>The solver picks what pays in total time.</summary>
    Auto,

    /// <summary>Switches range over [0, 1] and the quadratic stays as it is.</summary>
    Natural,

    /// <summary>A diagonal is split off, and each d·x² becomes d·x²/z.</summary>
    Perspective,

    /// <summary>2×2 blocks are split off and get the cones T(S) of Jeon, Linderoth and Miller. The variables must not be negative.</summary>
    Conic,

    /// <summary>2×2 blocks are split off and get their convex hull.</summary>
    Hull,
}
