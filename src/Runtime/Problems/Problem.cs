using OnOffQp.Numerics;

namespace OnOffQp.Problems;

/// <summary>Minimise a convex quadratic over linear rows, convex quadratic rows and on-off variables. Immutable, so solves can share it.</summary>
internal sealed record Problem(Variable[] Variables, QuadraticFunction Objective, LinearRow[] Rows)
{
    public QuadraticRow[] QuadraticRows { get; init; } = [];

    /// <summary>The user maximises, and <see cref="Objective"/> is the negative of their function. Only reporting looks at this.</summary>
    public bool Maximizes { get; init; }

    public bool HasCones => Array.Exists(QuadraticRows, row => row.IsCone);

    /// <summary>The objective and then the function of each quadratic row.</summary>
    public IEnumerable<QuadraticFunction> Functions => QuadraticRows.Select(row => row.Function).Prepend(Objective);

    /// <summary>The problem with the offsets of its terms multiplied out, except in cones.</summary>
    public Problem Expanded() => this with
    {
        Objective = Objective.Expanded(Variables.Length),
        QuadraticRows = Array.ConvertAll(QuadraticRows, row => row.IsCone ? row : row with { Function = row.Function.Expanded(Variables.Length) }),
    };

    /// <summary>The problem with the bounds of a domain.</summary>
    public Problem Within(Domain domain) =>
        this with { Variables = [.. Variables.Select((variable, j) => variable with { Lower = domain.Lower[j], Upper = domain.Upper[j] })] };
}

/// <summary>Lower ≤ a'x ≤ Upper; a missing side is infinite.</summary>
internal sealed record LinearRow(string Name, SparseVector Coefficients, double Lower, double Upper);
