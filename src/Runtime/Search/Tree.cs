using System.Diagnostics;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.Search;

/// <summary>
/// Branch and bound in rounds. In a round each explorer does a counted amount of work on its own nodes; between rounds they share solutions and
/// deal out their best nodes. Nothing depends on timing, so every run takes the same path.
/// </summary>
internal sealed class Tree
{
    /// <summary>The memory for open nodes, beyond which the search turns depth first.</summary>
    private const long MostBytes = 96 << 20;

    private const long ShortestRound = 100_000, LongestRound = 8_000_000;
    private const int DealtPerExplorer = 16;

    private readonly SearchTask task;
    private readonly WholeVariables whole;
    private readonly NodePool pool;
    private readonly Heuristics[] heuristics;
    private readonly List<Node> dealing = [];
    private Explorer[] explorers = [];

    // What searches before the last restart have established.
    private double earlierBound = double.NegativeInfinity;
    private long earlierNodes;

    /// <summary>A tree with no node yet. The heuristics work on the given split, whatever the nodes are solved with.</summary>
    public Tree(SearchTask task, SplitProblem split)
    {
        (this.task, whole) = (task, new WholeVariables(task.Problem));
        pool = new NodePool(whole);
        heuristics = [.. Enumerable.Range(0, task.Threads).Select(seed => new Heuristics(whole, split, seed, task.Deadline))];
    }

    public long Nodes { get; private set; }

    private long Work { get; set; }

    private double Bound { get; set; } = double.NegativeInfinity;

    /// <summary>Starts from the root with new node solvers, keeping the incumbent and the bound.</summary>
    public void Restart(Func<NodeSolver> newSolver)
    {
        var isFirst = explorers.Length == 0;
        (earlierBound, earlierNodes) = (Bound, Nodes);
        explorers = Array.ConvertAll(heuristics, own => new Explorer(whole, newSolver(), own, pool, task.Deadline)
        {
            Incumbent = task.Incumbent.Fork(),
            Frontier = new Frontier(MostBytes / task.Threads),
        });

        var root = new Node(whole) { Bound = double.NegativeInfinity };
        root.Store(new Domain(task.Problem));
        explorers[0].Frontier.Add(root);
        if (isFirst && task.Start is { } start)
            explorers[0].Complete(start);
    }

    public SearchResult Finish() => Run(long.MaxValue) ?? throw new UnreachableException();

    /// <summary>Searches to the end, or returns null once the work has passed this amount.</summary>
    public SearchResult? Run(long mostWork)
    {
        while (true)
        {
            if (Gather() is { } unbounded)
                return unbounded;
            task.Report(Bound, Nodes);
            if (Bound >= task.Incumbent.Cutoff || Array.TrueForAll(explorers, explorer => explorer.IsIdle))
                return task.Exhausted(Bound, Nodes);
            if (task.LimitReached(Nodes) is { } status)
                return new SearchResult(status, Bound, Nodes);
            if (Work >= mostWork)
                return null;
            RunRound(Math.Clamp(Work / (16 * explorers.Length), ShortestRound, LongestRound), task.NodeLimit - Nodes);
        }
    }

    private void RunRound(long work, long nodesLeft)
    {
        var quota = Math.Min(nodesLeft / explorers.Length, int.MaxValue);
        if (explorers.Length == 1 || quota == 0)
        {
            Array.Find(explorers, explorer => !explorer.IsIdle)?.Run(work, Math.Max(quota, 1));
            return;
        }

        Deal();
        RunTogether(work, quota);
    }

    private void RunTogether(long work, long quota) => Parallel.For(0, explorers.Length, index => explorers[index].Run(work, quota));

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
        (Nodes, Work) = (earlierNodes, 0);
        var bound = double.PositiveInfinity;
        foreach (var explorer in explorers)
        {
            task.Incumbent.Learn(explorer.Incumbent);
            (Nodes, Work) = (Nodes + explorer.Nodes, Work + explorer.Work);
            bound = Math.Min(bound, Math.Min(explorer.OpenBound, explorer.ClosedBound));
        }

        Bound = Math.Max(earlierBound, bound);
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
        new(status, double.NegativeInfinity, Nodes) { Runaway = status == SolveStatus.Unbounded ? variable : null };
}
