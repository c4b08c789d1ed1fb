using OnOffQp.LinearAlgebra;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>One thread's share of the branch and bound. From an open node it plunges for as long as the bound stays promising.</summary>
internal sealed class Explorer(WholeVariables whole, NodeSolver solver, Heuristics heuristics, NodePool pool, Deadline deadline)
{
    /// <summary>A plunge ends when its bound has gone this share of the way from the best open bound to the cutoff.</summary>
    private const double PlungeDepth = 0.3;

    /// <summary>Without a solution there is no gap to tune for, so tuning waits this many nodes for one.</summary>
    private const int NodesWithoutTuning = 200;

    private readonly Brancher brancher = new(whole);
    private readonly ThriftyPropagator propagator = new(whole.Problem);
    private readonly Domain domain = new(whole.Problem);
    private readonly Domain leaf = new(whole.Problem);
    private readonly WarmStart scratch = new();
    private long heuristicWork;
    private long creditedWork;

    /// <summary>The node that the domain and the solver stand at, if a plunge is under way.</summary>
    private (double Bound, Branch Origin)? current;

    public required Incumbent Incumbent { get; init; }

    public required Frontier Frontier { get; init; }

    public long Nodes { get; private set; }

    public long Work => SearchWork + heuristicWork;

    /// <summary>The least bound among all that this explorer has closed.</summary>
    public double ClosedBound { get; private set; } = double.PositiveInfinity;

    public double OpenBound => Math.Min(Frontier.LeastBound, current?.Bound ?? double.PositiveInfinity);

    public bool IsIdle => current is null && Frontier.Count == 0;

    /// <summary>Nodes in which the objective is unbounded if they hold any solution, each with a variable that runs off.</summary>
    public List<(Domain Domain, int Variable)> Runaways { get; } = [];

    /// <summary>The solver's work, and that of copying, scanning and storing each node.</summary>
    private long SearchWork => solver.Work + (Nodes * (500 + (25 * whole.Binaries.Length)));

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
        whole.FixAt(point, leaf);
        if (solver.Solve(leaf, new NodeGoal(Incumbent.Objective, Accuracy.Exact), deadline) is NodeStatus.Solved or NodeStatus.Trouble)
            Incumbent.Offer(solver.Point);
    }

    private (double Bound, Branch Origin)? TakeNode()
    {
        while (Frontier.Take(Incumbent.Solution is not null) is { } node)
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
        var isRoot = double.IsNegativeInfinity(inherited);
        var status = isRoot || propagator.Propagate(domain, origin.Variable)
            ? solver.Solve(domain, new NodeGoal(Incumbent.Cutoff, Accuracy.Guiding, isRoot), deadline)
            : NodeStatus.Infeasible;
        var bound = Higher(inherited);
        if (status is NodeStatus.Solved or NodeStatus.CutOff)
            brancher.Costs.Record(origin, Math.Min(bound - inherited, 2 * (Incumbent.Cutoff - inherited)));
        if (status == NodeStatus.Solved && ChooseBranch() is not null)
            (status, bound) = (Strengthen(bound), Higher(bound));
        if (status == NodeStatus.Solved && bound < Incumbent.Cutoff)
        {
            if (ChooseBranch() is { } fractional)
            {
                Descend(fractional, bound);
                return true;
            }

            (status, bound) = Settle(bound);
        }

        if (status == NodeStatus.Interrupted)
            current = (bound, origin with { Distance = 0 });
        else if (status == NodeStatus.Infeasible || bound >= Incumbent.Cutoff)
            Close(status == NodeStatus.Infeasible ? double.PositiveInfinity : bound);
        else if (status == NodeStatus.Unbounded)
            FollowRay();
        else if ((ChooseBranch() ?? brancher.ChooseAny(domain, solver.Point)) is { } sides)
            Descend(sides, bound);
        else
            return CloseLeaf(bound);
        return status != NodeStatus.Interrupted;
    }

    private (Branch First, Branch Second)? ChooseBranch() =>
        solver.Advice is { } advice && !domain.IsFixed(advice) ? Brancher.Around(advice, domain, 1) : brancher.Choose(domain, solver.Point);

    /// <summary>The better of a bound and the solver's last one.</summary>
    private double Higher(double bound) => solver.Bound > bound ? solver.Bound : bound;

    /// <summary>
    /// Narrows a fractional node from both sides: a better solution, fixings, a better split, and the fixings that follow from that.
    /// </summary>
    private NodeStatus Strengthen(double bound)
    {
        heuristicWork += heuristics.Visit(Incumbent, solver.Point, SearchWork - creditedWork);
        creditedWork = SearchWork;
        if (bound >= Incumbent.Cutoff)
            return NodeStatus.CutOff;
        FixByCosts();
        var mayTune = Incumbent.Solution is not null || Nodes > NodesWithoutTuning;
        if (!mayTune || solver.Strengthen(domain, new NodeGoal(Incumbent.Cutoff, Accuracy.Guiding), deadline) is not { } status)
            return NodeStatus.Solved;
        if (status == NodeStatus.Solved && solver.Bound < Incumbent.Cutoff)
            FixByCosts();
        return status;
    }

    /// <summary>The point looks like a solution: makes one of it, then solves the node to the last digit to see whether that closes it.</summary>
    private (NodeStatus Status, double Bound) Settle(double bound)
    {
        if (brancher.ChooseAny(domain, solver.Point) is not null)
        {
            solver.Save(scratch, domain);
            Complete(solver.Point);
            if (bound >= Incumbent.Cutoff)
                return (NodeStatus.CutOff, bound);
            solver.Load(scratch, domain);
        }

        var status = solver.Solve(domain, new NodeGoal(Incumbent.Cutoff, Accuracy.Exact), deadline);
        if (status == NodeStatus.Solved)
            Incumbent.Offer(solver.Point);
        return (status, Higher(bound));
    }

    /// <summary>Nothing is left to branch on. If the bound stays short of the cutoff, the search ends with a gap and says so.</summary>
    /// <returns>False if time ran out first, which leaves the node open.</returns>
    private bool CloseLeaf(double bound)
    {
        var status = solver.SolveAgain(domain, new NodeGoal(Incumbent.Cutoff, Accuracy.Exact), deadline);
        if (status == NodeStatus.Interrupted)
        {
            current = (bound, default);
            return false;
        }

        if (status is null or NodeStatus.Solved or NodeStatus.Trouble)
            Incumbent.Offer(solver.Point);
        Close(status == NodeStatus.Infeasible ? double.PositiveInfinity : Higher(bound));
        return true;
    }

    /// <summary>Fixes each switch whose other side would reach the cutoff.</summary>
    private void FixByCosts()
    {
        var (room, costs, closest) = (Incumbent.Cutoff - solver.Bound, solver.SwitchCosts, double.PositiveInfinity);
        foreach (var binary in whole.Binaries)
        {
            if (!(Math.Abs(costs[binary]) > room) || domain.IsFixed(binary))
                continue;
            domain.Fix(binary, costs[binary] > 0 ? 0 : 1);
            closest = Math.Min(closest, Math.Abs(costs[binary]));
        }

        if (double.IsFinite(closest))
            ClosedBound = Math.Min(ClosedBound, Math.Max(solver.Bound + closest, Incumbent.Cutoff));
    }

    /// <summary>A ray belongs to the problem itself only once every switch that it needs is on.</summary>
    private void FollowRay()
    {
        if (whole.OpenSwitchOf(solver.Point, domain) is { } governor)
        {
            Descend(Brancher.Around(governor, domain, 1), double.NegativeInfinity);
            return;
        }

        var copy = new Domain(whole.Problem);
        copy.CopyFrom(domain);
        Runaways.Add((copy, solver.Point.Index().MaxBy(entry => Math.Abs(entry.Item)).Index));
        Close(double.PositiveInfinity);
    }

    private void Descend((Branch First, Branch Second) sides, double bound)
    {
        var goesOn = Frontier.IsDeep || !(bound - Frontier.LeastBound > PlungeDepth * (Incumbent.Cutoff - Frontier.LeastBound));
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
        Frontier.Add(node);
        (domain.Lower[side.Variable], domain.Upper[side.Variable]) = (lower, upper);
    }

    private void Close(double bound) => (ClosedBound, current) = (Math.Min(ClosedBound, bound), null);
}
