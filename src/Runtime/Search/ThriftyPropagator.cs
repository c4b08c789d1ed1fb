using OnOffQp.Presolve;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>Follows up branchings in the rows. Where these seldom tell anything, as a lone count does, they are seldom asked.</summary>
internal sealed class ThriftyPropagator(Problem problem)
{
    /// <summary>The calls that are free at the start, and those that each success earns.</summary>
    private const int FreeCalls = 100, Reward = 50;

    /// <summary>With no calls left, only one in this many is made.</summary>
    private const int Interval = 16;

    private readonly Propagator propagator = new(problem);
    private long debt = -FreeCalls;

    /// <summary>False if the rows leave no solution after this variable's bounds changed.</summary>
    public bool Propagate(Domain domain, int variable)
    {
        if (++debt > 0 && debt % Interval != 0)
            return true;
        var isFeasible = propagator.Propagate(domain, variable);
        if (!isFeasible || !propagator.Tightened.IsEmpty)
            debt = Math.Min(debt, 0) - Reward;
        return isFeasible;
    }
}
