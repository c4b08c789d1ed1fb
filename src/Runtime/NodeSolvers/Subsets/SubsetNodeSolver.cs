using System.Runtime.InteropServices;
using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.NodeSolvers.Subsets;

/// <summary>
/// Bounds a least-squares node by the exact cost of dropping columns, which needs no split and so works where the matrix is nearly singular.
/// A node with few switches left to turn on is enumerated, and comes back with its best solution.
/// </summary>
internal sealed class SubsetNodeSolver(LeastSquares problem) : NodeSolver(problem.Problem)
{
    /// <summary>A node is enumerated if, with nothing pruned, that would be at most this much work.</summary>
    private const double MaxEnumeration = 3e7;

    private readonly Variable[] variables = problem.Problem.Variables;
    private readonly SubsetFit fit = new(problem);
    private readonly SubsetEnumerator enumerator = new(problem);
    private readonly List<int> columns = [];
    private readonly List<int> taken = [];
    private readonly double[] dropCosts = new double[problem.Problem.Variables.Length];
    private readonly double[] sorted = new double[problem.Switches.Length];
    private readonly int[] widths = new int[problem.Problem.Variables.Length];
    private Candidates candidates = new(problem.Columns.Length);
    private Candidates spare = new(problem.Columns.Length);
    private long work;

    public override long Work => work + enumerator.Work;

    public override NodeStatus Solve(Domain domain, in NodeGoal goal, Deadline deadline)
    {
        ReducedCosts.AsSpan().Clear();
        (Bound, Advice) = (double.NegativeInfinity, null);
        var (further, open) = Gather(domain);
        if (further < 0)
            return NodeStatus.Infeasible;
        if (further == 0 || further >= open)
            return Conclude(further == 0 ? taken : AllColumns(), domain);

        fit.Describe(CollectionsMarshal.AsSpan(AllColumns()), candidates);
        work += (long)columns.Count * columns.Count * (6 + (columns.Count / 16));
        var group = Weigh(domain, further);
        if (Bound >= goal.Cutoff)
            return NodeStatus.CutOff;
        if (group is not null || !IsSmall(open, further))
        {
            Advice = group ?? Advice;
            return NodeStatus.Solved;
        }

        for (var k = 0; k < taken.Count; k++)
        {
            candidates.TakeLast(spare);
            (candidates, spare) = (spare, candidates);
        }

        further = Math.Min(further, candidates.Count);
        if (!enumerator.Run(candidates, CollectionsMarshal.AsSpan(taken), further, goal.Cutoff + problem.Margin, deadline))
            return NodeStatus.Interrupted;
        ReducedCosts.AsSpan().Clear();
        (Bound, Advice) = (goal.Cutoff, null);
        return enumerator.HasFound ? Conclude(enumerator.Best, domain) : NodeStatus.CutOff;
    }

    private static bool IsSmall(int open, int further)
    {
        var work = open * open / 2.0;
        for (var k = 1; k <= further - 2; k++)
            work *= (open - k + 1.0) / k;
        return further <= 2 || work <= MaxEnumeration;
    }

    /// <summary>Lists the open and the taken columns. Returns how many more switches may be on, and how many with a column are undecided.</summary>
    private (int Further, int Open) Gather(Domain domain)
    {
        columns.Clear();
        taken.Clear();
        widths.AsSpan().Clear();
        var (further, open) = (problem.Limit, 0);
        foreach (var binary in problem.Switches)
            further -= (int)domain.Lower[binary];
        for (var column = 0; column < problem.Columns.Length; column++)
        {
            var governor = SwitchOf(column);
            if (governor == Variable.NoSwitch || domain.Lower[governor] == 1)
                taken.Add(column);
            else if (domain.Upper[governor] == 1)
                columns.Add(column);
        }

        foreach (var column in columns)
            open += widths[SwitchOf(column)]++ == 0 ? 1 : 0;
        return (further, open);
    }

    private List<int> AllColumns()
    {
        columns.AddRange(taken);
        return columns;
    }

    /// <summary>
    /// Sets the bound, the costs and a point from the fit on all columns: of the further + 1 switches dearest to drop, one must go.
    /// Returns the dearest undecided switch with several columns, which enumeration cannot take.
    /// </summary>
    private int? Weigh(Domain domain, int further)
    {
        WritePoint(columns, domain);
        dropCosts.AsSpan().Clear();
        for (var index = 0; index < columns.Count - taken.Count; index++)
            dropCosts[SwitchOf(columns[index])] = Math.Max(dropCosts[SwitchOf(columns[index])], candidates.DropCost(index));
        for (var k = 0; k < sorted.Length; k++)
            sorted[k] = dropCosts[problem.Switches[k]];
        sorted.AsSpan().Sort();
        var unavoidable = sorted[^(further + 1)];
        Bound = candidates.Full + unavoidable - problem.Margin;

        int? group = null;
        foreach (var binary in problem.Switches)
        {
            if (widths[binary] == 0)
                continue;
            ReducedCosts[binary] = -Math.Max(dropCosts[binary] - unavoidable, 0);
            Point[binary] = 0.01 + (0.9 * dropCosts[binary] / (sorted[^1] + double.Epsilon));
            Advice = Advice is { } dearest && dropCosts[dearest] >= dropCosts[binary] ? dearest : binary;
            if (widths[binary] > 1 && (group is not { } other || dropCosts[binary] > dropCosts[other]))
                group = binary;
        }

        return group;
    }

    /// <summary>These columns are the node's best. Further switches are turned on up to the limit, which meets a least count.</summary>
    private NodeStatus Conclude(List<int> chosen, Domain domain)
    {
        Bound = fit.Solve(CollectionsMarshal.AsSpan(chosen)) - problem.Margin;
        WritePoint(chosen, domain);
        var row = problem.Problem.Rows[0];
        var activity = row.Coefficients.Dot(Point);
        foreach (var binary in problem.Switches)
        {
            if ((activity < row.Lower - 1e-9 || activity > row.Upper + 1e-9) && Point[binary] < domain.Upper[binary])
                (Point[binary], activity) = (1, activity + row.Coefficients.Values[0]);
        }

        work += 1000 + (chosen.Count * chosen.Count * 10);
        return activity < row.Lower - 1e-9 || activity > row.Upper + 1e-9 ? NodeStatus.Infeasible : NodeStatus.Solved;
    }

    private void WritePoint(List<int> fitted, Domain domain)
    {
        Point.AsSpan().Clear();
        foreach (var binary in problem.Switches)
            Point[binary] = domain.Lower[binary];
        for (var index = 0; index < fitted.Count; index++)
        {
            Point[problem.Columns[fitted[index]]] = fit.Coefficients[index] * problem.Scales[fitted[index]];
            if (SwitchOf(fitted[index]) is var governor && governor != Variable.NoSwitch)
                Point[governor] = 1;
        }
    }

    private int SwitchOf(int column) => variables[problem.Columns[column]].Switch;
}
