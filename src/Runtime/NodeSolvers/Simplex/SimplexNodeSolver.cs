using OnOffQp.NodeSolvers.Conic;
using OnOffQp.NodeSolvers.Simplex.Cuts;
using OnOffQp.Numerics;
using OnOffQp.Numerics.Simplex;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.NodeSolvers.Simplex;

/// <summary>
/// Bounds a node by a linear relaxation that is cut toward the convex one, and solved again by the dual simplex from its parent's basis.
/// The conic layer takes over at a leaf that may hold a better solution, and wherever the simplex proves nothing.
/// </summary>
internal sealed class SimplexNodeSolver : NodeSolver
{
    private const int MaxRounds = 200, MaxRetries = 2, MaxGuidingRounds = 3;

    /// <summary>The share of a function by which its pieces may be understated.</summary>
    private const double ExactShare = 1e-7, LeafShare = 1e-5, RootShare = 1e-4, GuidingShare = 5e-4;

    /// <summary>The same as a share of the distance to the cutoff: a node far below it will be branched on whatever the last digits are.</summary>
    private const double GapShare = 0.15;

    /// <summary>Cuts leave a leaf's point less exact than its objective, so cones finish it if that is no more work than this.</summary>
    private const long CheapConicSolve = 5_000_000;

    private const double RowTolerance = 2 * SteepestEdge.PrimalTolerance, CutTolerance = 1e-5;

    private readonly LinearMaster master;
    private readonly DualSimplex simplex;
    private readonly DualBound proof;
    private readonly CutPool pool;
    private readonly SavedBasis saved;
    private readonly TangentSeparator tangents;
    private readonly RoundingSchedule rounding;
    private readonly ConicNodeSolver conic;
    private readonly bool finishesByCones;
    private long ownWork;
    private bool isFromCones;

    public SimplexNodeSolver(SplitProblem split)
        : base(split.Problem)
    {
        var outer = new OuterApproximation(split, sharesSquares: true);
        Interruption.PollPass(10 * split.Problem.Variables.Length);
        master = new(split.Problem, outer);
        Interruption.PollPass(10 * master.Lower.Length);
        simplex = new(master.Program);
        Interruption.PollPass(10 * master.Lower.Length);
        (proof, pool, conic) = (new(simplex), new(master, simplex), new(split));
        ownWork = 20_000 + (1500L * (master.Lower.Length + master.Rows.Length)) + (60 * master.Rows.Sum(row => (long)row.Row.Count));
        rounding = new(master, simplex, pool);
        (saved, tangents) = (new(master, simplex, pool), new(outer, pool));
        finishesByCones = tangents.HasPieces && (conic.WorkOfSolve <= CheapConicSolve || split.QuadraticRows.Length > 0);
    }

    public override long Work => ownWork + simplex.Work + proof.Work + pool.Work + saved.Work + tangents.Work + rounding.Work + conic.Work;

    public long Pivots => simplex.Pivots;

    /// <summary>The solves so far, leaves aside, that the conic layer had to take over.</summary>
    public long Fallbacks { get; private set; }

    public override bool CanResume => true;

    public override NodeStatus Solve(Domain domain, in NodeGoal goal, Deadline deadline)
    {
        (Bound, ownWork) = (double.NegativeInfinity, ownWork + (12 * Point.Length));
        Array.Clear(ReducedCosts);

        // Bounds may cross by no more than a row's tolerance, which the conic layer knows how to judge.
        if (!master.Restrict(simplex, domain))
            return SolveByCones(domain, goal, deadline);
        if (!tangents.Seed(deadline))
            return NodeStatus.Interrupted;

        var isLeaf = goal.Accuracy == Accuracy.Exact && domain.IsLeafOf(master.Problem);
        if (CutAndSolve(goal, isLeaf, deadline) is not { } status)
        {
            Fallbacks++;
            return goal.MaxWork < conic.WorkOfSolve && !goal.IsRoot ? NodeStatus.Trouble : SolveByCones(domain, goal, deadline);
        }

        return status == NodeStatus.Solved && isLeaf && finishesByCones ? SolveByCones(domain, goal, deadline) : status;
    }

    public override NodeStatus? SolveAgain(Domain domain, in NodeGoal goal, Deadline deadline) =>
        isFromCones ? null : SolveByCones(domain, goal, deadline);

    public override void Save(WarmStart start, Domain domain) => saved.Write(start);

    public override void Load(WarmStart start, Domain domain) => saved.Read(start);

    /// <summary>Null if the simplex could prove nothing of use.</summary>
    private NodeStatus? CutAndSolve(in NodeGoal goal, bool isLeaf, Deadline deadline)
    {
        var (start, cutoff, retries) = (Work, goal.Cutoff, 0);
        isFromCones = false;
        rounding.StartNode();
        for (int round = 0, solves = 0; solves < 10 * MaxRounds; solves++)
        {
            pool.RemoveOld();

            // The root's rounding has a limit of its own, and a pause in it would pass for a root that is not getting solved.
            var status = simplex.Solve(cutoff, goal.IsRoot && rounding.HasBegun ? long.MaxValue : goal.MaxWork - (Work - start), deadline);
            if (status == SimplexStatus.Infeasible && proof.ConfirmsRay())
            {
                Bound = double.PositiveInfinity;
                return NodeStatus.Infeasible;
            }

            if (status == SimplexStatus.Optimal && simplex.Basis.Objective < cutoff)
            {
                pool.Age();
                if (pool.ActivateViolated(CutKind.Row, RowTolerance) > 0 || Separate(goal, isLeaf, round++, deadline))
                    continue;
                if (rounding.Separate(goal, Work, deadline))
                {
                    round = 1;
                    continue;
                }
            }

            Publish();
            if (Bound >= goal.Cutoff)
                return NodeStatus.CutOff;
            if (status is SimplexStatus.Interrupted or SimplexStatus.WorkLimit)
                return status == SimplexStatus.Interrupted ? NodeStatus.Interrupted : NodeStatus.Trouble;

            // The proof has fallen just short of the cutoff that the objective reached.
            if (status is SimplexStatus.Optimal or SimplexStatus.CutOff && simplex.Basis.Objective >= cutoff)
            {
                cutoff = double.PositiveInfinity;
                continue;
            }

            if (status == SimplexStatus.Optimal && IsProofTight(goal))
                return (isLeaf && finishesByCones) || goal.Accuracy != Accuracy.Exact || IsConverged() ? NodeStatus.Solved : null;
            if (++retries > MaxRetries || status == SimplexStatus.Stalled)
                return null;
            if (!simplex.Sharpen(deadline))
                return NodeStatus.Interrupted;
        }

        return null;
    }

    /// <summary>Adds cuts if another round is worth while.</summary>
    private bool Separate(in NodeGoal goal, bool isLeaf, int round, Deadline deadline)
    {
        var (columns, objective, isExact) = (simplex.Basis.Values, simplex.Basis.Objective, goal.Accuracy == Accuracy.Exact);
        var isThorough = isExact || (goal.IsRoot && !rounding.IsUnderWay);
        if (round >= (isThorough || master.IsIntegral(columns) ? MaxRounds : MaxGuidingRounds))
            return false;

        var share = isLeaf && finishesByCones ? LeafShare : isExact ? ExactShare : goal.IsRoot ? RootShare : GuidingShare;
        var tolerance = 1e-12 + Math.Min(share * Math.Abs(objective), isExact ? double.MaxValue : GapShare * (goal.Cutoff - objective));
        var wantsRounding = !isExact && round < MaxGuidingRounds && (goal.IsRoot || rounding.Pays(goal.Cutoff));
        var returned = wantsRounding ? pool.ActivateViolated(CutKind.Rounding, CutTolerance) : 0;
        return (tangents.Measure(columns, tolerance, isThorough ? share : 10 * share) && tangents.Separate(columns, deadline) > 0) || returned > 0;
    }

    /// <summary>The simplex's own tolerance may keep the last digits from the cuts.</summary>
    private bool IsConverged() => !tangents.Measure(simplex.Basis.Values, 1e-10 + (LeafShare * Math.Abs(simplex.Basis.Objective)), LeafShare);

    /// <summary>Whether the bound has lost little of the objective to slopes of the wrong sign.</summary>
    private bool IsProofTight(in NodeGoal goal)
    {
        var objective = simplex.Basis.Objective;
        return objective - Bound <= Math.Max(1e-10 + (ExactShare * Math.Abs(objective)), goal.Tolerance(objective) / 10);
    }

    private void Publish()
    {
        Bound = proof.OfBasis();
        master.ReadPoint(simplex.Basis.Values, Point);
        for (var j = 0; j < ReducedCosts.Length; j++)
        {
            var isOpen = master.IsInteger[j] && master.Program.Lower[j] < master.Program.Upper[j];
            ReducedCosts[j] = isOpen && double.IsFinite(Bound) ? proof.Slopes[j] : 0;
        }
    }

    /// <summary>Keeps the bound so far if it is the better, and lets the linear relaxation learn from the point.</summary>
    private NodeStatus SolveByCones(Domain domain, in NodeGoal goal, Deadline deadline)
    {
        var status = conic.Solve(domain, goal, deadline);
        isFromCones = true;
        if (!(Bound > conic.Bound))
        {
            Bound = conic.Bound;
            conic.ReducedCosts.CopyTo(ReducedCosts, 0);
        }

        if (status is NodeStatus.Solved or NodeStatus.Trouble or NodeStatus.Unbounded)
            conic.Point.CopyTo(Point, 0);
        if (status == NodeStatus.Solved)
            tangents.AddTangentsAt(Point);
        return status;
    }
}
