using System.Diagnostics;
using OnOffQp.NodeSolvers;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>
/// Branch and bound in rounds. In a round each explorer does a counted amount of work on its own nodes; between rounds they share solutions and
/// deal out their best nodes. Nothing depends on timing, so every run takes the same path.
/// </summary>
internal sealed class BranchAndBound
{
    /// <summary>The memory for open nodes, beyond which the search turns depth first.</summary>
    private const long MaxBytes = 96 << 20;

    private const long ShortestRound = 100_000, LongestRound = 40_000_000;
    private const int DealtPerWorker = 128;
    private const int FreePreciseSolves = 3;

    private readonly SearchContext context;
    private readonly SearchTask task;
    private readonly SearchWorker[] workers;
    private readonly List<SearchNode> dealing = [];
    private (long Work, long Nodes) round;
    private long nodes;
    private long work;

    public BranchAndBound(SearchContext context, Func<NodeSolver> newSolver)
    {
        (this.context, task) = (context, context.Task);
        workers = Array.ConvertAll(context.Heuristics, heuristics =>
            new SearchWorker(context.Discrete, newSolver(), heuristics, context.Pool, task)
            {
                Incumbent = task.Incumbent.Fork(),
                NodeQueue = new NodeQueue(MaxBytes / task.Threads),
            });

        var root = new SearchNode(context.Discrete) { Bound = double.NegativeInfinity };
        root.Store(new Domain(task.Problem));
        workers[0].NodeQueue.Add(root);
        if (context.Nodes == 0 && task.Start is { } start)
            workers[0].StartFrom(start);
    }

    public SearchResult Finish() => Run(long.MaxValue) ?? throw new UnreachableException();

    /// <summary>Searches to the end, or returns null once its work in all has passed this amount.</summary>
    public SearchResult? Run(long maxWork)
    {
        using var pool = new WorkerPool(workers.Length, index => workers[index].Run(round.Work, round.Nodes));
        while (true)
        {
            if (Gather() is { } unbounded)
                return unbounded;
            task.Report(context.Bound, context.Nodes);
            if (context.Bound >= task.Incumbent.Cutoff || Array.TrueForAll(workers, worker => worker.IsIdle))
                return task.Exhausted(context.Bound, context.Nodes);
            if (task.LimitReached(context.Nodes) is { } status)
                return new SearchResult(status, context.Bound, context.Nodes);
            if (task.Incumbent.Objective < task.RescalesBelow && workers.Sum(worker => worker.PreciseSolves) > FreePreciseSolves + (nodes / 20))
                return new SearchResult(SolveStatus.NumericalTrouble, context.Bound, context.Nodes);
            if (work >= maxWork)
                return null;
            RunRound(pool);
        }
    }

    private void RunRound(WorkerPool pool)
    {
        var quota = Math.Min((task.NodeLimit - context.Nodes) / workers.Length, int.MaxValue);
        round = (Math.Clamp(work / (8 * workers.Length), ShortestRound, LongestRound), Math.Max(quota, 1));
        if (workers.Length == 1 || quota == 0)
        {
            Array.Find(workers, worker => !worker.IsIdle)?.Run(round.Work, round.Nodes);
            return;
        }

        Deal();
        pool.RunRound();
    }

    /// <summary>Deals the best open nodes in turn, starting with an explorer that has nothing to do.</summary>
    private void Deal()
    {
        foreach (var worker in workers)
        {
            for (var count = 0; count < DealtPerWorker && worker.NodeQueue.TakeByBound() is { } node; count++)
                dealing.Add(node);
        }

        dealing.Sort((one, other) => one.Bound.CompareTo(other.Bound));
        var next = Math.Max(Array.FindIndex(workers, worker => worker.IsIdle), 0);
        foreach (var node in dealing)
            workers[next++ % workers.Length].NodeQueue.AddByBound(node);
        dealing.Clear();
    }

    /// <summary>Sums up the explorers and shares the best solution. Returns the result if one of them has shown the problem unbounded.</summary>
    private SearchResult? Gather()
    {
        var (bound, earlierNodes) = (double.PositiveInfinity, context.Nodes - nodes);
        (nodes, work) = (0, 0);
        foreach (var worker in workers)
        {
            task.Incumbent.Learn(worker.Incumbent);
            (nodes, work) = (nodes + worker.Nodes, work + worker.Work);
            bound = Math.Min(bound, Math.Min(worker.OpenBound, worker.ClosedBound));
        }

        (context.Bound, context.Nodes) = (Math.Max(context.Bound, bound), earlierNodes + nodes);
        foreach (var worker in workers)
        {
            worker.Incumbent.Learn(task.Incumbent);
            foreach (var (domain, variable) in worker.Runaways)
            {
                var status = Feasibility.Of(task, domain);
                if (status != SolveStatus.Infeasible)
                    return Runaway(status == SolveStatus.Optimal ? SolveStatus.Unbounded : status, variable);
            }

            worker.Runaways.Clear();
        }

        return null;
    }

    private SearchResult Runaway(SolveStatus status, int variable) =>
        new(status, double.NegativeInfinity, context.Nodes) { Runaway = status == SolveStatus.Unbounded ? variable : null };
}
