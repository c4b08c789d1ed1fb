using OnOffQp.NodeSolvers;
using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>
/// Branch and bound in rounds. In a round each worker does a counted amount of work on its own nodes; between rounds they share solutions and
/// deal out their best nodes. Nothing depends on timing, so every run takes the same path.
/// </summary>
internal sealed class BranchAndBound : ISearch
{
    /// <summary>The memory for open nodes, beyond which the search turns depth first.</summary>
    private const long MaxBytes = 96 << 20;

    private const long ShortestRound = 100_000, LongestRound = 40_000_000;
    private const int DealtPerWorker = 128;
    private const int FreePreciseSolves = 3, NodesOffScale = 20;

    private readonly SearchContext context;
    private readonly SearchTask task;
    private readonly SearchWorker[] workers;
    private readonly List<SearchNode> dealing = [];
    private (long Work, long Nodes) round;

    public BranchAndBound(SearchContext context, Func<NodeSolver> newSolver)
    {
        (this.context, task) = (context, context.Task);
        var bytes = MaxBytes / task.Threads;
        workers = [.. Enumerable.Range(0, task.Threads).Select(thread => new SearchWorker(context, thread, newSolver(), new(bytes)))];
        var root = new SearchNode(context.Discrete) { Bound = double.NegativeInfinity };
        root.Store(new Domain(task.Problem));
        workers[0].Queue.Add(root);
        if (context.Start is { } start)
            workers[0].StartFrom(start);
        context.Start = null;
    }

    public double Bound { get; private set; } = double.NegativeInfinity;

    public long Work { get; private set; }

    public long Nodes { get; private set; }

    private long PreciseSolves => workers.Sum(worker => worker.Solver.PreciseSolves);

    private bool AsksForRescaling => task.Incumbent.Objective < task.RescalesBelow
        && ((task.Incumbent.IsOffScale && Nodes > NodesOffScale) || PreciseSolves > FreePreciseSolves + (Nodes / 20));

    public SearchResult? Run(long work, long nodes)
    {
        var (firstWork, firstNode) = (Work, Nodes);
        using var pool = new WorkerPool(workers.Length, RunWorker);
        while (true)
        {
            if (Gather() is { } unbounded)
                return unbounded;

            context.Report();
            if (Bound >= task.Incumbent.Cutoff || Array.TrueForAll(workers, worker => worker.IsIdle))
                return task.Exhausted(Bound, Nodes);
            if (AsksForRescaling)
                return new SearchResult(SolveStatus.NumericalTrouble, Bound, Nodes);
            if (Work - firstWork >= work || Nodes - firstNode >= nodes || task.Deadline.HasPassed)
                return null;
            RunRound(pool, nodes - (Nodes - firstNode));
        }
    }

    private void RunRound(WorkerPool pool, long nodes)
    {
        var quota = Math.Min(nodes / workers.Length, int.MaxValue);
        round = (Math.Clamp(Work / (8 * workers.Length), ShortestRound, LongestRound), Math.Max(quota, 1));
        if (workers.Length == 1 || quota == 0)
        {
            Array.Find(workers, worker => !worker.IsIdle)?.Run(round.Work, round.Nodes);
            return;
        }

        Deal();
        pool.RunRound();
    }

    private void RunWorker(int index)
    {
        using var watch = Interruption.Watch(task.Deadline);
        workers[index].Run(round.Work, round.Nodes);
    }

    /// <summary>Deals the best open nodes in turn, starting with a worker that has nothing to do.</summary>
    private void Deal()
    {
        foreach (var worker in workers)
        {
            for (var count = 0; count < DealtPerWorker && worker.Queue.TakeByBound() is { } node; count++)
                dealing.Add(node);
        }

        dealing.Sort((one, other) => one.Bound.CompareTo(other.Bound));
        var next = Math.Max(Array.FindIndex(workers, worker => worker.IsIdle), 0);
        foreach (var node in dealing)
            workers[next++ % workers.Length].Queue.AddByBound(node);
        dealing.Clear();
    }

    /// <summary>Sums up the workers and shares the best solution. Returns the result if one of them has shown the problem unbounded.</summary>
    private SearchResult? Gather()
    {
        var bound = double.PositiveInfinity;
        (Nodes, Work) = (0, 0);
        foreach (var worker in workers)
        {
            task.Incumbent.Learn(worker.Incumbent);
            (Nodes, Work, bound) = (Nodes + worker.Nodes, Work + worker.Work, Math.Min(bound, worker.Bound));
        }

        foreach (var worker in workers)
        {
            worker.Incumbent.Learn(task.Incumbent);
            foreach (var (domain, variable) in worker.Runaways)
            {
                var status = Feasibility.Of(task, domain);
                if (status != SolveStatus.Infeasible)
                    return new(status == SolveStatus.Optimal ? SolveStatus.Unbounded : status, double.NegativeInfinity, Nodes) { Runaway = variable };
            }

            worker.Runaways.Clear();
        }

        Bound = Math.Max(Bound, bound);
        return null;
    }
}
