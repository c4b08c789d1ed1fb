using OnOffQp.Problems;

namespace OnOffQp.Solving;

/// <summary>Says what a problem consists of.</summary>
internal static class Structure
{
    public static string Describe(Problem problem)
    {
        var terms = problem.Functions.SelectMany(function => function.Terms).ToArray();
        var onOff = Array.FindAll(problem.Variables, variable => variable.IsOnOff);
        (int Count, string What)[] counts =
        [
            (onOff.Length, "on-off variables"),
            (onOff.DistinctBy(variable => variable.Switch).Count(), "switches"),
            (terms.OfType<DiagonalTerm>().Sum(term => term.Weights.Count), "diagonal entries"),
            (terms.OfType<PairsTerm>().Sum(term => term.Pairs.Length), "pairs"),
            (terms.OfType<SquaresTerm>().Sum(term => term.Rows.Length), "squares of sums"),
            (terms.OfType<DenseTerm>().Sum(term => term.Variables.Length), "variables in dense matrices"),
            (problem.QuadraticRows.Length, "quadratic constraints"),
        ];
        var parts = counts.Where(entry => entry.Count > 0).Select(entry => FormattableString.Invariant($"{entry.What}: {entry.Count}"));
        return string.Join(", ", parts.DefaultIfEmpty("linear"));
    }
}
