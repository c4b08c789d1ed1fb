using OnOffQp.LinearAlgebra;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>One thread's share of the branch and bound. From each open node it plunges until a node closes.</summary>
internal sealed class Explorer
{
    private readonly WholeVariables whole;
    private readonly NodeSolver solver;
    private readonly NodePool pool;
    private readonly Deadline deadline;
    private readonly Brancher brancher;
    private readonly Domain domain;
    private readonly Domain leaf;
    private readonly WarmStart scratch = new();

    /// <summary>The node that the domain and the solver stand at, if a plunge is under way.</summary>
    private (double Bound, Branch Origin)? current;

    public Explorer(WholeVariables whole, NodeSolver solver, Incumbent incumbent, NodePool pool, Frontier frontier, Deadline deadline)
    {
        (this.whole, this.solver, Incumbent, this.pool, Frontier, this.deadline) = (whole, solver, incumbent, pool, frontier, deadline);
        (brancher, domain, leaf) = (new Brancher(whole), new Domain(whole.Problem), new Domain(whole.Problem));
    }

    public Incumbent Incumbent { get; }

    public Frontier Frontier { get; }

    public long Nodes { get; private set; }

    public long Work => solver.Work + (Nodes * (200 + (8 * whole.Binaries.Length)));

    /// <summary>The least bound among all that this explorer has closed.</summary>
    public double ClosedBound { get; private set; } = double.PositiveInfinity;

    public double OpenBound => Math.Min(Frontier.LeastBound, current?.Bound ?? double.PositiveInfinity);

    public bool IsIdle => current is null && Frontier.Count == 0;

    /// <summary>Nodes in which the objective is unbounded if they hold any solution, each with a variable that runs off.</summary>
    public List<(Domain Domain, int Variable)> Runaways { get; } = [];

    /// <summary>Searches until it has done this much more work or this many more nodes, or has none left.</summary>
    public void Run(long work, long nodes)
    {
        var (lastWork, lastNode) = (Work + work, Nodes + nodes);
        while (Work < lastWork && Nodes < lastNode && Runaways.Count == 0 && (current ??= TakeNode()) is var (bound, origin))
        {
            if (Nodes % 16 == 0 && deadline.HasPassed)
                return;
            if (!Visit(bound, origin))
                return;
            Nodes++;
        }
    }

    /// <summary>Solves the problem with the whole variables where this point has them, and offers the result.</summary>
    public void Complete(ReadOnlySpan<double> point)
    {
        leaf.CopyFrom(domain);
        whole.FixAt(point, leaf);
        if (solver.Solve(leaf, new NodeGoal(Incumbent.Objective, IsExact: true), deadline) is NodeStatus.Solved or NodeStatus.Trouble)
            Incumbent.Offer(solver.Point);
    }

    private (double Bound, Branch Origin)? TakeNode()
    {
        while (Frontier.Take() is { } node)
        {
            var (bound, origin) = (node.Bound, node.Origin);
            if (bound < Incumbent.Cutoff)
            {
                node.Restore(domain);
                solver.Load(node.Start);
            }

            pool.Return(node);
            if (bound < Incumbent.Cutoff)
                return (bound, origin);
            Close(bound);
        }

        return null;
    }

    /// <summary>Solves the current node, then closes it or moves on to a child. False if time ran out first.</summary>
    private bool Visit(double inherited, Branch origin)
    {
        var status = solver.Solve(domain, new NodeGoal(Incumbent.Cutoff, IsExact: false, IsRoot: double.IsNegativeInfinity(inherited)), deadline);
        var bound = Math.Max(inherited, double.IsNaN(solver.Bound) ? inherited : solver.Bound);
        if (status is NodeStatus.Solved or NodeStatus.CutOff)
            brancher.Costs.Record(origin, Math.Min(bound, Incumbent.Cutoff + (Incumbent.Cutoff - inherited)) - inherited);
        if (status == NodeStatus.Solved)
        {
            FixByCosts();
            if (brancher.Choose(domain, solver.Point, Incumbent.Cutoff - bound) is { } sides)
                return Descend(sides, bound);
            status = Settle();
            bound = Math.Max(bound, double.IsNaN(solver.Bound) ? bound : solver.Bound);
        }

        if (status == NodeStatus.Interrupted)
        {
            current = (bound, default);
            return false;
        }

        if (status == NodeStatus.Infeasible || bound >= Incumbent.Cutoff)
            return Close(status == NodeStatus.Infeasible ? double.PositiveInfinity : bound);
        if (status == NodeStatus.Unbounded)
            return FollowRay();
        return (brancher.Choose(domain, solver.Point, Incumbent.Cutoff - bound) ?? brancher.ChooseAny(domain, solver.Point)) is { } rest
            ? Descend(rest, bound)
            : CloseLeaf(bound);
    }

    /// <summary>The point looks like a solution: makes one of it, then solves the node to the last digit to see whether that closes it.</summary>
    private NodeStatus Settle()
    {
        var bound = solver.Bound;
        solver.Save(scratch);
        if (brancher.ChooseAny(domain, solver.Point) is not null)
            Complete(solver.Point);
        solver.Load(scratch);
        _ = bound;
        var status = solver.Solve(domain, new NodeGoal(Incumbent.Cutoff, IsExact: true), deadline);
        if (status == NodeStatus.Solved)
            Incumbent.Offer(solver.Point);
        return status;
    }

    /// <summary>Nothing is left to branch on. If the bound is short of the cutoff, the search ends with a gap and says so.</summary>
    private bool CloseLeaf(double bound)
    {
        Incumbent.Offer(solver.Point);
        return Close(bound);
    }

    /// <summary>Fixes each switch whose other side would reach the cutoff.</summary>
    private void FixByCosts()
    {
        var (room, costs, closest) = (Incumbent.Cutoff - solver.Bound, solver.SwitchCosts, double.PositiveInfinity);
        foreach (var binary in whole.Binaries)
        {
            if (Math.Abs(costs[binary]) < room || domain.IsFixed(binary))
                continue;
            domain.Fix(binary, costs[binary] > 0 ? 0 : 1);
            closest = Math.Min(closest, Math.Abs(costs[binary]));
        }

        ClosedBound = Math.Min(ClosedBound, Math.Max(solver.Bound + closest, Incumbent.Cutoff));
    }

    /// <summary>A ray belongs to the problem itself only once every switch that it needs is on.</summary>
    private bool FollowRay()
    {
        var (ray, variables) = (solver.Point, whole.Problem.Variables);
        var length = Dense.LargestMagnitude(ray);
        for (var index = 0; index < ray.Length; index++)
        {
            if (Math.Abs(ray[index]) > 1e-9 * length && variables[index].IsOnOff && !domain.IsFixed(variables[index].Switch))
                return Descend(Brancher.Around(variables[index].Switch, domain, 1), double.NegativeInfinity);
        }

        var copy = new Domain(whole.Problem);
        copy.CopyFrom(domain);
        Runaways.Add((copy, Array.FindIndex(ray, entry => Math.Abs(entry) == length)));
        return Close(double.PositiveInfinity);
    }

    private bool Descend((Branch First, Branch Second) sides, double bound)
    {
        var variable = sides.First.Variable;
        var (lower, upper) = (domain.Lower[variable], domain.Upper[variable]);
        var sibling = pool.Rent();
        (sibling.Bound, sibling.Origin) = (bound, sides.Second);
        sides.Second.ApplyTo(domain);
        sibling.Store(domain);
        solver.Save(sibling.Start);
        Frontier.Add(sibling);

        (domain.Lower[variable], domain.Upper[variable]) = (lower, upper);
        sides.First.ApplyTo(domain);
        current = (bound, sides.First);
        return true;
    }

    private bool Close(double bound)
    {
        (ClosedBound, current) = (Math.Min(ClosedBound, bound), null);
        return true;
    }
}
