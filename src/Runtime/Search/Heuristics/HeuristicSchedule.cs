namespace OnOffQp.Search;

/// <summary>One thread's heuristics, in the order in which they get a node.</summary>
internal sealed class HeuristicSchedule(SearchContext context, int thread)
{
    /// <summary>A problem whose presolve is less work than this has its root solved before a guess would pay.</summary>
    private const long QuickPass = 2_500_000;

    private IHeuristic[] AtNodes => field ??= Create();

    /// <summary>Looks for a first solution with no relaxation. Returns its work.</summary>
    public long BeforeRoot(Incumbent incumbent)
    {
        if (incumbent.Solution is not null || context.Discrete.Count == 0 || context.Size.PassWork < QuickPass
            || context.Task is { Depth: > 0 } or { HasQuickRoot: true })
        {
            return 0;
        }

        using var timing = context.Task.Log?.Time(Phase.Heuristics);
        return new FirstGuess(context).Run(incumbent);
    }

    public void AtNode(NodeInHand node)
    {
        using var timing = thread == 0 ? context.Task.Log?.Time(Phase.Heuristics) : null;
        foreach (var heuristic in AtNodes)
        {
            node.HeuristicWork += heuristic.Visit(node);
            node.Announce();
        }
    }

    /// <summary>Passes a worker's solution on to the user, if it is better and the worker has the solve's own thread.</summary>
    public void Announce(Incumbent incumbent)
    {
        if (thread > 0 || !(incumbent.Objective < context.Task.Incumbent.Objective))
            return;
        context.Task.Incumbent.Learn(incumbent);
        context.Report();
    }

    private IHeuristic[] Create()
    {
        var swapping = new Swapping(context, thread);
        return
        [
            swapping,
            new Rounding(context, new(context, swapping), thread),
            new RelaxedNeighbourhood(context, new(context, swapping)),
            new Diving(context, new(context, swapping), thread),
            new IncumbentNeighbourhood(context, new(context, swapping, mostLasting: 0.3), thread),
        ];
    }
}
