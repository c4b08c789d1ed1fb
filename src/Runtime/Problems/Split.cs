using System.Text.Json.Serialization;

namespace OnOffQp;

/// <summary>How the diagonal or the 2×2 blocks are taken out of a matrix Q, leaving a convex remainder.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<Split>))]
public enum Split
{
    /// <summary>The solver picks what pays in total time.</summary>
    Auto,

    /// <summary>The least eigenvalue of Q on every diagonal entry.</summary>
    Eigenvalue,

    /// <summary>The largest trace: the paper's (44) for a diagonal, and its (45) on neighbouring variables for blocks.</summary>
    Paper,

    /// <summary>Variables are paired by the data, and the split is chosen to raise the root bound.</summary>
    Best,
}
