namespace OnOffQp.Problems;

/// <summary>A row that lets at most one of a few binaries be on, or exactly one: a generalised upper bound.</summary>
internal sealed record Choice(int Row, int[] Binaries, bool NeedsOne)
{
    public const int MaxBinaries = 28;

    /// <summary>Such rows that share no binary.</summary>
    public static List<Choice> AllOf(Problem problem, Predicate<int> isEligible)
    {
        var (choices, taken) = (new List<Choice>(), new HashSet<int>());
        foreach (var (index, (_, (binaries, values), lower, upper)) in problem.Rows.Index())
        {
            var isChoice = binaries.Length is >= 2 and <= MaxBinaries && upper == values[0] && upper > 0 && (lower <= 0 || lower == upper)
                && !values.AsSpan().ContainsAnyExcept(upper)
                && Array.TrueForAll(binaries, j => problem.Variables[j].Kind == VariableKind.Binary && isEligible(j) && !taken.Contains(j));
            if (!isChoice)
                continue;
            choices.Add(new(index, binaries, lower == upper));
            taken.UnionWith(binaries);
        }

        return choices;
    }
}
