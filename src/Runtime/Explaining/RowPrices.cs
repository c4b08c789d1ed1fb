using OnOffQp.Conic;
using OnOffQp.LinearAlgebra;
using OnOffQp.Problems;
using OnOffQp.Relaxations;

namespace OnOffQp.Explaining;

/// <summary>
/// The rate at which the user's objective changes as each row's limit rises, with the whole variables fixed. A quadratic row's limit is the 0
/// in Function(x) ≤ 0. Where the rates up and down differ, the price lies between them.
/// </summary>
internal sealed record RowPrices(double[] Rows, double[] QuadraticRows)
{
    /// <summary>A row with this share of its terms to spare has a price of exactly 0.</summary>
    private const double ClearSlack = 1e-6;

    /// <summary>The prices with the whole variables as in the solution; null if they could not be found.</summary>
    public static RowPrices? At(Problem problem, double[] solution, Deadline deadline = default)
    {
        var program = new ConicProgram();
        foreach (var (j, variable) in problem.Variables.Index())
        {
            var isFixed = variable.IsWhole || (variable.IsOnOff && solution[variable.Switch] == 0);
            program.AddVariable(isFixed ? solution[j] : variable.Lower, isFixed ? solution[j] : variable.Upper);
        }

        AddObjective(program, problem.Objective);
        var rows = Array.ConvertAll(problem.Rows, row => AddRow(program, row));
        var quadraticRows = Array.ConvertAll(problem.QuadraticRows, row => AddRow(program, row.Function, solution));
        var solved = ConicSolver.Solve(program, new() { Deadline = deadline, Tolerance = 1e-11 });
        if (!solved.IsSolved)
            return null;

        return new(
            [.. problem.Rows.Select((row, i) => IsSlack(row, solved.X) ? 0 : Price(rows[i]))],
            [.. problem.QuadraticRows.Select((row, i) => IsSlack(row.Function, solved.X) ? 0 : Price([quadraticRows[i]]))]);

        double Price(List<(int Row, double Rate)> sides) =>
            (sides.Sum(side => side.Rate * solved.Duals[side.Row]) * (problem.Maximizes ? -1 : 1)) + 0.0;
    }

    private static bool IsSlack(LinearRow row, double[] x)
    {
        var (value, magnitude) = (row.Coefficients.Dot(x), row.Coefficients.Entries().Sum(entry => Math.Abs(entry.Value * x[entry.Index])));
        var room = Math.Min(value - row.Lower, row.Upper - value);
        return room > ClearSlack * Math.Max(magnitude, Dense.LargestMagnitude(row.Coefficients.Values));
    }

    private static bool IsSlack(QuadraticFunction function, double[] x) =>
        -function.Evaluate(x) > ClearSlack * (Math.Abs(function.Constant) + function.EvaluateTerms(x));

    private static void AddObjective(ConicProgram program, QuadraticFunction objective)
    {
        foreach (var (variable, cost) in objective.Linear.Entries())
            program.AddCost(variable, cost);
        foreach (var term in objective.Terms.Where(term => term is not SquaresTerm))
            term.VisitEntries(program.AddProduct);

        // Each square gets a variable, so that a factor model stays sparse.
        foreach (var row in objective.Terms.OfType<SquaresTerm>().SelectMany(term => term.Rows))
        {
            var root = program.AddVariable();
            program.AddEquality([.. row.Entries(), (root, -1)], 0);
            program.AddProduct(root, root, 1);
        }
    }

    /// <summary>Returns the program's rows for the two sides, each with the price of a unit of its multiplier.</summary>
    private static List<(int Row, double Rate)> AddRow(ConicProgram program, LinearRow row)
    {
        (int, double)[] terms = [.. row.Coefficients.Entries()];
        var sides = new List<(int, double)>();
        if (row.Coefficients.Indices.All(variable => program.Lower[variable] == program.Upper[variable]))
            return sides;
        if (row.Lower == row.Upper)
            return [(program.AddEquality(terms, row.Lower), 1)];
        if (double.IsFinite(row.Lower))
            sides.Add((program.AddAtLeast(terms, row.Lower), 1));
        if (double.IsFinite(row.Upper))
            sides.Add((program.AddAtMost(terms, row.Upper), -1));
        return sides;
    }

    private static (int Row, double Rate) AddRow(ConicProgram program, QuadraticFunction function, double[] solution)
    {
        var balance = function.EvaluateTerms(solution) is > 1e-12 and var size ? Math.Sqrt(size) : 1;
        var first = program.AddRow(-function.Constant / balance, function.Linear, -1 / balance);
        program.AddRow(balance);
        foreach (var root in function.Terms.SelectMany(Squares.Of))
            program.AddRow(0, root);
        program.Close(ConeKind.Rotated);
        return (first, -1 / balance);
    }
}
