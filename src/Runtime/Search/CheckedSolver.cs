using OnOffQp.NodeSolvers;
using OnOffQp.NodeSolvers.Precise;
using OnOffQp.Numerics;
using OnOffQp.Presolve;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>A node solver with extra precision behind it, which checks its rays and takes over the nodes that it cannot settle.</summary>
internal sealed class CheckedSolver(NodeSolver fast, Preparation preparation) : NodeSolver(preparation.Problem)
{
    /// <summary>The work of extra precision that is free. Past it, a node that can be branched on gets no more than the rest of the search.</summary>
    private const long FreePreciseWork = 1_000_000_000;

    private readonly PreciseNodeSolver precise = new(preparation);
    private bool isPrecise;

    /// <summary>The solver itself, for solves whose failure costs nothing. Using it spoils the results of the last solve.</summary>
    public NodeSolver Fast => fast;

    public override long Work => fast.Work + precise.Work;

    public override double[] Point => Latest.Point;

    public override double[] ReducedCosts => Latest.ReducedCosts;

    public long PreciseSolves => precise.Solves;

    /// <summary>Whether the last solve was by the most dependable means.</summary>
    public bool IsFinal => Latest is PreciseNodeSolver;

    /// <summary>The number of solves in a row that have ended in trouble.</summary>
    public int Failures { get; private set; }

    private NodeSolver Latest => isPrecise ? precise : fast;

    public override NodeStatus Solve(Domain domain, in NodeGoal goal, Deadline deadline)
    {
        var first = fast.Work;
        var status = fast.Solve(domain, goal, deadline);
        return Confirm(status == NodeStatus.Trouble && fast.Work - first >= goal.MaxWork ? NodeStatus.Interrupted : status, domain, goal, deadline);
    }

    public override NodeStatus? SolveAgain(Domain domain, in NodeGoal goal, Deadline deadline) =>
        IsFinal ? null : Confirm(fast.SolveAgain(domain, goal, deadline), domain, goal, deadline);

    public override NodeStatus? Strengthen(Domain domain, in NodeGoal goal, Deadline deadline) =>
        !IsFinal && fast.Strengthen(domain, goal, deadline) is { } status ? Confirm(status, domain, goal, deadline) : null;

    public override void Save(WarmStart start, Domain domain) => fast.Save(start, domain);

    public override void Load(WarmStart start, Domain domain) => fast.Load(start, domain);

    private NodeStatus Confirm(NodeStatus? answer, Domain domain, in NodeGoal goal, Deadline deadline)
    {
        var isAffordable = precise.Work <= FreePreciseWork + fast.Work;
        isPrecise = fast is not PreciseNodeSolver && (answer is null or NodeStatus.Unbounded || (answer == NodeStatus.Trouble && isAffordable));
        var status = isPrecise ? precise.Solve(domain, goal, deadline) : answer ?? NodeStatus.Trouble;
        (Bound, Advice) = (status == NodeStatus.Infeasible ? double.PositiveInfinity : Latest.Bound, Latest.Advice);
        Failures = status == NodeStatus.Trouble ? Failures + 1 : 0;
        return status;
    }
}
