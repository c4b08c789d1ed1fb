using System.Text.Json.Serialization;

namespace OnOffQp;

/// <summary>Why a solve ended.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<SolveStatus>))]
public enum SolveStatus
{
    /// <summary>The solution is proven to be within the requested gap of the optimum.</summary>
    Optimal,

    /// <summary>It is proven that no solution exists.</summary>
    Infeasible,

    /// <summary>A solution exists, and the objective improves without end.</summary>
    Unbounded,

    /// <summary>Time ran out. The bound holds; there may or may not be a solution.</summary>
    TimeLimit,

    /// <summary>The node limit was reached, or only the root was asked for. The bound holds; there may or may not be a solution.</summary>
    NodeLimit,

    /// <summary>The solve was cancelled. The bound holds; there may or may not be a solution.</summary>
    Cancelled,

    /// <summary>Rounding errors kept the gap open. The bound holds; there may or may not be a solution.</summary>
    NumericalTrouble,
}
