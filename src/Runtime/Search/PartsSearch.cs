using OnOffQp.Numerics;
using OnOffQp.Presolve;

namespace OnOffQp.Search;

/// <summary>
/// Searches each independent part as a problem of its own. No part knows what gap it may leave, so each aims at none, and the turns go to
/// the widest gap until their sum is small enough.
/// </summary>
internal sealed class PartsSearch(SearchContext context, PartsSearch.Member[] members) : ISearch
{
    private const long FirstTurn = 1_000_000;

    /// <summary>A part with fewer integer variables is not worth starting threads for.</summary>
    private const int MinIntegersForThreads = 30;

    private readonly SearchTask task = context.Task;

    public double Bound { get; private set; } = double.NegativeInfinity;

    public long Work { get; private set; }

    public long Nodes { get; private set; }

    /// <summary>Null if presolve finds no solution in a part, which is left to the other methods to confirm.</summary>
    public static PartsSearch? Of(SearchContext context)
    {
        var members = new List<Member>();
        foreach (var part in IndependentParts.Of(context.Problem))
        {
            if (context.Task.Deadline.HasPassed || Preparation.Of(part.Problem) is not { } preparation)
                return null;

            var threads = part.Problem.Variables.Count(variable => variable.IsInteger) < MinIntegersForThreads ? 1 : context.Task.Threads;
            members.Add(new(part.Variables, context.Task.For(preparation, gap: 0) with { Threads = threads, Depth = context.Task.Depth }));
        }

        return new(context, [.. members]);
    }

    public SearchResult? Run(long work, long nodes)
    {
        var (firstWork, firstNode) = (Work, Nodes);
        while (Work - firstWork < work && Nodes - firstNode < nodes && !task.Deadline.HasPassed)
        {
            // Every part whose gap is near the widest has a turn, so that summing up costs little beside them.
            var widest = members.Max(member => member.Gap);
            if (double.IsNegativeInfinity(widest))
                return task.Incumbent.IsProvenBy(Bound) ? task.Exhausted(Bound, Nodes) : Withdrawal;

            foreach (var member in members.Where(member => member.Gap >= widest / 2))
            {
                if (Work - firstWork >= work || Nodes - firstNode >= nodes)
                    break;
                if (Advance(member, nodes - (Nodes - firstNode)) is { Status: not SolveStatus.Optimal } failure)
                    return failure.Status == SolveStatus.Infeasible && task.Incumbent.Solution is null ? failure : Withdrawal;
            }

            SumUp();
            if (Bound >= task.Incumbent.Cutoff)
                return task.Exhausted(Bound, Nodes);
        }

        return null;
    }

    private SearchResult Withdrawal => SearchResult.Withdrawn(Nodes);

    private SearchResult? Advance(Member member, long nodes)
    {
        var search = member.Search ??= new(member.Task);
        if (task.Incumbent.Solution is { } solution)
            member.Task.Incumbent.OfferValues(Array.ConvertAll(member.Variables, variable => solution[variable]));

        var (workBefore, nodesBefore) = (search.Work, search.Nodes);
        var result = search.Run(FirstTurn + (search.Work / 2), nodes);
        (Work, Nodes) = (Work + search.Work - workBefore + (FirstTurn / 10), Nodes + search.Nodes - nodesBefore);
        member.Bound = Math.Min(result?.Bound ?? search.Bound, member.Task.Incumbent.Objective) * member.Unit;
        (member.IsDone, member.Search) = (result is not null, result is null ? search : null);
        return result;
    }

    /// <summary>Adds up the bounds, and offers the parts' solutions together, with the incumbent's values where a part has none yet.</summary>
    private void SumUp()
    {
        var bound = default(ExactSum);
        bound.Add(task.Problem.Objective.Constant);
        foreach (var member in members)
            bound.Add(member.Bound);
        Bound = double.IsFinite(bound.Value) ? bound.Value - (4 * Tolerances.Rounding * bound.Size) : double.NegativeInfinity;

        if (task.Incumbent.Solution is null && Array.Exists(members, member => member.Task.Incumbent.Values is null))
            return;

        var point = task.Incumbent.Solution?.ToArray() ?? new double[task.Problem.Variables.Length];
        foreach (var member in members)
        {
            for (var k = 0; k < member.Task.Incumbent.Values?.Length; k++)
                point[member.Variables[k]] = member.Task.Incumbent.Values[k];
        }

        task.Incumbent.Offer(point, "independent parts");
    }

    /// <summary>One part. Its bound and gap are in the units of the whole problem.</summary>
    internal sealed record Member(int[] Variables, SearchTask Task)
    {
        public MethodRace? Search { get; set; }

        public double Bound { get; set; } = double.NegativeInfinity;

        public bool IsDone { get; set; }

        public double Gap => IsDone ? double.NegativeInfinity : Math.Max((Task.Incumbent.Objective * Unit) - Bound, 0);

        public double Unit => Task.Incumbent.Preparation.ObjectiveUnit;
    }
}
