using OnOffQp.Numerics;
using OnOffQp.Presolve;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>A solution that is known beforehand. It throws at the first reduction, fixing, cut or bound that wrongly removes it.</summary>
internal sealed class DebugSolution
{
    /// <summary>The solution meets its rows only within their tolerance, which may be worth this much.</summary>
    private const double Allowance = 1e-6;

    private readonly Problem problem;
    private readonly double objective;

    private DebugSolution(Problem problem, double[] point, double objective) =>
        (this.problem, Point, this.objective) = (problem, point, objective + (Allowance * (Math.Abs(objective) + 1e-3)));

    /// <summary>The solution in the searched problem.</summary>
    public double[] Point { get; }

    /// <summary>Checks that presolve, whose result may be "no solution", has kept these values. Null if they are no solution themselves.</summary>
    public static DebugSolution? Of(Problem original, double[]? values, Preparation? preparation)
    {
        if (values is null || !SolutionCheck.Holds(original, values))
            return null;

        Require(preparation is not null, "Presolve");
        var objective = original.Objective.Evaluate(values) / preparation!.ObjectiveUnit;
        var debug = new DebugSolution(preparation.Problem, preparation.Reduce(values), objective);
        double[] snapped = [.. debug.Point];
        SolutionCheck.Snap(preparation.Problem, snapped);
        var restored = preparation.Restore(snapped);
        Require(values.Index().All(entry => IsNear(entry.Item, restored[entry.Index], preparation.UnitOf(entry.Index))), "A bound from presolve");

        // Around a centre, a unit may be as small as the last place of a value.
        var inUnits = values.Select((value, j) => preparation.UnitOf(j) is > 0 and var unit ? Math.Abs(value) / unit : 0);
        var lastPlace = Tolerances.Rounding * inUnits.Append(0).Max();
        var rows = RowStanding.AllOf(debug.problem, debug.Point);
        Require(rows.All(row => row.Breach <= (Allowance * (1 + row.Size)) + lastPlace), "A row from presolve");
        return debug;
    }

    public bool IsIn(Domain domain) => problem.Variables.Index().All(entry =>
        !entry.Item.IsInteger
        || (entry.Item.IsOnOff && Point[entry.Item.Switch] == 0)
        || (Point[entry.Index] >= domain.Lower[entry.Index] && Point[entry.Index] <= domain.Upper[entry.Index]));

    /// <summary>
    /// Checks a step at a node that held the solution. What is left of the node must hold it and have a bound that allows it, unless the step
    /// only had to keep what beats this cutoff.
    /// </summary>
    public void Check(string step, Domain domain, double bound, double cutoff = double.PositiveInfinity) =>
        Require(objective >= cutoff || (bound <= objective && IsIn(domain)), $"{step}, with the bound {bound} against {objective},");

    private static bool IsNear(double value, double other, double unit) =>
        Math.Abs(value - other) <= Allowance * (Math.Abs(value) + (unit > 0 ? unit : 1));

    private static void Require(bool holds, string step)
    {
        if (!holds)
            throw new InvalidOperationException($"{step} has removed the known solution.");
    }
}
