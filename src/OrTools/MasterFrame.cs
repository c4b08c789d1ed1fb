using OnOffQp.NodeSolvers.Conic;
using OnOffQp.Presolve;
using OnOffQp.Problems;

namespace OnOffQp.OrTools;

/// <summary>
/// The coordinates of one master, chosen from the points in hand: column j is Origin[j] + Units[j]·y[j]. OR-Tools' tolerances are absolute near 0
/// and relative far from it, so they mean what they should only where y is about 1.
/// </summary>
/// <param name="Origin">Whole for a whole column.</param>
/// <param name="Units">Powers of two, and 1 for a whole column.</param>
/// <param name="Terms">What the objective's terms add up to at those points if none cancel.</param>
internal sealed record MasterFrame(double[] Origin, double[] Units, double Terms)
{
    /// <summary>Sizes within this factor of 1 are left as they are, which keeps the zeros that the master's cutting planes look for.</summary>
    private const double Comfortable = 1024;

    /// <summary>The objective comes to about a thousand of these, so that an absolute tolerance of 1e-6 is far inside any gap.</summary>
    public double ObjectiveUnit => PowerOfTwo(Terms / Comfortable);

    public static MasterFrame Around(Problem problem, OuterApproximation approximation, double[] root, double[]? best)
    {
        var (program, objective, count) = (approximation.Master, problem.Objective, problem.Variables.Length);
        double[][] points = best is null ? [root] : [root, best];
        var terms = points.Max(point => objective.EvaluateTerms(point) + objective.Linear.Entries().Sum(c => Math.Abs(c.Value * point[c.Index])));

        // A relaxation's objective can vanish where no solution's does.
        if (best is null || terms == 0)
            terms = Math.Max(terms, 1);

        var pieces = Math.Max(program.Cost.Skip(count).Count(cost => cost != 0), 1);
        var curved = points.Max(point => objective.EvaluateTerms(point)) / pieces;
        var pieceCost = curved > Comfortable ? curved : terms / pieces < 1 / Comfortable ? terms / pieces : 1;
        var curvatures = Magnitudes.Curvatures(objective, count);
        double[] units = [.. program.Cost.Select((cost, j) => PowerOfTwo(j < count ? UnitOfVariable(j) : cost != 0 ? pieceCost : 1))];
        var origin = approximation.ColumnsOf(points[^1]).Select((value, j) =>
            Math.Abs(value) > Comfortable * units[j] ? units[j] * Math.Round(value / units[j]) : 0);
        return new([.. origin], units, terms);

        double UnitOfVariable(int j) =>
            pieceCost >= 1 || problem.Variables[j].IsInteger || curvatures[j] == 0 ? 1 : Math.Min(Math.Sqrt(pieceCost / curvatures[j]), 1);
    }

    /// <summary>The greatest one that is at most the value.</summary>
    public static double PowerOfTwo(double value) => Math.ScaleB(1, Math.Clamp(Math.ILogB(value), -500, 500));

    public double Reduce(int column, double value) => (value - Origin[column]) / Units[column];

    public double[] Restore(double[] values) => [.. values.Select((value, j) => Origin[j] + (Units[j] * value))];
}
