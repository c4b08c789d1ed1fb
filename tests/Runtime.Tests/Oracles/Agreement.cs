using OnOffQp.Problems;
using OnOffQp.Solving;

namespace OnOffQp.Tests.Oracles;

internal static class Agreement
{
    /// <summary>How the outcome differs from the known optimum (+∞ infeasible, −∞ unbounded), or null if it agrees.</summary>
    public static string? Fault(Problem problem, Outcome outcome, double optimum, double gap)
    {
        var expected = double.IsFinite(optimum) ? SolveStatus.Optimal : optimum > 0 ? SolveStatus.Infeasible : SolveStatus.Unbounded;
        var rounding = 1e-6 * (1 + Math.Abs(optimum));
        return outcome switch
        {
            _ when outcome.Status != expected => $"{outcome.Status} ({outcome.Objective}, bound {outcome.Bound}), not {expected} ({optimum})",
            { Status: SolveStatus.Unbounded, RunawayVariable: null } => "no variable is named",
            { Status: not SolveStatus.Optimal } => null,
            _ when !SolutionCheck.Holds(problem, outcome.Values!) => "the solution breaks a rule",
            _ when !(Math.Abs(problem.Objective.Evaluate(outcome.Values) - optimum) <= rounding + (gap * Math.Abs(optimum))) =>
                $"objective {outcome.Objective}, not {optimum}",
            _ when !(outcome.Bound <= optimum + rounding) => $"bound {outcome.Bound} above {optimum}",
            _ when !(outcome.Gap <= gap) => $"gap {outcome.Gap}",
            _ => null,
        };
    }
}
