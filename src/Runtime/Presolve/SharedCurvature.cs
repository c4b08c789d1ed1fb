using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Presolve;

/// <summary>
/// Where an equation x = a·y + c ties two on-off variables, as a holding to its trade, d·x² equals d·x²/2 + d·(a·y + c)²/2 in every solution.
/// Written so, each switch has a square for its perspective. For c = 0 and equal fees that is as strong as the hull.
/// </summary>
internal static class SharedCurvature
{
    public static Problem Apply(Problem problem)
    {
        var (variables, objective) = (problem.Variables, problem.Objective);
        var ties = Array.FindAll(problem.Rows, row => row.Lower == row.Upper && row.Coefficients.Indices is [var first, var second]
            && variables[first].IsOnOff && variables[second].IsOnOff && variables[first].Switch != variables[second].Switch);
        var place = Array.FindIndex(objective.Terms, term => term is DiagonalTerm { Relaxation: Relaxation.Auto });
        if (ties.Length == 0 || place < 0)
            return problem;

        var (diagonal, curvatures) = ((DiagonalTerm)objective.Terms[place], Magnitudes.Curvatures(objective, variables.Length));
        var (weights, shared, offsets) = (diagonal.Weights.ToDense(variables.Length), new double[variables.Length], new double[variables.Length]);
        foreach (var (_, (indices, values), limit, _) in ties)
        {
            var giver = curvatures[indices[1]] == 0 ? 0 : 1;
            var (x, y) = (indices[giver], indices[1 - giver]);
            if (weights[x] == 0 || curvatures[y] > 0)
                continue;

            weights[x] /= 2;
            curvatures[y] = shared[y] = weights[x] * Math.Pow(values[1 - giver] / values[giver], 2);
            offsets[y] = -limit / values[1 - giver];
        }

        var moved = SparseVector.FromDense(shared);
        QuadraticTerm[] terms = [.. objective.Terms, new DiagonalTerm(moved) { Offsets = Array.ConvertAll(moved.Indices, y => offsets[y]) }];
        terms[place] = diagonal with { Weights = SparseVector.FromDense(weights) };
        return moved.Count == 0 ? problem : problem with { Objective = (objective with { Terms = terms }).Expanded(variables.Length) };
    }
}
