using OnOffQp.Numerics;
using OnOffQp.Presolve;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>Turns an iteration's point into a solution: on its rows, and exactly at 0 or a bound where it only stopped short of that.</summary>
internal static class Finishing
{
    /// <summary>How near a value has to be, in its unit, and the share of the objective that moving all such values may cost.</summary>
    private static readonly (double Distance, double Loss)[] Roundings = [(1e-4, Tolerances.Slope), (1e-7, 1e-9), (1e-11, 1e-9)];

    /// <summary>The solution with its objective, or null if the snapped point leads to none.</summary>
    public static (double[] Values, ExactSum Objective)? Of(Preparation preparation, double[] values, Deadline deadline)
    {
        var problem = preparation.Original;
        if (!SolutionCheck.HoldsBounds(problem, values))
            return null;

        // An exact method leaves only rounding, and then one projection will do.
        var tidy = Rounded(preparation, values, Tolerances.Slope);
        var plain = Valued(problem, Projection.Of(problem, tidy, 0, deadline));
        if (!tidy.AsSpan().SequenceEqual(values) && !(plain?.Objective.Value <= Allowed(problem.Objective.Evaluate(values), 1e-9)))
            plain = Valued(problem, Projection.Of(problem, values, 0, deadline)) ?? plain;

        foreach (var (distance, loss) in Roundings)
        {
            var rounded = Rounded(preparation, values, distance);
            if (rounded.AsSpan().SequenceEqual(tidy))
                break;

            var objective = plain?.Objective.Value ?? problem.Objective.Evaluate(values);
            var allowed = Allowed(objective, plain is null ? 1e-7 : loss);
            if (Valued(problem, Projection.Of(problem, rounded, distance, deadline)) is { } clean && clean.Objective.Value <= allowed)
                return clean;
        }

        return plain;

        double Allowed(double objective, double loss) => objective + (loss * (Math.Abs(objective) + (1e-3 * Math.Min(preparation.ObjectiveUnit, 1))));
    }

    private static double[] Rounded(Preparation preparation, double[] values, double distance)
    {
        var variables = preparation.Original.Variables;
        return [.. values.Select((x, j) => x == 0 || variables[j].IsInteger ? x : variables[j].Rounded(x, distance * preparation.UnitOf(j)))];
    }

    private static (double[] Values, ExactSum Objective)? Valued(Problem problem, double[]? solution) =>
        solution is null ? null : (solution, problem.Objective.Sum(solution));
}
