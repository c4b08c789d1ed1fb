using System.Runtime.InteropServices;
using OnOffQp.NodeSolvers.ActiveSet;
using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.Search;

/// <summary>
/// Improves solutions by turning one switch off, one on, or both, with the rest solved exactly. At a local optimum it swaps a few switches at
/// random and descends again. The rows on switches alone are checked here, so that the prices stay meaningful halfway through a swap.
/// </summary>
internal sealed class SwapSearch
{
    private const int TriedPerDrop = 3;

    private readonly IntegerVariables discrete;
    private readonly ActiveSetSolver solver;
    private readonly SwitchRows switchRows;
    private readonly Deadline deadline;
    private readonly Random random;
    private readonly Domain domain;
    private readonly Domain root;
    private readonly WarmStart state = new();
    private readonly double[] point;
    private readonly SwapRanking ranking;
    private readonly List<int> on = [];
    private double objective;

    private SwapSearch(IntegerVariables discrete, ActiveSetSolver solver, SwitchRows switchRows, int seed, Deadline deadline)
    {
        (this.discrete, this.solver, this.switchRows, random, this.deadline) = (discrete, solver, switchRows, new Random(seed), deadline);
        (domain, root, point) = (new Domain(discrete.Problem), new Domain(discrete.Problem), new double[discrete.Problem.Variables.Length]);
        ranking = new SwapRanking(discrete, solver, switchRows, root);
    }

    public long Work => solver.Work + ranking.Work;

    /// <summary>Whether it has solved for any setting of the switches within its allowance.</summary>
    public bool HasSolved { get; private set; }

    /// <summary>The most work that one descent may take.</summary>
    public long Allowance { get; set; }

    public static SwapSearch? TryCreate(IntegerVariables discrete, SplitProblem split, int seed, Deadline deadline)
    {
        var rows = split.Problem.Rows.ToLookup(row => SwitchRows.Covers(split.Problem, row));
        var freed = split.WithHulls() with { Problem = split.Problem with { Rows = [.. rows[false]] } };
        return discrete.Integers.Length == 0 && ActiveSetSolver.TryCreate(freed) is { } solver
            ? new SwapSearch(discrete, solver, new SwitchRows([.. rows[true]], split.Problem.Variables.Length), seed, deadline)
            : null;
    }

    /// <summary>Descends from the incumbent, after so many random swaps.</summary>
    public void Improve(Incumbent incumbent, int kicks)
    {
        domain.CopyFrom(root);
        discrete.FixAt(incumbent.Solution, domain);
        switchRows.Measure(domain);
        if (!Accepts(double.PositiveInfinity))
            return;
        for (var kick = 0; kick < kicks && on.Count > 0; kick++)
            Kick();
        Descend(incumbent);
    }

    /// <summary>Descends from a relaxation's point, with its switches turned on from the largest down as far as their rows allow.</summary>
    public void Round(Incumbent incumbent, ReadOnlySpan<double> relaxed)
    {
        domain.CopyFrom(root);
        on.Clear();
        foreach (var binary in discrete.Binaries)
        {
            domain.Fix(binary, root.Lower[binary]);
            point[on.Count] = -relaxed[binary];
            on.Add(binary);
        }

        switchRows.Measure(domain);
        point.AsSpan(0, on.Count).Sort(CollectionsMarshal.AsSpan(on));
        var threshold = 0.1 + (0.5 * random.NextDouble());
        foreach (var binary in on)
        {
            var isWanted = relaxed[binary] > threshold || (relaxed[binary] > 0 && !switchRows.Hold);
            if (switchRows.BreachesAddedBy(binary) < (isWanted ? 1 : 0))
                Flip(binary);
        }

        if (switchRows.Hold && Accepts(double.PositiveInfinity))
            Descend(incumbent);
    }

    /// <summary>Goes round the switches that are on until a whole turn brings nothing.</summary>
    private void Descend(Incumbent incumbent)
    {
        var lastWork = Work + Allowance;
        for (int turn = random.Next(on.Count + 1), failures = 0; failures <= on.Count && Work < lastWork && !deadline.HasPassed; turn++)
        {
            var place = turn % (on.Count + 1);
            failures = (place == on.Count ? TryAdding(-1) : TryDropping(on[place])) ? 0 : failures + 1;
        }

        if (incumbent.Solution is null || objective < incumbent.Objective - incumbent.Resolution)
            Offer(incumbent);
    }

    private void Offer(Incumbent incumbent)
    {
        solver.Load(state.Numbers);
        if (Solve(incumbent.Objective, Accuracy.Exact) != NodeStatus.Solved)
            return;
        solver.WritePoint(point);
        incumbent.Offer(point, "swaps");
    }

    private void Kick()
    {
        var dropped = on[random.Next(on.Count)];
        if (!Flip(dropped))
            return;
        var candidates = ranking.Rank(domain, dropped, SwapRanking.MaxCandidates, double.PositiveInfinity);
        var added = candidates.Length > 0 ? candidates[random.Next(candidates.Length)].Switch : -1;
        if (added >= 0 && Flip(added) && !Accepts(double.PositiveInfinity))
            Flip(added);
        if (added < 0 || domain.Lower[added] == 0)
            Flip(dropped);
    }

    private bool TryDropping(int dropped)
    {
        if (!Flip(dropped))
            return false;
        if (TryAdding(dropped))
            return true;
        Flip(dropped);
        return false;
    }

    /// <summary>Tries the present switches as they are, then with each of the most promising ones added.</summary>
    private bool TryAdding(int dropped)
    {
        solver.Load(state.Numbers);
        if (Solve(double.PositiveInfinity, Accuracy.Elastic) != NodeStatus.Solved)
            return false;
        var target = objective - (1e-6 * Math.Abs(objective)) - 1e-10;
        if (dropped >= 0 && solver.Bound < target && switchRows.Hold && Accepts(target))
            return true;

        foreach (var (_, added) in ranking.Rank(domain, dropped, TriedPerDrop, target - solver.Bound))
        {
            Flip(added);
            if (Accepts(target))
                return true;
            Flip(added);
        }

        return false;
    }

    /// <summary>Solves for the present switches, and makes them the current solution if they beat the target.</summary>
    private bool Accepts(double target)
    {
        if (Solve(target, Accuracy.Elastic) != NodeStatus.Solved)
            return false;

        (objective, HasSolved) = (solver.Bound, true);
        state.Clear();
        solver.Save(state);
        on.Clear();
        foreach (var binary in discrete.Binaries)
        {
            if (domain.Lower[binary] == 1)
                on.Add(binary);
        }

        return true;
    }

    private NodeStatus Solve(double cutoff, Accuracy accuracy)
    {
        var status = solver.Iterate(domain, new NodeGoal(cutoff, accuracy) { MaxWork = Allowance }, deadline);
        if (status == NodeStatus.Trouble)
            solver.Load([]);
        return status;
    }

    private bool Flip(int binary)
    {
        if (root.IsFixed(binary))
            return false;
        domain.Fix(binary, 1 - domain.Lower[binary]);
        switchRows.Add(binary, domain.Lower[binary] == 1 ? 1 : -1);
        return true;
    }
}
