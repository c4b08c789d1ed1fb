using OnOffQp.Presolving;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>The best solution so far, and the bound from which a node is no longer worth searching.</summary>
/// <param name="problem">The scaled problem that is searched.</param>
/// <param name="gap">The relative gap asked for.</param>
/// <param name="userAccepts">The check against the model as the user wrote it. Threads call it at once.</param>
/// <param name="objectiveUnit">The user's objective is this times the scaled one.</param>
internal sealed class Incumbent(Problem problem, double gap, Predicate<double[]> userAccepts, double objectiveUnit = 1)
{
    /// <summary>In the scaled problem, objectives closer than this cannot be told apart. It matters where the optimum is zero.</summary>
    private const double AbsoluteGap = 1e-11;

    /// <summary>The scale is a guess, so that gap is also never more than this in the user's units.</summary>
    private const double MostUserGap = 1e-8;

    private readonly double[] curvatures = Magnitudes.Curvatures(problem.Objective, problem.Variables.Length);
    private readonly double[] candidate = new double[problem.Variables.Length];

    public Problem Problem => problem;

    public double Gap => gap;

    /// <summary>Null until one is found. The array is never changed.</summary>
    public double[]? Solution { get; private set; }

    public double Objective { get; private set; } = double.PositiveInfinity;

    public double Cutoff { get; private set; } = double.PositiveInfinity;

    /// <summary>The difference between objective and bound that rounding alone explains.</summary>
    public double Resolution { get; private set; }

    /// <summary>Whether this bound proves the solution. The interior-point method resolves less finely than the cutoff asks.</summary>
    public bool IsProvenBy(double bound) => Solution is not null && bound >= Math.Min(Cutoff, Objective - (100 * Resolution));

    /// <summary>The relative gap that this bound leaves; zero if it is all rounding.</summary>
    public double GapTo(double bound)
    {
        var difference = Math.Max(Objective - bound, 0);
        return difference > gap * Math.Abs(Objective) && IsProvenBy(bound) ? 0 : difference / Math.Max(Math.Abs(Objective), AbsoluteGap);
    }

    /// <summary>Snaps the point to the on-off rules and keeps it if it is then a better solution.</summary>
    public bool Offer(ReadOnlySpan<double> point)
    {
        point.CopyTo(candidate);
        SolutionCheck.Snap(problem, candidate);
        var objective = problem.Objective.Evaluate(candidate);
        if (!(objective < Objective) || !SolutionCheck.Holds(problem, candidate) || !userAccepts(candidate))
            return false;
        (Solution, Objective) = ([.. candidate], objective);
        Resolution = Math.Min(AbsoluteGap, MostUserGap / objectiveUnit) + (1e-9 * Math.Abs(objective)) + (1e-13 * SizeOfTerms(candidate));

        // A hair inside the gap, so that the reported gap does not exceed it by rounding. Past 1, a better solution would raise it.
        Cutoff = objective - Math.Max(0.999999 * Math.Min(gap, 1) * Math.Abs(objective), Resolution);
        return true;
    }

    /// <summary>A copy for another thread.</summary>
    public Incumbent Fork()
    {
        var copy = new Incumbent(problem, gap, userAccepts, objectiveUnit);
        copy.Learn(this);
        return copy;
    }

    /// <summary>Takes the other's solution if it is better.</summary>
    public void Learn(Incumbent other)
    {
        if (other.Objective < Objective)
            (Solution, Objective, Cutoff, Resolution) = (other.Solution, other.Objective, other.Cutoff, other.Resolution);
    }

    /// <summary>What the objective's terms would add up to if none cancelled.</summary>
    private double SizeOfTerms(double[] point) =>
        Math.Abs(problem.Objective.Constant)
        + problem.Objective.Linear.Entries().Sum(entry => Math.Abs(entry.Value * point[entry.Index]))
        + point.Zip(curvatures, (value, curvature) => curvature * value * value).Sum();
}
