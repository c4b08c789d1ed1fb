using OnOffQp.Numerics;

namespace OnOffQp.Search;

/// <summary>
/// The methods that accept a problem take turns, sharing their solutions. A newcomer first works as long as the leader has, up to a cap. Then the
/// one with the best bound leads, and each of the others keeps a small share, with which it can take the lead back.
/// </summary>
internal sealed class MethodRace : ISearch
{
    private const long MinTurn = 100_000, MaxTurn = 200_000_000, MaxTrial = 1_000_000_000;

    private readonly SearchTask task;
    private readonly SearchContext context;
    private readonly List<Entry> running = [], retired = [];
    private readonly HashSet<string> retried = [];
    private readonly List<(IMethod Method, Bid Bid)> waiting = [];
    private readonly double bound;
    private long setUpWork;
    private int asked;

    /// <summary>The work at which the methods that have not been asked yet will be.</summary>
    private long headStart;

    public MethodRace(SearchTask task)
    {
        (this.task, bound) = (task, task.Incumbent.Preparation.TrivialBound());
        context = new(task) { Start = task.Start, BestBound = () => Bound, Report = () => task.Report(Bound, Nodes) };
    }

    public double Bound => running.Aggregate(bound, (best, entry) => Math.Max(best, entry.Search.Bound));

    public long Work => setUpWork + MethodWork;

    public long Nodes => running.Concat(retired).Sum(entry => entry.Search.Nodes);

    private long MethodWork => running.Concat(retired).Sum(entry => entry.Search.Work);

    /// <summary>Of equal bounds the later method's leads, as it is the stronger one.</summary>
    private Entry? Leader => Enumerable.Reverse(running).MaxBy(entry => entry.Search.Bound);

    /// <summary>Searches to the end or to the task's limits.</summary>
    public static SearchResult Search(SearchTask task)
    {
        var race = new MethodRace(task);
        var result = race.Run(task.MaxWork, task.NodeLimit) ?? new(task.LimitReached(race.Nodes) ?? SolveStatus.NodeLimit, race.Bound, race.Nodes);
        return race.asked < MethodList.All.Length ? result : result with { Memory = race.context.Splits.Memory };
    }

    public SearchResult? Run(long work, long nodes)
    {
        try
        {
            return TakeTurns(work, nodes);
        }
        catch (InterruptedException)
        {
            return null;
        }
    }

    private SearchResult? TakeTurns(long work, long nodes)
    {
        var (firstOfTurn, firstNode) = (MethodWork, Nodes);
        for (context.Report(); Bound < task.Incumbent.Cutoff; context.Report())
        {
            var (workLeft, nodesLeft) = (work - (MethodWork - firstOfTurn), nodes - (Nodes - firstNode));
            if (workLeft <= 0 || nodesLeft <= 0 || task.Deadline.HasPassed)
                return null;
            if (Admit())
                continue;
            if (running.Count == 0)
                break;

            var (entry, turn) = NextTurn();
            var result = entry.Search.Run(Math.Min(turn, workLeft), nodesLeft);
            task.Log?.Leads(result is null ? Leader!.Name : entry.Name);
            if (result is { HasWithdrawn: true })
                Retire(entry);
            else if (result is not null)
                return result with { Nodes = Nodes, Bound = result.Runaway is null ? Math.Max(result.Bound, Bound) : result.Bound };
        }

        return task.Exhausted(Bound, Nodes);
    }

    /// <summary>Asks the methods in turn, up to one that claims a head start.</summary>
    private void CollectBids()
    {
        using var timing = task.Log?.Time(Phase.SetUp);
        for (headStart = 0; asked < MethodList.All.Length && headStart == 0; asked++)
        {
            var method = MethodList.All[asked];
            var bid = waiting.Find(other => other.Bid.IsExclusive).Method is { } sole
                ? Bid.Declined($"{sole.Name} has the problem to itself")
                : method.Consider(context, waiting.ConvertAll(other => other.Method));
            if (bid.Refusal is { } reason)
                task.Log?.Declines(method.Name, reason);
            else
                waiting.Add((method, bid));
            headStart = bid.HeadStart > 0 ? MethodWork + bid.HeadStart : 0;
        }
    }

    /// <summary>Asks for bids, or starts a method that has been earned once every earlier one has had a turn. False if neither is due.</summary>
    private bool Admit()
    {
        if (asked < MethodList.All.Length && (MethodWork >= headStart || running.Count + waiting.Count == 0))
        {
            CollectBids();
            setUpWork += headStart == 0 ? context.Heuristics[0].BeforeRoot(task.Incumbent) : 0;
            return true;
        }

        using var timing = task.Log?.Time(Phase.SetUp);
        var place = waiting.FindIndex(bid => WorkBefore(bid.Bid) <= 0 && running.TrueForAll(entry => entry.HasRun));
        if (place < 0 && running.Count == 0 && waiting.Count > 0)
            place = 0;
        if (place < 0)
            return false;

        var (method, bid) = waiting[place];
        waiting.RemoveAt(place);
        setUpWork += context.Size.PassWork;
        var trial = Math.Min(Leader?.Search.Work ?? 0, MaxTrial);
        if (method.Start(context) is { } search)
        {
            running.Add(new(method.Name, search, bid.Share, trial));
            task.Log?.Starts(method.Name);
        }
        else
        {
            task.Log?.Declines(method.Name, "its set-up found nothing that it can use");
        }

        return true;
    }

    private long WorkBefore(Bid bid) =>
        bid.IsStandby && running.Exists(entry => entry.Search.Nodes > 0) ? long.MaxValue : bid.StartsAfter - MethodWork;

    /// <summary>The method that is furthest behind its share, and work that ends before the next method has been earned.</summary>
    private (Entry Entry, long Work) NextTurn()
    {
        var leader = Leader!;
        var next = waiting.Select(bid => WorkBefore(bid.Bid)).DefaultIfEmpty(long.MaxValue).Min();
        var entry = running.FindLast(entry => !entry.HasRun || entry.Search.Work < entry.Trial)
            ?? running.Find(entry => entry != leader && entry.Search.Work < entry.Trial + (entry.Share * leader.Search.Work))
            ?? leader;
        var turn = Math.Clamp(MethodWork / 4 * (entry == leader ? 1 : Math.Min(entry.Share, 1)), MinTurn, MaxTurn);
        if (entry != leader && entry.HasRun && entry.Search.Work >= entry.Trial && retried.Add(entry.Name))
            task.Log?.Write($"Method {entry.Name} takes another turn, as it will from time to time");
        entry.HasRun = true;
        return (entry, Math.Max(Math.Min(Math.Max((long)turn, entry.Trial - entry.Search.Work), next > 0 ? next : long.MaxValue), 1));
    }

    private void Retire(Entry entry)
    {
        running.Remove(entry);
        retired.Add(entry);
        task.Log?.Declines(entry.Name, "it could not settle the problem");
    }

    /// <summary>A method that has started. The trial is the work that it gets before it is compared.</summary>
    private sealed record Entry(string Name, ISearch Search, double Share, long Trial)
    {
        public bool HasRun { get; set; }
    }
}
