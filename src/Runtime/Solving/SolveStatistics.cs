namespace OnOffQp;

/// <summary>What a solve found out and decided, and where its time went. The wording may change between releases.</summary>
public sealed class SolveStatistics
{
    internal SolveStatistics()
    {
    }

    /// <summary>The number of variables after presolve.</summary>
    public int Variables { get; internal init; }

    /// <summary>How many of those are binary or whole.</summary>
    public int IntegerVariables { get; internal init; }

    /// <summary>The number of linear and quadratic constraints after presolve.</summary>
    public int Constraints { get; internal init; }

    /// <summary>The on-off variables and the quadratics that were found, in words.</summary>
    public string Structure { get; internal init; } = "";

    /// <summary>The method that ended the search, or that had the best bound; empty if none was needed.</summary>
    public string Method { get; internal init; } = "";

    /// <summary>The reason of each method that declined the model.</summary>
    public IReadOnlyDictionary<string, string> Declined { get; internal init; } = new Dictionary<string, string>();

    /// <summary>Each better solution, in the order in which they were found.</summary>
    public IReadOnlyList<FoundSolution> Solutions { get; internal init; } = [];

    /// <summary>The time of each phase: building, presolve, set-up, heuristics and search.</summary>
    public IReadOnlyDictionary<string, TimeSpan> Phases { get; internal init; } = new Dictionary<string, TimeSpan>();

    internal SolveStatistics With(IReadOnlyList<FoundSolution> solutions) => new()
    {
        Variables = Variables,
        IntegerVariables = IntegerVariables,
        Constraints = Constraints,
        Structure = Structure,
        Method = Method,
        Declined = Declined,
        Solutions = solutions,
        Phases = Phases,
    };
}

/// <summary>A solution that was the best so far.</summary>
public sealed class FoundSolution
{
    internal FoundSolution(double objective, string source, TimeSpan elapsed) => (Objective, Source, Elapsed) = (objective, source, elapsed);

    /// <summary>Its objective.</summary>
    public double Objective { get; }

    /// <summary>What found it, such as a heuristic.</summary>
    public string Source { get; }

    /// <summary>The time since the solve began, with building the model.</summary>
    public TimeSpan Elapsed { get; }
}
