using OnOffQp.NodeSolvers;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>
/// Reliability branching (Achterberg, Koch and Martin 2005): the best candidates whose pseudocosts rest on too few branchings have their
/// children solved. It may take a share of the search's work.
/// </summary>
internal sealed class StrongBranching(SearchContext context, NodeSolver solver, Incumbent incumbent)
{
    private const int Reliable = 2, MaxCandidates = 12, Lookahead = 4;
    private const double WorkShare = 0.5;

    private readonly List<Candidate> candidates = [];
    private readonly WarmStart state = new();
    private long spent;

    /// <summary>The sides to branch on, with what was proven of them; null if nothing was solved. It spoils the solver's point.</summary>
    public (Branch First, Branch Second)? Choose(Brancher brancher, Domain domain, double[] point, double bound, long searchWork)
    {
        if (!brancher.TrustsGains || spent > WorkShare * searchWork)
            return null;

        candidates.Clear();
        brancher.Choose(domain, point, candidates);
        candidates.Sort((one, other) => other.Score.CompareTo(one.Score));
        var (best, idle, first) = (default(Candidate?), 0, solver.Work);
        for (var k = 0; k < Math.Min(candidates.Count, MaxCandidates) && idle < Lookahead && candidates.Count > 1; k++)
        {
            var candidate = candidates[k];
            if (Math.Min(brancher.Costs.Count(candidate.First), brancher.Costs.Count(candidate.Second)) < Reliable)
            {
                var here = solver.Work - first;
                if (context.Task.Deadline.HasPassed || (best is not null && spent + here > WorkShare * (searchWork + here)))
                    break;
                if (here == 0)
                    solver.Save(state, domain);
                candidate = Measure(candidate, brancher.Costs, domain, bound);
            }

            (best, idle) = best is { } other && other.Score >= candidate.Score ? (best, idle + 1) : (candidate, 0);
            if (double.IsPositiveInfinity(candidate.Score))
                break;
        }

        spent += solver.Work - first;
        return best is { } chosen && solver.Work > first ? (chosen.First, chosen.Second) : null;
    }

    private Candidate Measure(Candidate candidate, Pseudocosts costs, Domain domain, double bound)
    {
        var (first, second) = (Solve(candidate.First, costs, domain, bound), Solve(candidate.Second, costs, domain, bound));
        var prunes = Math.Max(first.Bound, second.Bound) >= incumbent.Cutoff;
        return new(first, second, prunes ? double.PositiveInfinity : Brancher.Score(first.Bound - bound, second.Bound - bound) * candidate.Priority);
    }

    private Branch Solve(Branch side, Pseudocosts costs, Domain domain, double bound)
    {
        var (lower, upper) = (domain.Lower[side.Variable], domain.Upper[side.Variable]);
        side.ApplyTo(domain);
        var known = context.Task.KnownIn(domain);
        var status = solver.Solve(domain, new NodeGoal(incumbent.Cutoff, Accuracy.Guiding), context.Task.Deadline);
        var reached = status == NodeStatus.Infeasible ? double.PositiveInfinity : solver.Bound > bound ? solver.Bound : bound;
        known?.Check("Strong branching", domain, reached, incumbent.Cutoff);
        (domain.Lower[side.Variable], domain.Upper[side.Variable]) = (lower, upper);
        solver.Load(state, domain);
        costs.Record(side, Math.Min(reached - bound, 2 * (incumbent.Cutoff - bound)));
        return side with { Bound = reached, Distance = 0 };
    }
}
