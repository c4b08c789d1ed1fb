using OnOffQp.Numerics;
using OnOffQp.Numerics.Conic;
using OnOffQp.Presolve;
using OnOffQp.Problems;

namespace OnOffQp.NodeSolvers.Precise;

/// <summary>
/// Finds a ray along which the objective falls without end. The rays are the solutions of a conic problem, so one is checked as a solution is.
/// </summary>
internal static class Recession
{
    /// <summary>Data that are taken as exact still leave the objective a slope of some roundings along a flat direction.</summary>
    private const double MinDescent = Tolerances.SlopeWork;

    /// <summary>A ray of the problem's natural relaxation, or null if none was found.</summary>
    public static double[]? FindRay(Problem problem, Deadline deadline)
    {
        var variables = Array.ConvertAll(problem.Variables, variable => Directions(variable, problem.Variables));
        if (!problem.Objective.Linear.Entries().Any(cost => (cost.Value > 0 ? variables[cost.Index].Lower : variables[cost.Index].Upper) != 0))
            return null;

        // A cone whose divisor is bounded has the rays of a plain row.
        var isCone = problem.QuadraticRows.ToLookup(row => row.IsCone && variables[row.Divisor].Upper > 0);
        var map = new Substitution([.. variables.Select(variable => variable.Lower == variable.Upper ? 0 : default(double?))]);
        var forms = isCone[false].Select(row => row.Function).Prepend(problem.Objective).SelectMany(function => function.Terms)
            .Select(term => map.Apply(Homogeneous(QuadraticFunction.Zero with { Terms = [term] }))).ToArray();
        var costs = map.Apply(problem.Objective.Linear);
        LinearRow[] rows =
        [
            new("", costs, double.NegativeInfinity, -Dense.LargestMagnitude(costs.Values)),
            .. problem.Rows.Select(row => new LinearRow("", map.Apply(row.Coefficients), Homogeneous(row.Lower), Homogeneous(row.Upper))),
            .. isCone[false].Select(row => new LinearRow("", map.Apply(row.Function.Linear), double.NegativeInfinity, 0)),
            .. forms.SelectMany(form => form.Terms).SelectMany(Squares.Of).Select(root => new LinearRow("", root, 0, 0)),
        ];
        var cone = new Problem(Array.ConvertAll(map.Kept, j => variables[j]), QuadraticFunction.Zero, rows)
        {
            QuadraticRows = [.. isCone[true].Select(row => map.Apply(row with { Function = Homogeneous(row.Function) }))],
        };
        var solution = ConicSolver.Solve(new NaturalProgram(cone).Program, ConicSettings.Precise with { Deadline = deadline });
        if (solution.Status == ConicStatus.Infeasible)
            return null;

        SolutionCheck.Snap(cone, solution.X);
        return Projection.Of(cone, solution.X, 0, deadline, share: Tolerances.Slope) is { } ray
            && ExactSum.Of(costs, ray).Beyond(MinDescent) < 0
            && Array.TrueForAll(forms, form => form.Terms is [SquaresTerm] || form.Sum(ray).Beyond(Tolerances.Rounding) <= 0)
            ? map.Restore(ray)
            : null;
    }

    private static double Homogeneous(double limit) => double.IsFinite(limit) ? 0 : limit;

    private static QuadraticFunction Homogeneous(QuadraticFunction function) =>
        new(0, function.Linear, Array.ConvertAll(function.Terms, term => term with { Offsets = [] }));

    private static Variable Directions(Variable variable, Variable[] variables) => variable.IsOnOff && variables[variable.Switch].Upper == 0
        ? new(variable.Name, VariableKind.Continuous, 0, 0)
        : new(variable.Name, VariableKind.Continuous, Homogeneous(variable.Lower), Homogeneous(variable.Upper));
}
