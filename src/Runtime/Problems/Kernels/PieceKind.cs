using System.ComponentModel;

namespace OnOffQp.Kernels;

/// <summary>A set of inequalities that a kernel can write. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum PieceKind
{
    /// <summary>The bounds of one variable, tied to its switch.</summary>
    Natural,

    /// <summary>The perspective of one variable's square.</summary>
    Perspective,

    /// <summary>The perspective of a pair on one switch.</summary>
    SharedSwitch,

    /// <summary>The set T(S) of a pair.</summary>
    Conic,

    /// <summary>The convex hull of a pair.</summary>
    Hull,
}
