using OnOffQp.Problems;

namespace OnOffQp.Tests.Soak;

/// <summary>A problem, and what is known of it by construction.</summary>
/// <param name="Problem">The base model, in whose units every answer is judged.</param>
/// <param name="Sizes">How far each variable moves in ordinary use. The solver is not told.</param>
internal sealed record Specimen(Problem Problem, double[] Sizes)
{
    /// <summary>A solution, if the family knows one.</summary>
    public double[]? Planted { get; init; }

    /// <summary>A direction from <see cref="Planted"/> along which the objective falls without end. Without one, the problem is bounded.</summary>
    public double[]? Ray { get; init; }

    /// <summary>The least objective by enumeration, where the data are tame enough for it.</summary>
    public double? Optimum { get; init; }
}
