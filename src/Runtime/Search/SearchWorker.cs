using OnOffQp.NodeSolvers;
using OnOffQp.NodeSolvers.Precise;
using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>One thread's share of the branch and bound. From an open node it plunges for as long as the bound stays promising.</summary>
internal sealed class SearchWorker(IntegerVariables discrete, NodeSolver solver, Heuristics heuristics, NodePool pool, SearchTask task)
{
    /// <summary>A plunge ends when its bound has gone this share of the way from the best open bound to the cutoff.</summary>
    private const double PlungeDepth = 0.3;

    /// <summary>Without a solution there is no gap to tune for, so tuning waits this many nodes for one.</summary>
    private const int NodesWithoutTuning = 200;

    /// <summary>After this many nodes in a row that nothing could solve, general integers are no longer branched on blindly.</summary>
    private const int MaxFailures = 50;

    /// <summary>The work of extra precision that is free. Past it, a node that can be branched on gets no more than the rest of the search.</summary>
    private const long FreePreciseWork = 1_000_000_000;

    private readonly NodeSolver solver = solver;
    private readonly Deadline deadline = task.Deadline;
    private readonly PreciseNodeSolver precise = new(task.Incumbent.Preparation);
    private readonly Brancher brancher = new(discrete);
    private readonly ThriftyPropagator propagator = new(discrete.Problem);
    private readonly Domain domain = new(discrete.Problem);
    private readonly Domain leaf = new(discrete.Problem);
    private readonly WarmStart scratch = new();
    private long heuristicWork;
    private long creditedWork;
    private int failures;

    /// <summary>The solver whose bound and point are those of the current node.</summary>
    private NodeSolver latest = solver;

    /// <summary>The node that the domain and the solver stand at, if a plunge is under way.</summary>
    private (double Bound, Branch Origin)? current;

    public required Incumbent Incumbent { get; init; }

    public required NodeQueue NodeQueue { get; init; }

    public long Nodes { get; private set; }

    public long PreciseSolves => precise.Solves;

    public long Work => SearchWork + heuristicWork;

    /// <summary>The least bound among all that this explorer has closed.</summary>
    public double ClosedBound { get; private set; } = double.PositiveInfinity;

    public double OpenBound => Math.Min(NodeQueue.LeastBound, current?.Bound ?? double.PositiveInfinity);

    public bool IsIdle => current is null && NodeQueue.Count == 0;

    /// <summary>Nodes in which the objective is unbounded if they hold any solution, each with a variable that runs off.</summary>
    public List<(Domain Domain, int Variable)> Runaways { get; } = [];

    /// <summary>The solver's work, and that of copying, scanning and storing each node.</summary>
    private long SearchWork => solver.Work + precise.Work + (Nodes * (500 + (25 * discrete.Binaries.Length)));

    /// <summary>Searches until it has done this much more work or this many more nodes, or has none left.</summary>
    public void Run(long work, long nodes)
    {
        var (lastWork, lastNode) = (Work + work, Nodes + nodes);
        while (Work < lastWork && Nodes < lastNode && Runaways.Count == 0 && (current ??= TakeNode()) is var (bound, origin))
        {
            if (deadline.HasPassed || !Visit(bound, origin))
                return;
            Nodes++;
        }
    }

    /// <summary>Makes a solution of a point that need not be one.</summary>
    public void StartFrom(ReadOnlySpan<double> point)
    {
        Complete(point);
        if (Incumbent.Solution is null)
            heuristicWork += heuristics.Visit(Incumbent, point, 0);
    }

    /// <summary>Solves the problem with the whole variables where this point has them, and offers the result.</summary>
    private void Complete(ReadOnlySpan<double> point)
    {
        leaf.CopyFrom(domain);
        discrete.FixAt(point, leaf);
        if (solver.Solve(leaf, new NodeGoal(Incumbent.Objective, Accuracy.Exact), deadline) is NodeStatus.Solved or NodeStatus.Trouble)
            Incumbent.Offer(solver.Point);
    }

    private (double Bound, Branch Origin)? TakeNode()
    {
        while (NodeQueue.Take(Incumbent.Solution is not null) is { } node)
        {
            var (bound, origin) = (node.Bound, node.Origin);
            if (bound < Incumbent.Cutoff)
            {
                node.Restore(domain);
                solver.Load(node.Start, domain);
            }

            pool.Return(node);
            if (bound < Incumbent.Cutoff)
                return (bound, origin);
            Close(bound);
        }

        return null;
    }

    /// <summary>Solves the current node, then closes it or branches. False if time ran out first.</summary>
    private bool Visit(double inherited, Branch origin)
    {
        var (isRoot, known) = (double.IsNegativeInfinity(inherited), task.Known?.IsIn(domain) == true ? task.Known : null);
        var status = isRoot || propagator.Propagate(domain, origin.Variable)
            ? Solve(new NodeGoal(Incumbent.Cutoff, Accuracy.Guiding, isRoot))
            : NodeStatus.Infeasible;
        var bound = Higher(inherited, status);
        known?.Check("Propagation or a relaxation", domain, bound);
        if (status is NodeStatus.Solved or NodeStatus.CutOff)
            brancher.Costs.Record(origin, Math.Min(bound - inherited, 2 * (Incumbent.Cutoff - inherited)));
        if (status == NodeStatus.Solved && ChooseBranch() is not null)
            bound = Higher(bound, status = Strengthen(bound));

        var sides = status == NodeStatus.Solved && bound < Incumbent.Cutoff ? ChooseBranch() : null;
        if (status == NodeStatus.Solved && bound < Incumbent.Cutoff && sides is null)
            (status, bound) = Settle(bound);
        if (status is NodeStatus.Solved or NodeStatus.Trouble && bound < Incumbent.Cutoff)
            sides ??= ChooseBranch() ?? (failures < MaxFailures || discrete.Integers.Length == 0 ? brancher.ChooseAny(domain, latest.Point) : null);
        if (status is NodeStatus.Solved or NodeStatus.Trouble && bound < Incumbent.Cutoff && sides is null)
            (status, bound) = SettleLeaf(bound, status);

        known?.Check("A fixing or a second solve", domain, bound, Incumbent.Cutoff);
        if (status == NodeStatus.Interrupted)
            current = (bound, origin with { Distance = 0 });
        else if (status == NodeStatus.Unbounded)
            FollowRay();
        else if (sides is { } children)
            Descend(children, bound);
        else
            Close(bound);
        return status != NodeStatus.Interrupted;
    }

    private NodeStatus Solve(in NodeGoal goal) => Confirm((latest = solver).Solve(domain, goal, deadline), goal);

    /// <summary>A ray counts only once it is checked, and a node in trouble gets extra precision as far as that is affordable.</summary>
    private NodeStatus Confirm(NodeStatus status, in NodeGoal goal)
    {
        var isAffordable = precise.Work <= FreePreciseWork + solver.Work;
        if (latest is not PreciseNodeSolver && (status == NodeStatus.Unbounded || (status == NodeStatus.Trouble && isAffordable)))
            status = (latest = precise).Solve(domain, goal, deadline);
        failures = status == NodeStatus.Trouble ? failures + 1 : 0;
        return status;
    }

    private (Branch First, Branch Second)? ChooseBranch() =>
        latest.Advice is { } advice && !domain.IsFixed(advice) ? Brancher.Around(advice, domain, 1) : brancher.Choose(domain, latest.Point);

    /// <summary>The better of a bound and that of the latest solve, which ended with this status.</summary>
    private double Higher(double bound, NodeStatus status) =>
        status == NodeStatus.Infeasible ? double.PositiveInfinity : latest.Bound > bound ? latest.Bound : bound;

    /// <summary>
    /// Narrows a fractional node from both sides: a better solution, fixings, a better split, and the fixings that follow from that.
    /// </summary>
    private NodeStatus Strengthen(double bound)
    {
        heuristicWork += heuristics.Visit(Incumbent, latest.Point, SearchWork - creditedWork);
        creditedWork = SearchWork;
        if (bound >= Incumbent.Cutoff)
            return NodeStatus.CutOff;

        FixByCosts();
        var (goal, mayTune) = (new NodeGoal(Incumbent.Cutoff, Accuracy.Guiding), Incumbent.Solution is not null || Nodes > NodesWithoutTuning);
        if (!mayTune || latest.Strengthen(domain, goal, deadline) is not { } status)
            return NodeStatus.Solved;

        status = Confirm(status, goal);
        if (status == NodeStatus.Solved && latest.Bound < Incumbent.Cutoff)
            FixByCosts();
        return status;
    }

    /// <summary>The point looks like a solution: makes one of it, then solves the node to the last digit to see whether that closes it.</summary>
    private (NodeStatus Status, double Bound) Settle(double bound)
    {
        if (latest is PreciseNodeSolver)
        {
            Incumbent.Offer(latest.Point);
            return (NodeStatus.Solved, bound);
        }

        if (brancher.ChooseAny(domain, solver.Point) is not null)
        {
            solver.Save(scratch, domain);
            Complete(solver.Point);
            if (bound >= Incumbent.Cutoff)
                return (NodeStatus.CutOff, bound);
            solver.Load(scratch, domain);
        }

        var status = Solve(new NodeGoal(Incumbent.Cutoff, Accuracy.Exact));
        if (status == NodeStatus.Solved)
            Incumbent.Offer(latest.Point);
        return (status, Higher(bound, status));
    }

    /// <summary>Nothing is left to branch on. If even extra precision leaves the bound short, the search ends with a gap and says so.</summary>
    private (NodeStatus Status, double Bound) SettleLeaf(double bound, NodeStatus status)
    {
        while (status is NodeStatus.Solved or NodeStatus.Trouble)
        {
            Incumbent.Offer(latest.Point);
            if (Incumbent.IsProvenBy(bound) || latest is PreciseNodeSolver)
                break;

            var goal = new NodeGoal(Incumbent.Cutoff, Accuracy.Exact);
            status = solver.SolveAgain(domain, goal, deadline) is { } again ? Confirm(again, goal) : (latest = precise).Solve(domain, goal, deadline);
            bound = Higher(bound, status);
        }

        return (status, bound);
    }

    /// <summary>Fixes each switch whose other side would reach the cutoff.</summary>
    private void FixByCosts()
    {
        var (room, costs, closest) = (Incumbent.Cutoff - latest.Bound, latest.ReducedCosts, double.PositiveInfinity);
        foreach (var binary in discrete.Binaries)
        {
            if (!(Math.Abs(costs[binary]) > room) || domain.IsFixed(binary))
                continue;
            domain.Fix(binary, costs[binary] > 0 ? 0 : 1);
            closest = Math.Min(closest, Math.Abs(costs[binary]));
        }

        if (double.IsFinite(closest))
            ClosedBound = Math.Min(ClosedBound, Math.Max(latest.Bound + closest, Incumbent.Cutoff));
    }

    /// <summary>A ray belongs to the problem itself only once every switch that it needs is on.</summary>
    private void FollowRay()
    {
        if (discrete.OpenSwitchOf(latest.Point, domain) is { } governor)
        {
            Descend(Brancher.Around(governor, domain, 1), double.NegativeInfinity);
            return;
        }

        var copy = new Domain(discrete.Problem);
        copy.CopyFrom(domain);
        Runaways.Add((copy, latest.Point.Index().MaxBy(entry => Math.Abs(entry.Item)).Index));
        Close(double.PositiveInfinity);
    }

    private void Descend((Branch First, Branch Second) sides, double bound)
    {
        var goesOn = NodeQueue.IsDeep || !(bound - NodeQueue.LeastBound > PlungeDepth * (Incumbent.Cutoff - NodeQueue.LeastBound));
        Postpone(sides.Second, bound);
        if (goesOn)
            sides.First.ApplyTo(domain);
        else
            Postpone(sides.First, bound);
        current = goesOn ? (bound, sides.First) : null;
    }

    private void Postpone(Branch side, double bound)
    {
        var (lower, upper) = (domain.Lower[side.Variable], domain.Upper[side.Variable]);
        var node = pool.Rent();
        (node.Bound, node.Origin) = (bound, side);
        side.ApplyTo(domain);
        node.Store(domain);
        solver.Save(node.Start, domain);
        NodeQueue.Add(node);
        (domain.Lower[side.Variable], domain.Upper[side.Variable]) = (lower, upper);
    }

    private void Close(double bound) => (ClosedBound, current) = (Math.Min(ClosedBound, bound), null);
}
