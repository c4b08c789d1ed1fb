using OnOffQp.Problems;

namespace OnOffQp.OrTools;

/// <summary>Reads from a problem's structure whether outer approximation can solve it, and whether it should.</summary>
internal static class Suitability
{
    /// <summary>With fewer whole variables, any tree is small enough for the managed search.</summary>
    private const int FewestWholeVariables = 30;

    /// <summary>Tangents describe a dense quadratic of more variables than this poorly.</summary>
    private const int LargestDenseTerm = 20;

    /// <summary>Whether there is something to branch on, and linear rows can tie every on-off variable to its switch.</summary>
    public static bool HasLinearMaster(Problem problem) =>
        Array.Exists(problem.Variables, variable => variable.IsInteger)
        && Array.TrueForAll(problem.Variables, variable => !variable.IsOnOff || double.IsFinite(variable.Upper - variable.Lower));

    /// <summary>
    /// Whether the quadratics are nearly separable, and the whole variables are in at least as many rows as there are of them.
    /// Such rows call for the cutting planes and warm simplex solves of a mixed-integer linear solver.
    /// </summary>
    public static bool HasHardRows(Problem problem)
    {
        var terms = problem.QuadraticRows.SelectMany(row => row.Function.Terms).Concat(problem.Objective.Terms);
        if (terms.Any(IsDense) || !HasLinearMaster(problem))
            return false;
        var whole = problem.Variables.Count(variable => variable.IsInteger);
        var coupling = problem.Rows.Count(row => Array.Exists(row.Coefficients.Indices, index => problem.Variables[index].IsInteger));
        return whole >= FewestWholeVariables && coupling >= whole;
    }

    private static bool IsDense(QuadraticTerm term) => term switch
    {
        DenseTerm dense => dense.Variables.Length > LargestDenseTerm,
        SquaresTerm squares => squares.Rows.Count(row => row.Count > LargestDenseTerm) > 1,
        _ => false,
    };
}
