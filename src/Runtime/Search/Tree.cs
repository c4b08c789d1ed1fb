using System.Diagnostics;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>
/// Branch and bound in rounds. In a round each explorer does a counted amount of work on its own nodes; between rounds they share solutions and
/// deal out their best nodes. Nothing depends on timing, so every run takes the same path.
/// </summary>
internal sealed class Tree
{
    /// <summary>The memory for open nodes, beyond which the search turns depth first.</summary>
    private const long MostBytes = 96 << 20;

    private const long ShortestRound = 100_000, LongestRound = 40_000_000;
    private const int DealtPerExplorer = 128;
    private const int FreePreciseSolves = 3;

    private readonly Campaign campaign;
    private readonly SearchTask task;
    private readonly Explorer[] explorers;
    private readonly List<Node> dealing = [];
    private (long Work, long Nodes) round;
    private long nodes;
    private long work;

    public Tree(Campaign campaign, Func<NodeSolver> newSolver)
    {
        (this.campaign, task) = (campaign, campaign.Task);
        explorers = Array.ConvertAll(campaign.Heuristics, heuristics =>
            new Explorer(campaign.Whole, newSolver(), heuristics, campaign.Pool, task)
            {
                Incumbent = task.Incumbent.Fork(),
                Frontier = new Frontier(MostBytes / task.Threads),
            });

        var root = new Node(campaign.Whole) { Bound = double.NegativeInfinity };
        root.Store(new Domain(task.Problem));
        explorers[0].Frontier.Add(root);
        if (campaign.Nodes == 0 && task.Start is { } start)
            explorers[0].StartFrom(start);
    }

    public SearchResult Finish() => Run(long.MaxValue) ?? throw new UnreachableException();

    /// <summary>Searches to the end, or returns null once its work in all has passed this amount.</summary>
    public SearchResult? Run(long mostWork)
    {
        using var crew = new Crew(explorers.Length, index => explorers[index].Run(round.Work, round.Nodes));
        while (true)
        {
            if (Gather() is { } unbounded)
                return unbounded;
            task.Report(campaign.Bound, campaign.Nodes);
            if (campaign.Bound >= task.Incumbent.Cutoff || Array.TrueForAll(explorers, explorer => explorer.IsIdle))
                return task.Exhausted(campaign.Bound, campaign.Nodes);
            if (task.LimitReached(campaign.Nodes) is { } status)
                return new SearchResult(status, campaign.Bound, campaign.Nodes);
            if (task.Incumbent.Objective < task.RescalesBelow && explorers.Sum(explorer => explorer.PreciseSolves) > FreePreciseSolves + (nodes / 20))
                return new SearchResult(SolveStatus.NumericalTrouble, campaign.Bound, campaign.Nodes);
            if (work >= mostWork)
                return null;
            RunRound(crew);
        }
    }

    private void RunRound(Crew crew)
    {
        var quota = Math.Min((task.NodeLimit - campaign.Nodes) / explorers.Length, int.MaxValue);
        round = (Math.Clamp(work / (8 * explorers.Length), ShortestRound, LongestRound), Math.Max(quota, 1));
        if (explorers.Length == 1 || quota == 0)
        {
            Array.Find(explorers, explorer => !explorer.IsIdle)?.Run(round.Work, round.Nodes);
            return;
        }

        Deal();
        crew.RunRound();
    }

    /// <summary>Deals the best open nodes in turn, starting with an explorer that has nothing to do.</summary>
    private void Deal()
    {
        foreach (var explorer in explorers)
        {
            for (var count = 0; count < DealtPerExplorer && explorer.Frontier.TakeByBound() is { } node; count++)
                dealing.Add(node);
        }

        dealing.Sort((one, other) => one.Bound.CompareTo(other.Bound));
        var next = Math.Max(Array.FindIndex(explorers, explorer => explorer.IsIdle), 0);
        foreach (var node in dealing)
            explorers[next++ % explorers.Length].Frontier.AddByBound(node);
        dealing.Clear();
    }

    /// <summary>Sums up the explorers and shares the best solution. Returns the result if one of them has shown the problem unbounded.</summary>
    private SearchResult? Gather()
    {
        var (bound, earlierNodes) = (double.PositiveInfinity, campaign.Nodes - nodes);
        (nodes, work) = (0, 0);
        foreach (var explorer in explorers)
        {
            task.Incumbent.Learn(explorer.Incumbent);
            (nodes, work) = (nodes + explorer.Nodes, work + explorer.Work);
            bound = Math.Min(bound, Math.Min(explorer.OpenBound, explorer.ClosedBound));
        }

        (campaign.Bound, campaign.Nodes) = (Math.Max(campaign.Bound, bound), earlierNodes + nodes);
        foreach (var explorer in explorers)
        {
            explorer.Incumbent.Learn(task.Incumbent);
            foreach (var (domain, variable) in explorer.Runaways)
            {
                var status = Feasibility.Of(task, domain);
                if (status != SolveStatus.Infeasible)
                    return Runaway(status == SolveStatus.Optimal ? SolveStatus.Unbounded : status, variable);
            }

            explorer.Runaways.Clear();
        }

        return null;
    }

    private SearchResult Runaway(SolveStatus status, int variable) =>
        new(status, double.NegativeInfinity, campaign.Nodes) { Runaway = status == SolveStatus.Unbounded ? variable : null };
}
