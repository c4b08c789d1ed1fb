using OnOffQp.Presolve;
using OnOffQp.Problems;

namespace OnOffQp.OrTools;

/// <summary>The points that differ from a solution by one step of one whole variable. A better one refutes a bound that called it optimal.</summary>
internal static class Neighbours
{
    /// <summary>Nonzeros of the problem, summed over the neighbours that are looked at, and over those that are given out.</summary>
    private const int SiftingBudget = 2_000_000, SolvingBudget = 20_000;

    private const int MaxNeighbours = 32;

    /// <summary>Those that propagation does not rule out, beginning with the steps that the root's solution favours most.</summary>
    public static IEnumerable<double[]> Of(Problem problem, double[] solution, double[] root)
    {
        var size = problem.Variables.Length + problem.Rows.Sum(row => row.Coefficients.Count);
        var steps = from j in Enumerable.Range(0, solution.Length)
                    let variable = problem.Variables[j]
                    where variable.IsInteger && (!variable.IsOnOff || solution[variable.Switch] == 1)
                    from step in new[] { -1, 1 }
                    where solution[j] + step >= variable.Lower && solution[j] + step <= variable.Upper
                    orderby step * (solution[j] - root[j])
                    select (Variable: j, Value: solution[j] + step);
        var propagator = new Propagator(problem);
        return steps.Take(SiftingBudget / size)
            .Select(step => Moved(step.Variable, step.Value))
            .Where(point => propagator.PropagateAll(LeafOf(problem, point)))
            .Take(Math.Clamp(SolvingBudget / size, 1, MaxNeighbours));

        double[] Moved(int variable, double value)
        {
            double[] point = [.. solution];
            point[variable] = value;
            SolutionCheck.Snap(problem, point);
            return point;
        }
    }

    /// <summary>The domain that holds the whole values of a snapped point.</summary>
    public static Domain LeafOf(Problem problem, double[] point)
    {
        var domain = new Domain(problem);
        foreach (var (j, variable) in problem.Variables.Index())
        {
            if (variable.IsInteger && (!variable.IsOnOff || point[variable.Switch] == 1))
                domain.Fix(j, point[j]);
        }

        return domain;
    }
}
