using OnOffQp.NodeSolvers.Conic;
using OnOffQp.Problems;
using OnOffQp.Search;
using OnOffQp.Splitting;

namespace OnOffQp.OrTools;

/// <summary>
/// Outer approximation (Duran and Grossmann 1986). The master proposes whole values and claims a bound. The conic layer finds the best solution with
/// those values, and the tangents there keep the master from underrating them again. What that leaves open goes to the managed search.
/// </summary>
internal sealed class OuterSearch
{
    private const int MaxLinearRounds = 10;

    /// <summary>The number of masters in a row that may fail to propose new whole values before the managed search takes over.</summary>
    private const int Patience = 10;

    /// <summary>A master tells nothing until it ends, so the first is kept short: it brings an early solution and the tangents that matter.</summary>
    private const long FirstNodes = 500;

    private readonly SearchTask task;
    private readonly Func<MasterRequest, MasterResult> solveMaster;
    private readonly Problem problem;
    private readonly Incumbent incumbent;
    private readonly ConicRelaxation relaxation;
    private readonly OuterApproximation approximation;
    private readonly ClaimedBound claimed;
    private readonly List<ColumnExpression> cuts = [];
    private readonly HashSet<string> triedValues = [];
    private RelaxedNode root = new(NodeStatus.Interrupted, double.NegativeInfinity);
    private long nodes;

    public OuterSearch(SearchTask task, Func<MasterRequest, MasterResult> solveMaster)
    {
        (this.task, this.solveMaster, problem, incumbent) = (task, solveMaster, task.Problem, task.Incumbent);
        var split = Splitter.Split(problem, task.Splits, task.Deadline);
        (relaxation, approximation, claimed) = (new(split), new(split), new(incumbent));
    }

    private double Bound => Math.Max(ClaimedBound.IsRefuted(root.Bound, incumbent) ? double.NegativeInfinity : root.Bound, claimed.Value);

    private bool IsSettled => Bound >= incumbent.Cutoff || incumbent.IsProvenBy(Bound);

    private double CutTolerance => double.IsFinite(Bound) ? 1e-9 * Math.Abs(Bound) : 0;

    public SearchResult Run()
    {
        task.Log?.Starts("outer approximation");
        root = relaxation.Solve(new Domain(problem), incumbent.Cutoff, task.Deadline);
        nodes = root.Status == NodeStatus.Interrupted ? 0 : 1;
        if (root.Status == NodeStatus.Solved)
        {
            incumbent.Offer(root.Point);
            if (CanGoOn())
                Approximate();
        }

        if (IsSettled)
            return task.Exhausted(Bound, nodes);
        return task.LimitReached(nodes) is { } limit ? new(limit, Bound, nodes) : Handover.To(Backend.Managed, task, () => Bound, nodes);
    }

    private bool CanGoOn()
    {
        Report();
        return !IsSettled && !claimed.IsDiscredited && task.LimitReached(nodes) is null;
    }

    private void Report() => task.Report(Bound, nodes);

    private void Approximate()
    {
        cuts.AddRange(FirstCuts.Of(problem, approximation, root.Point));
        Complete(task.Start ?? root.Point);
        CutLinearMaster();
        for (var (round, idle, known) = (0, 0, 0); idle < Patience && (cuts.Count > known || round < 2) && CanGoOn(); round++, idle++)
        {
            if (Scale() is not { } master)
                return;
            known = cuts.Count;
            idle = SolveMaster(master, round == 0 ? FirstNodes : long.MaxValue) ? 0 : idle;
        }
    }

    /// <summary>The master around the points in hand, or null if it cannot be well scaled.</summary>
    private ScaledMaster? Scale()
    {
        var frame = MasterFrame.Around(problem, approximation, root.Point, incumbent.Solution);
        return ClaimedBound.IsResolved(Math.Max(Math.Abs(root.Bound), Math.Abs(incumbent.Objective)), frame)
            ? ScaledMaster.Of(approximation.Master, cuts, frame)
            : null;
    }

    /// <summary>Solves a master, and looks for solutions that refute its bound before taking it. True if it proposed new whole values.</summary>
    private bool SolveMaster(ScaledMaster master, long mostNodes)
    {
        var result = solveMaster(new(master, problem, task.Deadline, Report)
        {
            Hint = incumbent.Solution,

            // The other half of the gap is left for what the cuts underrate.
            AbsoluteGap = double.IsFinite(Bound) ? Math.Min(incumbent.Gap, 1) / 2 * Math.Min(Math.Abs(Bound), Math.Abs(incumbent.Objective)) : 0,
            Cutoff = incumbent.Cutoff,
            NodeLimit = Math.Min(mostNodes, task.NodeLimit - nodes),
        });
        nodes += Math.Max(result.Nodes, 1);

        var isNew = false;
        if (result.Columns is { } columns)
        {
            var point = approximation.PointOf(columns);
            incumbent.Offer(point, "OR-Tools");
            isNew = Complete(point);
            cuts.AddRange(approximation.Separate(columns, CutTolerance));
        }

        if (incumbent.IsProvenBy(result.Bound))
            SearchNeighbours();
        claimed.Take(result, master.Frame);
        return isNew;
    }

    private void SearchNeighbours()
    {
        foreach (var neighbour in Neighbours.Of(problem, incumbent.Solution!, root.Point).TakeWhile(_ => !task.Deadline.HasPassed))
        {
            if (relaxation.Solve(Neighbours.LeafOf(problem, neighbour), incumbent.Cutoff, task.Deadline) is { Status: NodeStatus.Solved } leaf)
                incumbent.Offer(leaf.Point);
        }
    }

    /// <summary>Cuts the linear master until it has the bound of the root's cones, which the tangents at an inexact root may leave short.</summary>
    private void CutLinearMaster()
    {
        if (Scale() is not { } scaled)
            return;
        using var master = Master.Linear(scaled);
        for (var round = 0; round < MaxLinearRounds && CanGoOn(); round++)
        {
            var result = master.SolveLinear(task.Deadline, Report);
            if (result.Columns is not { } columns || result.Bound >= root.Bound - (1e-6 * Math.Abs(root.Bound)))
                return;
            var found = approximation.Separate(columns, CutTolerance);
            scaled.Add(found);
            cuts.AddRange(found);
        }
    }

    /// <summary>Finds the best solution with the point's whole values, and its tangents. False if those values have been tried.</summary>
    private bool Complete(double[] point)
    {
        double[] snapped = [.. point];
        SolutionCheck.Snap(problem, snapped);
        if (!triedValues.Add(string.Join(' ', snapped.Where((_, j) => problem.Variables[j].IsInteger))))
            return false;

        if (relaxation.Solve(Neighbours.LeafOf(problem, snapped), deadline: task.Deadline) is { Status: NodeStatus.Solved } leaf)
        {
            incumbent.Offer(leaf.Point, "OR-Tools");
            cuts.AddRange(approximation.Tangents(leaf.Point));
        }

        return true;
    }
}
