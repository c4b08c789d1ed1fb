using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Solving;

/// <summary>The best solutions that differ in some binaries. Each solve has a row that rules out the setting of each one before it.</summary>
internal static class Alternatives
{
    public const int MaxCount = 500;

    /// <summary>
    /// The outcomes, best first. They are fewer than asked for if no other setting has a solution, or the last was cut short. The solve is given
    /// a problem and the outcome before it.
    /// </summary>
    public static List<Outcome> Find(Problem problem, int[] binaries, int count, Func<Problem, Outcome?, Outcome> solve)
    {
        List<Outcome> found = [solve(problem, null)];
        while (found.Count < count && binaries.Length > 0 && found[^1] is { Status: SolveStatus.Optimal, Values: { } values } last)
        {
            var changes = SparseVector.Of(binaries.Select(binary => (binary, 1 - (2 * values[binary]))));
            LinearRow differs = new($"alternative[{found.Count}]", changes, 1 - binaries.Sum(binary => values[binary]), double.PositiveInfinity);
            var next = solve(problem = problem with { Rows = [.. problem.Rows, differs] }, last);
            if (next.Status == SolveStatus.Infeasible)
                break;
            found.Add(next);
        }

        return InOrder(found, problem.Maximizes ? -1 : 1);
    }

    /// <summary>
    /// Within the gap, a later solution may be the better. The bounds stay in their places: whichever k − 1 settings were ruled out, one of the
    /// best k was left, so the k-th bound holds for the k-th best.
    /// </summary>
    private static List<Outcome> InOrder(List<Outcome> found, int sign)
    {
        var (sorted, bound) = (found.OrderBy(outcome => sign * outcome.Objective ?? double.PositiveInfinity).ToList(), double.NegativeInfinity);
        for (var k = 0; k < found.Count; k++)
        {
            bound = Math.Max(bound, sign * found[k].Bound ?? bound);
            if (!ReferenceEquals(sorted[k], found[k]) && sorted[k].Objective is { } objective && double.IsFinite(bound))
            {
                var gap = objective == 0 ? found[k].Gap : Math.Max((sign * objective) - bound, 0) / Math.Abs(objective);
                sorted[k] = sorted[k] with { Status = found[k].Status, Bound = sign * bound, Gap = gap };
            }
        }

        return sorted;
    }
}
