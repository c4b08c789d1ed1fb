using OnOffQp.NodeSolvers;
using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Search;

namespace OnOffQp.Solving;

/// <summary>
/// A depth-first search for a small tree that is searched again and again, which allocates nothing once its buffers have grown. It proves an
/// optimum or gives up: limits, infeasibility, rays and trouble are for the full search.
/// </summary>
internal sealed class ResidentSearch(ResidentPlan plan)
{
    public const string Name = "resident active set";

    private const long MaxNodes = 500;

    /// <summary>The split is tuned at the nodes once this solve, or the last, has taken this much work.</summary>
    private const long WorkBeforeTuning = 300_000;

    private readonly ResidentRelaxation relaxation = new(plan);
    private readonly Brancher brancher = new(plan.Discrete);
    private readonly Domain root = new(plan.Scaling.Problem), domain = new(plan.Scaling.Problem), leaf = new(plan.Scaling.Problem);
    private readonly List<(Domain Domain, WarmStart Start)> path = [];
    private readonly double[] candidate = new double[plan.Condensed.Written.Variables.Length];
    private QuadraticFunction objective = QuadraticFunction.Zero;
    private Deadline deadline;
    private double gap, cutoff, closedBound;
    private long nodeLimit, workLimit, firstWork, tuningWork;
    private bool hasValues;

    public CondensedVectors Vectors => relaxation.Vectors;

    /// <summary>The best solution, whose whole variables are the next solve's first try.</summary>
    public double[] Values { get; } = new double[plan.Condensed.Written.Variables.Length];

    /// <summary>In the units as written, and to be minimised.</summary>
    public double Objective { get; private set; }

    /// <inheritdoc cref="Objective"/>
    public double Bound => Math.Min(closedBound * plan.Scaling.ObjectiveUnit, Objective);

    public double Gap => Objective == 0 ? 0 : (Objective - Bound) / Math.Abs(Objective);

    public long Nodes { get; private set; }

    private NodeSolver Solver => relaxation.Solver;

    /// <summary>Takes the vectors of a problem with the plan's structure.</summary>
    public void Load(Problem problem, SolveOptions options, long maxWork)
    {
        (objective, gap, nodeLimit, workLimit) = (problem.Objective, options.Gap, Math.Min(options.NodeLimit ?? MaxNodes, MaxNodes), maxWork);
        Vectors.Load(problem);
    }

    /// <summary>Forgets all that it has learnt, and leaves its buffers to the plan's next search. One that has tuned its split cannot.</summary>
    public void Release()
    {
        if (relaxation.HasTuned)
            return;
        relaxation.Solver.Load([]);
        brancher.Costs.Clear();
        (hasValues, firstWork) = (false, relaxation.Work);
        plan.Keep(this);
    }

    public void StartFrom(double[] values)
    {
        values.CopyTo(Values, 0);
        hasValues = true;
    }

    /// <summary>Whether it has proven an optimum.</summary>
    public bool TrySolve(Deadline limit)
    {
        (deadline, Nodes, Objective, cutoff, closedBound) = (limit, 0, double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity);
        (firstWork, tuningWork) = (relaxation.Work, relaxation.Work + (relaxation.Work - firstWork > WorkBeforeTuning ? 0 : WorkBeforeTuning));
        if (!relaxation.TryUpdate(root))
            return false;
        domain.CopyFrom(root);
        if (hasValues)
        {
            for (var j = 0; j < plan.Condensed.Kept.Length; j++)
                candidate[j] = Values[plan.Condensed.Kept[j]];
            Complete(candidate);
        }

        return Explore(0, double.NegativeInfinity, default) && double.IsFinite(Objective);
    }

    private bool Explore(int depth, double inherited, Branch origin)
    {
        if (++Nodes > nodeLimit || relaxation.Work - firstWork > workLimit || deadline.HasPassed)
            return false;
        var status = relaxation.Solve(domain, new(cutoff, Accuracy.Guiding) { MaxWork = workLimit }, deadline);
        var bound = Math.Max(inherited, Solver.Bound);
        brancher.Costs.Record(origin, Math.Min(bound - inherited, 2 * (cutoff - inherited)));
        if (status == NodeStatus.Solved && relaxation.Work >= tuningWork && double.IsFinite(cutoff) && ChooseBranch() is not null)
        {
            FixByCosts();
            status = relaxation.Tune(domain, new(cutoff, Accuracy.Guiding), deadline);
        }

        status = status == NodeStatus.Solved && ChooseBranch() is null ? Settle() : status;
        bound = status == NodeStatus.Infeasible ? double.PositiveInfinity : Math.Max(bound, Solver.Bound);
        return bound >= cutoff ? Close(bound)
            : status == NodeStatus.Solved && (ChooseBranch() ?? brancher.ChooseAny(domain, Solver.Point)) is var (one, other)
                && (Solver.Point[one.Variable] - one.Floor >= 0.5 == one.IsUp ? Divide(one, other, depth, bound) : Divide(other, one, depth, bound));
    }

    private bool Divide(Branch first, Branch second, int depth, double bound)
    {
        if (depth == path.Count)
            path.Add((new(plan.Scaling.Problem), new()));
        var (saved, start) = path[depth];
        FixByCosts();
        saved.CopyFrom(domain);
        relaxation.Save(start, domain);
        if (!Descend(first, depth, bound))
            return false;
        if (bound >= cutoff)
            return Close(bound);
        domain.CopyFrom(saved);
        relaxation.Load(start, domain);
        return Descend(second, depth, bound);
    }

    /// <summary>A side that a fixing has already removed is empty.</summary>
    private bool Descend(Branch side, int depth, double bound)
    {
        side.ApplyTo(domain);
        return domain.Lower[side.Variable] > domain.Upper[side.Variable] || Explore(depth + 1, bound, side);
    }

    private (Branch First, Branch Second)? ChooseBranch() => brancher.Choose(domain, Solver.Point);

    private void FixByCosts() => Close(plan.Discrete.FixByCosts(Solver, cutoff, domain));

    private bool Close(double bound)
    {
        closedBound = Math.Min(closedBound, bound);
        return true;
    }

    /// <summary>Solves the node to the last digit. Where its whole variables are only nearly whole, rounding them would miss the rows.</summary>
    private NodeStatus Settle()
    {
        var status = relaxation.SolveExactly(domain, cutoff, deadline);
        if (status != NodeStatus.Solved || ChooseBranch() is not null)
            return status;
        foreach (var variable in plan.Discrete.All)
        {
            if (Math.Abs(Solver.Point[variable] - Math.Round(Solver.Point[variable])) <= Tolerances.Slope)
                continue;
            Complete(Solver.Point);
            return relaxation.SolveExactly(domain, cutoff, deadline);
        }

        Offer();
        return status;
    }

    /// <summary>Solves for the rest, with the whole variables where the point has them.</summary>
    private void Complete(double[] point)
    {
        leaf.CopyFrom(domain);
        plan.Discrete.FixAt(point, leaf);
        if (relaxation.SolveExactly(leaf, cutoff, deadline) == NodeStatus.Solved)
            Offer();
    }

    /// <summary>Keeps the solver's point if it is a better solution of the problem as written.</summary>
    private void Offer()
    {
        relaxation.Restore(candidate);
        var value = objective.Evaluate(candidate);
        if (value < Objective && SolutionCheck.HoldsWithin(plan.Condensed.Written, candidate, Vectors.WrittenLower, Vectors.WrittenUpper))
        {
            StartFrom(candidate);
            (Objective, cutoff) = (value, Incumbent.CutoffOf(value, gap, 0) / plan.Scaling.ObjectiveUnit);
        }
    }
}
