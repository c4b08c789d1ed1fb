using OnOffQp.Numerics.Conic;
using OnOffQp.Problems;

namespace OnOffQp.NodeSolvers.Precise;

/// <summary>
/// The natural relaxation of a problem as written, whose variables are the program's first. Nothing is multiplied out, scaled or substituted,
/// so the data stay exact, but for the factors of a quadratic row.
/// </summary>
internal sealed class NaturalProgram
{
    /// <summary>The point, if there is one, tells how large the squares of each quadratic row are.</summary>
    public NaturalProgram(Problem problem, double[]? point = null)
    {
        foreach (var variable in problem.Variables)
        {
            var on = variable.IsOnOff ? problem.Variables[variable.Switch] : variable with { Lower = 1, Upper = 1 };
            if (on.Lower == 1)
                Program.AddVariable(variable.Lower, variable.Upper);
            else if (on.Upper == 1)
                Program.AddVariable(Math.Min(variable.Lower, 0), Math.Max(variable.Upper, 0));
            else
                Program.AddVariable(0, 0);
        }

        foreach (var (j, variable) in problem.Variables.Index().Where(entry => entry.Item.IsOnOff))
            AddLinks(j, variable);
        AddObjective(problem.Objective);
        Rows = Array.ConvertAll(problem.Rows, AddRow);
        QuadraticRows = Array.ConvertAll(problem.QuadraticRows, row => AddRow(row, point));
    }

    public ConicProgram Program { get; } = new();

    /// <summary>For each linear row, the program's rows for its sides, each with the price of a unit of its multiplier.</summary>
    public (int Row, double Rate)[][] Rows { get; }

    /// <summary>The same for each quadratic row.</summary>
    public (int Row, double Rate)[][] QuadraticRows { get; }

    private void AddLinks(int j, Variable variable)
    {
        if (Program.Lower[variable.Switch] == Program.Upper[variable.Switch])
            return;
        if (double.IsFinite(variable.Lower) && variable.Lower != 0)
            Program.AddAtLeast([(j, 1), (variable.Switch, -variable.Lower)], 0);
        if (double.IsFinite(variable.Upper) && variable.Upper != 0)
            Program.AddAtMost([(j, 1), (variable.Switch, -variable.Upper)], 0);
    }

    private void AddObjective(QuadraticFunction objective)
    {
        Program.Constant = objective.Constant;
        foreach (var (variable, cost) in objective.Linear.Entries())
            Program.AddCost(variable, cost);
        foreach (var term in objective.Terms)
        {
            if (term is not SquaresTerm && term.Offsets.Length == 0)
            {
                term.VisitEntries(Program.AddProduct);
                continue;
            }

            // Each square gets a variable, so that a factor model stays sparse.
            foreach (var (row, offset) in Squares.WithOffsets(term))
            {
                var root = Program.AddVariable();
                Program.AddEquality([.. row.Entries(), (root, -1)], -offset);
                Program.AddProduct(root, root, 1);
            }
        }
    }

    private (int Row, double Rate)[] AddRow(LinearRow row)
    {
        (int, double)[] terms = [.. row.Coefficients.Entries()];
        if (row.Lower == row.Upper)
            return [(Program.AddEquality(terms, row.Lower), 1)];

        var sides = new List<(int, double)>();
        if (double.IsFinite(row.Lower))
            sides.Add((Program.AddAtLeast(terms, row.Lower), 1));
        if (double.IsFinite(row.Upper))
            sides.Add((Program.AddAtMost(terms, row.Upper), -1));
        return [.. sides];
    }

    private (int Row, double Rate)[] AddRow(QuadraticRow row, double[]? point)
    {
        var function = row.Function;
        var size = point is null ? Math.Abs(function.Constant) : function.EvaluateTerms(point);
        var balance = size > 1e-30 && !row.IsCone ? Math.ScaleB(1, Math.ILogB(size) / 2) : 1;
        var first = Program.AddRow(-function.Constant / balance, function.Linear, -1 / balance);
        if (row.IsCone)
            Program.AddRow(0, [(row.Divisor, 1)]);
        else
            Program.AddRow(balance);
        foreach (var (root, offset) in function.Terms.SelectMany(Squares.WithOffsets))
            Program.AddRow(offset, root);
        Program.Close(ConeKind.Rotated);
        return [(first, -1 / balance)];
    }
}
