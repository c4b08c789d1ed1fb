using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>Chooses the split again at the nodes of one support solver, for as long as that closes gaps faster than it costs time.</summary>
/// <remarks>Its bounds hold only if no two parts of a function share a variable: each takes the rest of that weight for fixed.</remarks>
internal sealed class SplitAscent
{
    /// <summary>The share of a new supergradient in the running average, at a node and at the end of the root's long run.</summary>
    private const double Forgetting = 0.4, LastForgetting = 0.1;

    /// <summary>
    /// How far from the border of the room a split stays. Keeping off it serves the node's children better than the highest bound would.
    /// </summary>
    private const double Caution = 1.5, LastCaution = 0.02;

    /// <summary>The work that tuning may take, per unit of other work and per share of a gap that it closes.</summary>
    private const double Credit = 100;

    /// <summary>A step that closes less of the gap than this is a node's last.</summary>
    private const double MinProgress = 0.05;

    private const int NodeSteps = 2, FirstSteps = 10;

    private readonly ActiveSetSolver solver;
    private readonly PartAscent[] parts;
    private readonly bool[] isFocused;
    private bool isFresh = true;
    private long ownWork;
    private long spent;
    private long tunings = 2;

    /// <summary>The share of a node's gap that tuning has lately closed.</summary>
    private double yield = 0.2;

    public SplitAscent(ActiveSetSolver solver, DenseSplit[] splits) =>
        (this.solver, parts, isFocused) = (solver, Array.ConvertAll(splits, split => new PartAscent(split, solver)), new bool[splits.Length]);

    /// <summary>The work of tuning, without that of the solver.</summary>
    public long Work => ownWork;

    public IReadOnlyList<PartAscent> Parts => parts;

    /// <summary>Whether a node solver that has done this much work in all can afford another tuning.</summary>
    public bool IsDue(long totalWork) => spent <= Credit * Math.Max(yield, 0.002) * (totalWork - spent);

    /// <summary>
    /// Raises the bound of the node that the solver has just solved, and returns the status of its last solve. Null if there was none:
    /// pairs may have changed partners all the same, and the solver's prices then no longer belong to its blocks.
    /// </summary>
    public NodeStatus? Raise(Domain domain, in NodeGoal goal, Deadline deadline)
    {
        var (startWork, first, status) = (ownWork + solver.Work, solver.Bound, default(NodeStatus?));
        var gap = double.IsFinite(goal.Cutoff) ? goal.Cutoff - first : (0.1 * Math.Abs(first)) + 1e-9;
        var steps = !Focus(domain, mayRematch: true) ? 0 : isFresh ? FirstSteps : NodeSteps;
        for (var step = 0; step < steps && status is null or NodeStatus.Solved && !deadline.HasPassed; step++)
        {
            var before = solver.Bound;
            if (!Step(isFresh ? Math.Max(Forgetting, 1.0 / (step + 1)) : Forgetting, Caution, 0.7 * (goal.Cutoff - before)))
                break;
            status = solver.Iterate(domain, goal, deadline);
            if (!isFresh && solver.Bound - before < MinProgress * (goal.Cutoff - before))
                break;
        }

        if (status != NodeStatus.Trouble)
            yield += Math.Max(0.02, 1.0 / ++tunings) * (Math.Clamp((solver.Bound - first) / gap, -0.1, 0.5) - yield);
        (spent, isFresh) = (spent + (isFresh ? 0 : ownWork + solver.Work - startWork), false);
        return status;
    }

    /// <summary>Tunes the root in so many steps, each bolder than the last. Returns the parts' values that gave the highest bound.</summary>
    public double[][] MaximizeRoot(int steps, Deadline deadline)
    {
        var (domain, goal) = (new Domain(solver.Layout.Problem), new NodeGoal(double.PositiveInfinity, Accuracy.Guiding, IsRoot: true));
        var best = (Bound: double.NegativeInfinity, Values: Snapshot());
        var isTuned = Focus(domain, mayRematch: false);
        for (var step = 0; solver.Iterate(domain, goal, deadline) == NodeStatus.Solved; step++)
        {
            if (solver.Bound > best.Bound)
                best = (solver.Bound, Snapshot());
            var progress = (double)step / steps;
            var share = Math.Max(Forgetting * Math.Pow(LastForgetting / Forgetting, progress), 1.0 / (step + 1));
            if (step == steps || !isTuned || deadline.HasPassed || !Step(share, Math.Pow(LastCaution, progress), double.PositiveInfinity))
                break;
        }

        return best.Values;
    }

    public void Save(WarmStart start, Domain domain)
    {
        start.Write(isFresh ? 0 : 1);
        for (var index = 0; index < parts.Length && !isFresh; index++)
            parts[index].Split.Save(start, domain);
    }

    /// <summary>Reads what <see cref="Save"/> wrote for the same domain, if anything, and returns the rest of the numbers.</summary>
    public ReadOnlySpan<double> Load(ReadOnlySpan<double> numbers, Domain domain)
    {
        var (wasFresh, isSaved) = (isFresh, numbers is [1, ..]);
        isFresh = !isSaved;
        numbers = numbers.IsEmpty ? [] : numbers[1..];
        foreach (var part in parts)
        {
            if (isSaved)
                numbers = part.Split.Load(numbers, domain);
            else if (!wasFresh)
                part.Split.Reset();
        }

        return numbers;
    }

    private double[][] Snapshot() => Array.ConvertAll(parts, part => part.Split.Values.ToArray());

    private bool Focus(Domain domain, bool mayRematch)
    {
        var any = false;
        for (var index = 0; index < parts.Length; index++)
        {
            any |= isFocused[index] = parts[index].Focus(domain, mayRematch);
            ownWork += parts[index].WorkOfStep / 2;
        }

        return any;
    }

    private bool Step(double share, double caution, double gap)
    {
        var any = false;
        for (var index = 0; index < parts.Length; index++)
        {
            if (!isFocused[index])
                continue;
            parts[index].Observe(share);
            any |= parts[index].Step(caution, gap);
            ownWork += parts[index].WorkOfStep;
        }

        return any;
    }
}
