using OnOffQp.LinearAlgebra;

namespace OnOffQp.Problems;

/// <summary>Minimise a convex quadratic over linear rows, convex quadratic rows and on-off variables. Immutable, so solves can share it.</summary>
internal sealed record Problem(Variable[] Variables, QuadraticFunction Objective, LinearRow[] Rows)
{
    public QuadraticRow[] QuadraticRows { get; init; } = [];

    /// <summary>The user maximises, and <see cref="Objective"/> is the negative of their function. Only reporting looks at this.</summary>
    public bool Maximizes { get; init; }
}

/// <summary>Lower ≤ a'x ≤ Upper; a missing side is infinite.</summary>
internal sealed record LinearRow(string Name, SparseVector Coefficients, double Lower, double Upper);

/// <summary>Function(x) ≤ 0.</summary>
internal sealed record QuadraticRow(string Name, QuadraticFunction Function);
