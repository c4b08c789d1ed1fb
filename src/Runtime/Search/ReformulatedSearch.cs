using OnOffQp.Presolve;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>Searches another problem with the same optimum, by any method, and keeps the two incumbents in step.</summary>
internal sealed class ReformulatedSearch : ISearch
{
    /// <summary>The inner gap is a little narrower, since a solution's objective is worked out again on its way back.</summary>
    private const double GapShare = 0.999;

    private readonly SearchContext context;
    private readonly Incumbent outer, inner;
    private readonly Func<double[], double[]> reduce, restore;
    private readonly MethodRace race;
    private (double Outer, double Inner) shared = (double.PositiveInfinity, double.PositiveInfinity);

    private ReformulatedSearch(SearchContext context, Preparation preparation, Func<double[], double[]> reduce, Func<double[], double[]> restore)
    {
        (this.context, this.reduce, this.restore, outer) = (context, reduce, restore, context.Task.Incumbent);
        var task = context.Task.For(preparation, GapShare * outer.Gap) with
        {
            Threads = context.Task.Threads,
            Depth = context.Task.Depth,
            HasQuickRoot = true,
            Start = context.Start is { } start ? preparation.Reduce(reduce(start)) : null,
            Known = DebugSolution.Of(preparation.Original, context.Task.Known is { } known ? reduce(known.Point) : null, preparation),
            Report = (_, _) => Share(),
        };
        (inner, race) = (task.Incumbent, new(task));
    }

    public double Bound => Math.Min(race.Bound, inner.Objective) * inner.Preparation.ObjectiveUnit;

    public long Work => race.Work;

    public long Nodes => race.Nodes;

    /// <summary>Null if presolve finds no solution, which is left to the other methods to confirm.</summary>
    public static ReformulatedSearch? Of(SearchContext context, Problem problem, Func<double[], double[]> reduce, Func<double[], double[]> restore) =>
        Preparation.Of(problem) is { } preparation ? new(context, preparation, reduce, restore) : null;

    public SearchResult? Run(long work, long nodes)
    {
        Share();
        var result = race.Run(work, nodes);
        Share();
        if (result is null)
            return null;

        var bound = Math.Min(result.Bound, inner.Objective) * inner.Preparation.ObjectiveUnit;
        var isSettled = result.Status == SolveStatus.Optimal ? outer.IsProvenBy(bound)
            : result.Status == SolveStatus.Infeasible && outer.Solution is null;
        return isSettled ? context.Task.Exhausted(bound, Nodes) : SearchResult.Withdrawn(Nodes);
    }

    private void Share()
    {
        if (outer.Objective < shared.Outer)
            inner.OfferValues(reduce(outer.Solution!));
        if (inner.Objective < shared.Inner && inner.Objective * inner.Preparation.ObjectiveUnit < outer.Objective)
            outer.Offer(restore(inner.Values!), inner.Latest!.Source);
        shared = (outer.Objective, inner.Objective);
        context.Report();
    }
}
