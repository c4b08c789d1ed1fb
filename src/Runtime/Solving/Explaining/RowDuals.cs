using OnOffQp.NodeSolvers.Precise;
using OnOffQp.Numerics;
using OnOffQp.Numerics.Conic;
using OnOffQp.Problems;

namespace OnOffQp.Solving;

/// <summary>
/// The rate at which the user's objective changes as each row's limit rises, with the whole variables fixed. A quadratic row's limit is the 0
/// in Function(x) ≤ 0. Where the rates up and down differ, the price lies between them.
/// </summary>
internal sealed record RowDuals(double[] Rows, double[] QuadraticRows)
{
    /// <summary>A row with this share of its terms to spare has a price of exactly 0.</summary>
    private const double ClearSlack = 1e-6;

    /// <summary>The prices with the whole variables as in the solution; null if they could not be found.</summary>
    public static RowDuals? At(Problem problem, double[] solution, Deadline deadline = default)
    {
        var domain = new Domain(problem);
        foreach (var (j, variable) in problem.Variables.Index())
        {
            if (variable.IsInteger || (variable.IsOnOff && solution[variable.Switch] == 0))
                domain.Fix(j, solution[j]);
        }

        // A row with no variable left has no price, and may hold only within its tolerance.
        var rows = Array.ConvertAll(problem.Rows, row =>
            row.Coefficients.Indices.All(domain.IsFixed) ? row with { Lower = double.NegativeInfinity, Upper = double.PositiveInfinity } : row);
        var natural = new NaturalProgram(problem.Within(domain) with { Rows = rows }, solution);
        var solved = ConicSolver.Solve(natural.Program, new() { Deadline = deadline, Tolerance = 1e-11 });
        if (!solved.IsSolved)
            solved = ConicSolver.Solve(natural.Program, ConicSettings.Precise with { Deadline = deadline });
        if (!solved.IsSolved)
            return null;

        return new(
            [.. problem.Rows.Select((row, i) => IsSlack(row, solved.X) ? 0 : Price(natural.Rows[i]))],
            [.. problem.QuadraticRows.Select((row, i) => IsSlack(row, solved.X) ? 0 : Price(natural.QuadraticRows[i]))]);

        double Price((int Row, double Rate)[] sides) => (sides.Sum(side => side.Rate * solved.Duals[side.Row]) * (problem.Maximizes ? -1 : 1)) + 0.0;
    }

    private static bool IsSlack(LinearRow row, double[] x)
    {
        var (value, magnitude) = (row.Coefficients.Dot(x), row.Coefficients.Entries().Sum(entry => Math.Abs(entry.Value * x[entry.Index])));
        var room = Math.Min(value - row.Lower, row.Upper - value);
        return room > ClearSlack * Math.Max(magnitude, Dense.LargestMagnitude(row.Coefficients.Values));
    }

    private static bool IsSlack(QuadraticRow row, double[] x) =>
        row.IsCone ? x[row.Divisor] > 0 && IsSlack(row.At(x[row.Divisor]), x) : IsSlack(row.Function, x);

    private static bool IsSlack(QuadraticFunction function, double[] x) =>
        -function.Evaluate(x) > ClearSlack * (Math.Abs(function.Constant) + function.EvaluateTerms(x));
}
