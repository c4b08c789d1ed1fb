using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Presolve;

/// <summary>Some of a problem's variables, in increasing order, with their rows and their share of the objective but for its constant.</summary>
internal sealed record Part(int[] Variables, Problem Problem);

/// <summary>Finds the parts of a problem that share no row, term or switch. Those with no integer variable count as one.</summary>
internal sealed class IndependentParts
{
    private readonly DisjointSets sets;

    private IndependentParts(Problem problem)
    {
        sets = new(problem.Variables.Length);
        foreach (var (index, variable) in problem.Variables.Index().Where(entry => entry.Item.IsOnOff))
            sets.Join(index, variable.Switch);
        foreach (var row in problem.Rows)
            sets.Join(row.Coefficients.Indices);
        foreach (var row in problem.QuadraticRows)
            sets.Join([.. row.UsedVariables()]);

        Interruption.PollPass(problem.Variables.Length + problem.Rows.Length);
        for (var k = 0; k < problem.Objective.Terms.Length && sets.Count > 1; k++)
            Join(problem.Objective.Terms[k]);
        if (sets.Count <= 1)
            return;

        var all = Enumerable.Range(0, problem.Variables.Length);
        var withIntegers = all.Where(index => problem.Variables[index].IsInteger).Select(sets.Root).ToHashSet();
        IntegerParts = withIntegers.Count;
        sets.Join([.. all.Where(index => !withIntegers.Contains(sets.Root(index)))]);
    }

    private int IntegerParts { get; } = 1;

    /// <summary>The number of parts with an integer variable, or 1 if the problem is all of one piece.</summary>
    public static int Count(Problem problem) => new IndependentParts(problem).IntegerParts;

    /// <summary>The parts of a problem whose terms have no offsets.</summary>
    public static List<Part> Of(Problem problem)
    {
        var (graph, parts) = (new IndependentParts(problem), new List<Part>());
        problem = problem with { Objective = problem.Objective with { Constant = 0 } };
        graph.Halve(new([.. Enumerable.Range(0, problem.Variables.Length)], problem), parts);
        return parts;
    }

    /// <summary>Taking a part out costs a pass over the problem, so the parts are halved and not taken one by one.</summary>
    private void Halve(Part whole, List<Part> parts)
    {
        int[] roots = [.. whole.Variables.Select(sets.Root).Distinct().Order()];
        if (roots.Length <= 1)
        {
            parts.Add(whole);
            return;
        }

        Halve(Take(whole, variable => sets.Root(variable) < roots[roots.Length / 2]), parts);
        Halve(Take(whole, variable => sets.Root(variable) >= roots[roots.Length / 2]), parts);
    }

    private static Part Take(Part whole, Func<int, bool> isTaken)
    {
        var (problem, map) = (whole.Problem, new Substitution([.. whole.Variables.Select(variable => isTaken(variable) ? default(double?) : 0)]));
        var variables = map.Kept.Select(j => problem.Variables[j]).Select(x => x.IsOnOff ? x with { Switch = map.IndexOf(x.Switch) } : x);
        var rows = problem.Rows.Select(row => row with { Coefficients = map.Apply(row.Coefficients) }).Where(row => row.Coefficients.Count > 0);
        var quadraticRows = problem.QuadraticRows.Where(row => isTaken(whole.Variables[row.UsedVariables().First()])).Select(map.Apply);
        var taken = new Problem([.. variables], map.Apply(problem.Objective), [.. rows]) { QuadraticRows = [.. quadraticRows] };
        return new(Array.ConvertAll(map.Kept, j => whole.Variables[j]), taken);
    }

    private void Join(QuadraticTerm term)
    {
        if (term is not SquaresTerm squares)
        {
            term.VisitEntries((i, j, value) => sets.Join(i, value != 0 ? j : i));
            return;
        }

        for (var k = 0; k < squares.Rows.Length && sets.Count > 1; k++)
            sets.Join(squares.Rows[k].Indices);
    }
}
