using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>The counts that work follows. The entries are those of the rows and of the quadratics as they are stored.</summary>
internal readonly record struct ProblemSize(int Variables, int Rows, long Entries)
{
    /// <summary>About the work of presolving the problem.</summary>
    public long PassWork => 50_000 + (2500L * (Variables + Rows)) + (8 * Entries);

    public static ProblemSize Of(Problem problem) => new(
        problem.Variables.Length,
        problem.Rows.Length + problem.QuadraticRows.Length,
        problem.Rows.Sum(row => (long)row.Coefficients.Count)
            + problem.Functions.SelectMany(function => function.Terms).Sum(term => term.EntryCount));
}
