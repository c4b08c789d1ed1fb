using OnOffQp.Problems;

namespace OnOffQp.Splitting;

/// <summary>Keeps freely chosen pairs from chaining: a block has a closed-form price only while it has at most two switches.</summary>
internal sealed class SwitchMates(Variable[] variables)
{
    private readonly Dictionary<int, int> mates = [];
    private readonly HashSet<int> paired = [];

    /// <summary>Whether two on-off variables can still become a pair.</summary>
    public bool Allow(int first, int second)
    {
        var (one, other) = (variables[first].Switch, variables[second].Switch);
        return !paired.Contains(first) && !paired.Contains(second)
            && (one == other || (mates.GetValueOrDefault(one, other) == other && mates.GetValueOrDefault(other, one) == one));
    }

    public void Tie(int first, int second)
    {
        var (one, other) = (variables[first].Switch, variables[second].Switch);
        paired.UnionWith([first, second]);
        if (one != other)
            (mates[one], mates[other]) = (other, one);
    }

    /// <summary>Ties the two if that is allowed.</summary>
    public bool TryTie(int first, int second)
    {
        var isAllowed = Allow(first, second);
        if (isAllowed)
            Tie(first, second);
        return isAllowed;
    }

    public SwitchMates Copy()
    {
        var copy = new SwitchMates(variables);
        copy.paired.UnionWith(paired);
        foreach (var (one, other) in mates)
            copy.mates[one] = other;
        return copy;
    }
}
