using OnOffQp.Numerics;
using OnOffQp.Presolve;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>The best solution so far, and the bound from which a node is no longer worth searching. Objectives are in the scaled units.</summary>
/// <param name="preparation">The problem that is searched, and the one as written, against which each solution is checked and valued.</param>
/// <param name="gap">The relative gap asked for.</param>
/// <param name="deadline">Ends the repair of a point.</param>
/// <param name="outerUnit">For a problem within another, what a unit of its objective as written is worth to the user.</param>
internal sealed class Incumbent(Preparation preparation, double gap, Deadline deadline = default, double outerUnit = 1)
{
    public const string FromRelaxation = "relaxation";

    /// <summary>An optimum of zero has no relative gap. This one holds in both the user's units and the scaled ones.</summary>
    private const double AbsoluteGap = 1e-11;

    private const double MinGap = 1e-9;

    /// <summary>A bound may fall short of the cutoff by this factor where nothing is left to search.</summary>
    private const double Leeway = 100;

    private readonly double[] candidate = new double[preparation.Problem.Variables.Length];
    private readonly double absoluteGap = AbsoluteGap * Math.Min(1, 1 / (outerUnit * preparation.ObjectiveUnit));
    private Best? best;

    public Preparation Preparation => preparation;

    public Problem Problem => preparation.Problem;

    public double Gap => gap;

    /// <summary>Null until one is found. The array is never changed.</summary>
    public double[]? Solution => best?.Scaled;

    /// <summary>The solution in the user's variables.</summary>
    public double[]? Values => best?.Values;

    public Improvement? Latest => best?.Origin;

    /// <summary>Whether there is no solution, or only one that owes nothing to a relaxation.</summary>
    public bool IsGuess => Latest is null or { Source: FirstGuess.Source };

    public double Objective { get; private set; } = double.PositiveInfinity;

    public double Cutoff { get; private set; } = double.PositiveInfinity;

    /// <summary>The difference between objective and bound that is not worth a search, whatever the gap.</summary>
    public double Resolution { get; private set; }

    /// <summary>Whether the solution's terms are far from the size that the scaling expects, or all but cancel.</summary>
    public bool IsOffScale => best is { Size: > 0 and var size }
        && (size / preparation.ObjectiveUnit is < 1e-6 or > 1e9 || Math.Abs(Objective) * preparation.ObjectiveUnit < 1e-9 * size);

    public bool IsProvenBy(double bound) =>
        best is not null && (bound >= Math.Min(Cutoff, Objective - (Leeway * Resolution)) || IsRounding(best, Objective - bound));

    /// <summary>Whether the bound passes the solution, by more than the rows' tolerances are likely to be worth.</summary>
    public bool Contradicts(double bound) => best is not null && bound - Objective > Math.Max(Leeway * Resolution, Objective - Cutoff);

    /// <summary>The relative gap that this bound leaves; zero if it is all rounding.</summary>
    public double GapTo(double bound)
    {
        var difference = Math.Max(Objective - bound, 0);
        return difference > gap * Math.Abs(Objective) && IsProvenBy(bound) ? 0 : difference / Math.Max(Math.Abs(Objective), absoluteGap);
    }

    /// <summary>Makes a solution of a point of the searched problem that nearly is one, and keeps it if it is better.</summary>
    public bool Offer(ReadOnlySpan<double> point, string source = FromRelaxation)
    {
        point.CopyTo(candidate);
        SolutionCheck.Snap(Problem, candidate);
        var estimate = Problem.Objective.Sum(candidate);
        var noise = Math.Abs(estimate.Value) < 1e-3 * estimate.Size ? Tolerances.Rounding * estimate.Size : 0;
        return estimate.Value - noise < Objective && OfferValues(preparation.Restore(candidate), source);
    }

    /// <summary>The same for a snapped point of the problem as written.</summary>
    public bool OfferValues(double[] values, string source = "an earlier search")
    {
        if (Finishing.Of(preparation, values, deadline) is not var (finished, sum) || !(sum.Value / preparation.ObjectiveUnit < Objective))
            return false;

        Objective = sum.Value / preparation.ObjectiveUnit;
        best = new(finished, preparation.Reduce(finished), sum.Size, new(preparation.RestoreObjective(Objective), source, deadline.Elapsed, Latest));
        (Resolution, Cutoff) = (absoluteGap + (MinGap * Math.Abs(Objective)), CutoffOf(Objective, gap, absoluteGap));
        return true;
    }

    /// <summary>A hair inside the gap, so that the reported gap does not exceed it by rounding. Past 1, a better solution would raise it.</summary>
    public static double CutoffOf(double objective, double gap, double absoluteGap) =>
        objective - Math.Max(0.999999 * Math.Min(gap, 1) * Math.Abs(objective), absoluteGap + (MinGap * Math.Abs(objective)));

    /// <summary>A copy for another thread.</summary>
    public Incumbent Fork()
    {
        var copy = new Incumbent(preparation, gap, deadline, outerUnit);
        copy.Learn(this);
        return copy;
    }

    /// <summary>An incumbent for a problem within the searched one.</summary>
    public Incumbent For(Preparation inner, double innerGap) => new(inner, innerGap, deadline, outerUnit * preparation.ObjectiveUnit);

    /// <summary>Takes the other's solution if it is better.</summary>
    public void Learn(Incumbent other)
    {
        if (other.Objective < Objective)
            (best, Objective, Cutoff, Resolution) = (other.best, other.Objective, other.Cutoff, other.Resolution);
    }

    /// <summary>Whether rounding the solution's own values could cost this much, which is about ε·Σ |slope·x|.</summary>
    private bool IsRounding(Best solution, double difference)
    {
        var (problem, cost) = (preparation.Original, difference * preparation.ObjectiveUnit / Tolerances.Rounding);
        return cost <= 2 * solution.Size && cost <= problem.Objective.Gradient(solution.Values, new(solution.Values.Length)).Entries()
            .Sum(slope => problem.Variables[slope.Index].IsInteger ? 0 : Math.Abs(slope.Value * solution.Values[slope.Index]));
    }

    /// <summary>The size is that of the objective's terms, in the user's units.</summary>
    private sealed record Best(double[] Values, double[] Scaled, double Size, Improvement Origin);
}

/// <summary>A better solution's objective in the user's units and sense, what found it and when, and the improvement before it.</summary>
internal sealed record Improvement(double Objective, string Source, TimeSpan Elapsed, Improvement? Previous);
