using OnOffQp.Problems;

namespace OnOffQp.Solving;

/// <summary>Says what a problem consists of.</summary>
internal static class Structure
{
    public static string Describe(Problem problem)
    {
        var terms = problem.Functions.SelectMany(function => function.Terms).ToArray();
        var (onOff, switches) = (0, new bool[problem.Variables.Length]);
        foreach (ref readonly var variable in problem.Variables.AsSpan())
        {
            if (variable.IsOnOff)
                (onOff, switches[variable.Switch]) = (onOff + 1, true);
        }

        (int Count, string What)[] counts =
        [
            (onOff, "on-off variables"),
            (switches.AsSpan().Count(true), "switches"),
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
