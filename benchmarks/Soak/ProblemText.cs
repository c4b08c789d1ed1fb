using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Benchmarks;

/// <summary>A problem with every digit, and with the switches and kinds of term that a file would restate.</summary>
internal static class ProblemText
{
    public static string Of(Problem problem) => string.Join('\n', (IEnumerable<string>)
    [
        $"  minimise{(problem.Maximizes ? " (and report negated)" : "")} {Of(problem, problem.Objective)}",
        .. problem.Rows.Select(row => $"  {row.Name}: {row.Lower} <= {Of(problem, row.Coefficients)} <= {row.Upper}"),
        .. problem.QuadraticRows.Select(row => $"  {row.Name}: {Of(problem, row.Function)} <= 0"),
        .. problem.Variables.Select(variable => $"  {variable.Name}: {variable.Kind} in [{variable.Lower}, {variable.Upper}]"
            + (variable.IsOnOff ? $" when {problem.Variables[variable.Switch].Name}" : "")),
    ]);

    public static string Of(Problem problem, double[] point) =>
        string.Join(", ", problem.Variables.Zip(point, (variable, value) => $"{variable.Name} = {value}"));

    private static string Of(Problem problem, SparseVector vector) =>
        string.Join(" + ", vector.Entries().Select(entry => $"{entry.Value} {problem.Variables[entry.Index].Name}").DefaultIfEmpty("0"));

    private static string Of(Problem problem, QuadraticFunction function) =>
        $"{function.Constant} + {Of(problem, function.Linear)}{string.Concat(function.Terms.Select(term => $"\n    + {Of(problem, term)}"))}";

    private static string Of(Problem problem, QuadraticTerm term)
    {
        var parts = new List<string>();
        if (term is SquaresTerm squares)
            parts.AddRange(squares.Rows.Select(row => $"({Of(problem, row)})^2"));
        else
            term.VisitEntries((i, j, entry) => parts.Add($"{entry} {problem.Variables[i].Name}*{problem.Variables[j].Name}"));
        return $"{term.GetType().Name}[{string.Join(" + ", parts)}]";
    }
}
