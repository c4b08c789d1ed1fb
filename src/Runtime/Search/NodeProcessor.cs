using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>All that is done at one node: propagation, the relaxation, heuristics, fixings, and the choice of a branching.</summary>
internal sealed class NodeProcessor(SearchContext context, HeuristicSchedule heuristics, CheckedSolver solver, Incumbent incumbent, Domain domain)
{
    /// <summary>Without a solution there is no gap to tune for, so tuning waits this many nodes for one.</summary>
    private const int NodesWithoutTuning = 200;

    /// <summary>After this many nodes in a row that nothing could solve, general integers are no longer branched on blindly.</summary>
    private const int MaxFailures = 50;

    private const long RootInstalment = 100_000_000;

    private readonly IntegerVariables discrete = context.Discrete;
    private readonly Deadline deadline = context.Task.Deadline;
    private readonly Brancher brancher = new(context.Discrete);
    private readonly StrongBranching strong = new(context, solver.Fast, incumbent);
    private readonly ThriftyPropagator propagator = new(context.Problem);
    private readonly Domain leaf = new(context.Problem);
    private readonly WarmStart scratch = new();
    private readonly NodeInHand inHand = new(incumbent, domain, solver.Fast) { Announce = () => heuristics.Announce(incumbent) };
    private long creditedWork;
    private bool isPaused;

    /// <summary>The bound that the node in hand keeps if it is interrupted.</summary>
    private double reached;

    public long Nodes { get; private set; }

    public long Work => SearchWork + inHand.HeuristicWork;

    /// <summary>The least bound of all that fixings have removed.</summary>
    public double FixedBound { get; private set; } = double.PositiveInfinity;

    /// <summary>The solver's work for the tree, and that of copying, scanning and storing each node.</summary>
    private long SearchWork => solver.Work - inHand.SolverWork + (Nodes * (500 + (25 * discrete.Binaries.Length)));

    private bool MayBranchBlindly => solver.Failures < MaxFailures || discrete.Integers.Length == 0;

    private NodeGoal Guiding => new(incumbent.Cutoff, Accuracy.Guiding);

    /// <summary>A root that can be resumed is solved in instalments, so that it does not keep other methods from their turns.</summary>
    private NodeGoal Root =>
        solver.Fast.CanResume && Nodes == 0 ? Guiding with { IsRoot = true, MaxWork = RootInstalment } : Guiding with { IsRoot = true };

    private NodeGoal Exact => new(incumbent.Cutoff, Accuracy.Exact);

    /// <summary>Bounds the domain's node. One that is not interrupted or unbounded, and has no sides, is closed.</summary>
    public (NodeStatus Status, double Bound, (Branch First, Branch Second)? Sides) Process(double inherited, Branch origin)
    {
        try
        {
            return Examine(reached = inherited, origin);
        }
        catch (InterruptedException)
        {
            return (NodeStatus.Interrupted, reached, null);
        }
    }

    /// <summary>Makes a solution of a point that need not be one.</summary>
    public void StartFrom(double[] point)
    {
        Complete(point, "the start");
        if (incumbent.Solution is null)
            heuristics.AtNode(inHand.At(point, double.NegativeInfinity, 0));
    }

    private (NodeStatus Status, double Bound, (Branch First, Branch Second)? Sides) Examine(double inherited, Branch origin)
    {
        var (isRoot, known) = (double.IsNegativeInfinity(inherited) || isPaused, context.Task.KnownIn(domain));
        var isFeasible = isRoot || propagator.Propagate(domain, origin.Variable);
        var status = isFeasible ? solver.Solve(domain, isRoot ? Root : Guiding, deadline) : NodeStatus.Infeasible;
        var bound = reached = isFeasible ? Higher(inherited) : double.PositiveInfinity;
        isPaused = isRoot && status == NodeStatus.Interrupted;
        known?.Check("Propagation or a relaxation", domain, bound);
        if (status is NodeStatus.Solved or NodeStatus.CutOff)
            brancher.Costs.Record(origin, Math.Min(bound - inherited, 2 * (incumbent.Cutoff - inherited)));
        if (status == NodeStatus.Solved && ChooseBranch() is not null)
            (status, bound) = Strengthen(bound);

        var sides = status == NodeStatus.Solved && bound < incumbent.Cutoff ? ChooseBranch() : null;
        if (sides is not null && solver.Advice is null)
            sides = strong.Choose(brancher, domain, solver.Point, bound, SearchWork) ?? sides;
        if (sides is null && status == NodeStatus.Solved && bound < incumbent.Cutoff)
            (status, bound) = Settle(bound);
        if (sides is null && IsOpen(status, bound))
            sides = ChooseBranch() ?? (MayBranchBlindly ? brancher.ChooseAny(domain, solver.Point) : null);
        if (sides is null && IsOpen(status, bound))
            (status, bound) = SettleLeaf(status, bound);

        known?.Check("A fixing or a second solve", domain, bound, incumbent.Cutoff);
        Nodes += status == NodeStatus.Interrupted ? 0 : 1;
        return (status, bound, sides);
    }

    private bool IsOpen(NodeStatus status, double bound) => status is NodeStatus.Solved or NodeStatus.Trouble && bound < incumbent.Cutoff;

    /// <summary>Solves the problem with the integer variables where this point has them, and offers the result.</summary>
    private void Complete(double[] point, string source)
    {
        leaf.CopyFrom(domain);
        discrete.FixAt(point, leaf);
        if (solver.Fast.Solve(leaf, new NodeGoal(incumbent.Objective, Accuracy.Exact), deadline) is NodeStatus.Solved or NodeStatus.Trouble)
            incumbent.Offer(solver.Fast.Point, source);
    }

    private (Branch First, Branch Second)? ChooseBranch() =>
        solver.Advice is { } advice && !domain.IsFixed(advice) ? Brancher.Around(advice, domain, 1) : brancher.Choose(domain, solver.Point);

    /// <summary>The better of a bound and the solver's last one.</summary>
    private double Higher(double bound) => solver.Bound > bound ? solver.Bound : bound;

    /// <summary>Narrows a fractional node from both sides: a better solution, fixings, a better split, and further fixings.</summary>
    private (NodeStatus Status, double Bound) Strengthen(double bound)
    {
        var (searchWork, solverWork) = (SearchWork, inHand.SolverWork);
        heuristics.AtNode(inHand.At(solver.Point, bound, searchWork - creditedWork));
        creditedWork = searchWork;
        if (bound >= incumbent.Cutoff)
            return (NodeStatus.CutOff, bound);

        // A heuristic that has borrowed the solver has put back only its state.
        var status = inHand.SolverWork == solverWork ? NodeStatus.Solved : solver.Solve(domain, Guiding, deadline);
        if (status != NodeStatus.Solved)
            return (status, Higher(bound));

        FixByCosts();
        var mayTune = incumbent.Solution is not null || Nodes > NodesWithoutTuning;
        if (!mayTune || solver.Strengthen(domain, Guiding, deadline) is not { } tuned)
            return (status, Higher(bound));

        if (tuned == NodeStatus.Solved && solver.Bound < incumbent.Cutoff)
            FixByCosts();
        return (tuned, Higher(bound));
    }

    /// <summary>The point looks like a solution: makes one of it, then solves the node to the last digit to see whether that closes it.</summary>
    private (NodeStatus Status, double Bound) Settle(double bound)
    {
        if (!solver.IsFinal && brancher.ChooseAny(domain, solver.Point) is not null)
        {
            solver.Save(scratch, domain);
            Complete(solver.Point, Incumbent.FromRelaxation);
            solver.Load(scratch, domain);
            if (bound >= incumbent.Cutoff)
                return (NodeStatus.CutOff, bound);
        }

        var status = solver.IsFinal ? NodeStatus.Solved : solver.Solve(domain, Exact, deadline);
        if (status == NodeStatus.Solved)
            incumbent.Offer(solver.Point);
        return (status, Higher(bound));
    }

    /// <summary>Nothing is left to branch on. If even extra precision leaves the bound short, the search ends with a gap and says so.</summary>
    private (NodeStatus Status, double Bound) SettleLeaf(NodeStatus status, double bound)
    {
        while (status is NodeStatus.Solved or NodeStatus.Trouble)
        {
            incumbent.Offer(solver.Point);
            if (incumbent.IsProvenBy(bound) || solver.SolveAgain(domain, Exact, deadline) is not { } again)
                break;
            (status, bound) = (again, Higher(bound));
        }

        return (status, bound);
    }

    private void FixByCosts() => FixedBound = Math.Min(FixedBound, discrete.FixByCosts(solver, incumbent.Cutoff, domain));
}
