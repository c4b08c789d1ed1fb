using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.NodeSolvers.Chains;

/// <summary>
/// Short rows that hold the same combination of two continuous variables, as in −M·z ≤ x − y ≤ M·z, would join them twice. So each such
/// combination gets a last variable and an equation, and the rows become that variable's own.
/// </summary>
internal static class SharedDifferences
{
    public static Problem Name(Problem problem, int maxLength)
    {
        var shared = problem.Rows.Index().Where(row => row.Item.Coefficients.Count <= maxLength)
            .SelectMany(row => Combinations(problem, row.Index)).GroupBy(use => use.Combination, use => use.Row).Where(uses => uses.Count() > 1);
        var (variables, rows, rewritten) = (problem.Variables.ToList(), problem.Rows.ToList(), new HashSet<int>());
        foreach (var uses in shared.Where(uses => !uses.Any(rewritten.Contains)))
        {
            var (first, second, ratio) = uses.Key;
            foreach (var row in uses)
            {
                var entries = rows[row].Coefficients.Entries().Where(entry => entry.Index != second);
                rows[row] = rows[row] with { Coefficients = SparseVector.Of(entries.Select(e => e.Index == first ? (variables.Count, e.Value) : e)) };
                rewritten.Add(row);
            }

            rows.Add(new("", new([first, second, variables.Count], [1, ratio, -1]), 0, 0));
            variables.Add(new("", VariableKind.Continuous, double.NegativeInfinity, double.PositiveInfinity));
        }

        return rewritten.Count == 0 ? problem : problem with { Variables = [.. variables], Rows = [.. rows] };
    }

    private static IEnumerable<((int First, int Second, double Ratio) Combination, int Row)> Combinations(Problem problem, int row)
    {
        var (indices, values) = problem.Rows[row].Coefficients;
        Interruption.PollPass(indices.Length);
        for (var i = 0; i < indices.Length; i++)
        {
            for (var j = i + 1; j < indices.Length; j++)
            {
                if (!problem.Variables[indices[i]].IsInteger && !problem.Variables[indices[j]].IsInteger)
                    yield return ((indices[i], indices[j], values[j] / values[i]), row);
            }
        }
    }
}
