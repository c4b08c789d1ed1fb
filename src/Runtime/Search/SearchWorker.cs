using OnOffQp.NodeSolvers;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>One thread's share of the branch and bound. From an open node it plunges for as long as the bound stays promising.</summary>
internal sealed class SearchWorker
{
    /// <summary>A plunge ends when its bound has gone this share of the way from the best open bound to the cutoff.</summary>
    private const double PlungeDepth = 0.3;

    private readonly SearchContext context;
    private readonly Domain domain;
    private readonly NodeProcessor processor;

    /// <summary>The node that the domain and the solver stand at, if a plunge is under way.</summary>
    private (double Bound, Branch Origin)? current;
    private double closedBound = double.PositiveInfinity;

    public SearchWorker(SearchContext context, int thread, NodeSolver solver, NodeQueue queue)
    {
        (this.context, Queue, domain, Incumbent) = (context, queue, new(context.Problem), context.Task.Incumbent.Fork());
        Solver = new(solver, Incumbent.Preparation);
        processor = new(context, context.Heuristics[thread], Solver, Incumbent, domain);
    }

    public Incumbent Incumbent { get; }

    public NodeQueue Queue { get; }

    public CheckedSolver Solver { get; }

    public long Nodes => processor.Nodes;

    public long Work => processor.Work;

    /// <summary>The least bound among all that this worker has open or has closed.</summary>
    public double Bound =>
        Math.Min(Math.Min(closedBound, processor.FixedBound), Math.Min(Queue.LeastBound, current?.Bound ?? double.PositiveInfinity));

    public bool IsIdle => current is null && Queue.Count == 0;

    /// <summary>Nodes in which the objective is unbounded if they hold any solution, each with a variable that runs off.</summary>
    public List<(Domain Domain, int Variable)> Runaways { get; } = [];

    /// <summary>Searches until it has done this much more work or this many more nodes, or has none left.</summary>
    public void Run(long work, long nodes)
    {
        var (lastWork, lastNode) = (Work + work, Nodes + nodes);
        while (Work < lastWork && Nodes < lastNode && Runaways.Count == 0 && (current ??= TakeNode()) is var (inherited, origin))
        {
            if (context.Task.Deadline.HasPassed)
                return;

            var (status, bound, sides) = processor.Process(inherited, origin);
            if (status == NodeStatus.Interrupted)
                current = (bound, origin with { Distance = 0 });
            else if (status == NodeStatus.Unbounded)
                FollowRay();
            else if (sides is { } children)
                Descend(children, bound);
            else
                Close(bound);
        }
    }

    /// <inheritdoc cref="NodeProcessor.StartFrom"/>
    public void StartFrom(double[] point) => processor.StartFrom(point);

    private (double Bound, Branch Origin)? TakeNode()
    {
        while (Queue.Take(Incumbent.Solution is not null) is { } node)
        {
            var (bound, origin) = (node.Bound, node.Origin);
            if (bound < Incumbent.Cutoff)
            {
                node.Restore(domain);
                Solver.Load(node.Start, domain);
            }

            context.Pool.Return(node);
            if (bound < Incumbent.Cutoff)
                return (bound, origin);
            Close(bound);
        }

        return null;
    }

    /// <summary>A ray belongs to the problem itself only once every switch that it needs is on.</summary>
    private void FollowRay()
    {
        if (context.Discrete.OpenSwitchOf(Solver.Point, domain) is { } governor)
        {
            Descend(Brancher.Around(governor, domain, 1), double.NegativeInfinity);
            return;
        }

        var copy = new Domain(context.Problem);
        copy.CopyFrom(domain);
        Runaways.Add((copy, Solver.Point.Index().MaxBy(entry => Math.Abs(entry.Item)).Index));
        Close(double.PositiveInfinity);
    }

    private void Descend((Branch First, Branch Second) sides, double bound)
    {
        var (first, second) = sides.First.Bound >= Incumbent.Cutoff ? (sides.Second, sides.First) : sides;
        var goesOn = first.Bound < Incumbent.Cutoff
            && (Queue.IsDeep || !(bound - Queue.LeastBound > PlungeDepth * (Incumbent.Cutoff - Queue.LeastBound)));
        Postpone(second, bound);
        if (goesOn)
            first.ApplyTo(domain);
        else
            Postpone(first, bound);
        current = goesOn ? (Math.Max(bound, first.Bound), first) : null;
    }

    private void Postpone(Branch side, double bound)
    {
        if (side.Bound >= Incumbent.Cutoff)
        {
            Close(side.Bound);
            return;
        }

        var (lower, upper) = (domain.Lower[side.Variable], domain.Upper[side.Variable]);
        var node = context.Pool.Rent();
        (node.Bound, node.Origin) = (Math.Max(bound, side.Bound), side);
        side.ApplyTo(domain);
        node.Store(domain);
        Solver.Save(node.Start, domain);
        Queue.Add(node);
        (domain.Lower[side.Variable], domain.Upper[side.Variable]) = (lower, upper);
    }

    private void Close(double bound) => (closedBound, current) = (Math.Min(closedBound, bound), null);
}
