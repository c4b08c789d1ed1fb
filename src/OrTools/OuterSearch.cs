using OnOffQp.Problems;
using OnOffQp.Relaxations;
using OnOffQp.Search;
using OnOffQp.Splitting;

namespace OnOffQp.OrTools;

/// <summary>
/// Outer approximation (Duran and Grossmann 1986). The master proposes whole values and gives a bound. The conic layer finds the best solution with
/// those values, and the tangents there keep the master from underrating them again.
/// </summary>
internal sealed class OuterSearch
{
    private const int MostLinearRounds = 10;

    /// <summary>The number of masters in a row that may fail to propose new whole values before the managed search takes over.</summary>
    private const int Patience = 10;

    /// <summary>A master tells nothing until it ends, so the first is kept short: it brings an early solution and the tangents that matter.</summary>
    private const long FirstNodes = 500;

    private readonly SearchTask task;
    private readonly Problem problem;
    private readonly ConicRelaxation relaxation;
    private readonly OuterApproximation approximation;
    private readonly HashSet<string> triedValues = [];
    private double bound = double.NegativeInfinity;
    private long nodes;

    public OuterSearch(SearchTask task)
    {
        (this.task, problem) = (task, task.Problem);
        var split = Splitter.Split(problem, task.Splits, task.Deadline);
        (relaxation, approximation) = (new(split), new(split));
    }

    private bool IsSettled => bound >= task.Incumbent.Cutoff || task.Incumbent.IsProvenBy(bound);

    private double CutTolerance => 1e-9 * Math.Abs(bound);

    public SearchResult Run()
    {
        var root = relaxation.Solve(new Domain(problem), task.Incumbent.Cutoff, task.Deadline);
        (bound, nodes) = (root.Bound, root.Status == NodeStatus.Interrupted ? 0 : 1);
        if (root.Status == NodeStatus.Solved)
        {
            task.Incumbent.Offer(root.Point);
            if (CanGoOn())
                Approximate(root.Point);
        }

        if (IsSettled)
            return task.Exhausted(bound, nodes);
        return task.LimitReached(nodes) is { } limit ? new(limit, bound, nodes) : FinishManaged();
    }

    private bool CanGoOn()
    {
        Report();
        return !IsSettled && task.LimitReached(nodes) is null;
    }

    private void Report() => task.Report(bound, nodes);

    private void Approximate(double[] root)
    {
        var cuts = FirstCuts.Of(problem, approximation, root);
        if (task.Start is { } start)
            Complete(start, cuts);
        CutLinearMaster(cuts);
        using var master = new Master(approximation.Master, column => column < problem.Variables.Length && problem.Variables[column].IsWhole);
        for (var (round, idle) = (0, 0); idle < Patience && (cuts.Count > 0 || round < 2) && CanGoOn(); round++, idle++)
        {
            master.Add(cuts);
            cuts.Clear();
            if (SolveMaster(master, round == 0 ? FirstNodes : long.MaxValue) is not { } columns)
                continue;
            var point = approximation.PointOf(columns);
            task.Incumbent.Offer(point);
            idle = Complete(point, cuts) ? 0 : idle;
            cuts.AddRange(approximation.Separate(columns, CutTolerance));
        }
    }

    /// <summary>The master gets half the gap, and the other half is left for what its cuts underrate.</summary>
    private double[]? SolveMaster(Master master, long mostNodes)
    {
        var incumbent = task.Incumbent;
        if (incumbent.Solution is { } best)
            master.Hint(best);
        var result = master.SolveMixed(new(incumbent.Gap / 2, incumbent.Cutoff, Math.Min(mostNodes, task.NodeLimit - nodes)), task.Deadline, Report);
        (bound, nodes) = (Math.Max(bound, result.Bound), nodes + Math.Max(result.Nodes, 1));
        return result.Columns;
    }

    /// <summary>Cuts the linear master until it has the bound of the root's cones, which the tangents at an inexact root may leave short.</summary>
    private void CutLinearMaster(List<Expression> cuts)
    {
        using var master = new Master(approximation.Master);
        master.Add(cuts);
        for (var round = 0; round < MostLinearRounds && CanGoOn(); round++)
        {
            var result = master.SolveLinear(task.Deadline, Report);
            if (result.Columns is not { } columns || result.Bound >= bound - (1e-6 * Math.Abs(bound)))
                return;
            var found = approximation.Separate(columns, CutTolerance);
            master.Add(found);
            cuts.AddRange(found);
        }
    }

    /// <summary>Finds the best solution with the point's whole values, and its tangents. False if those values have been tried.</summary>
    private bool Complete(double[] point, List<Expression> cuts)
    {
        double[] snapped = [.. point];
        SolutionCheck.Snap(problem, snapped);
        int[] whole = [.. Enumerable.Range(0, point.Length).Where(j => problem.Variables[j].IsWhole)];
        if (!triedValues.Add(string.Join(' ', whole.Select(j => snapped[j]))))
            return false;

        var domain = new Domain(problem);
        foreach (var j in whole.Where(j => !problem.Variables[j].IsOnOff || snapped[problem.Variables[j].Switch] == 1))
            domain.Fix(j, snapped[j]);
        if (relaxation.Solve(domain, deadline: task.Deadline) is { Status: NodeStatus.Solved } leaf)
        {
            task.Incumbent.Offer(leaf.Point);
            cuts.AddRange(approximation.Tangents(leaf.Point));
        }

        return true;
    }

    private SearchResult FinishManaged()
    {
        var rest = task with { NodeLimit = task.NodeLimit - nodes, Report = (value, count) => task.Report(Math.Max(bound, value), nodes + count) };
        var result = Backend.Managed.Search(rest);
        return result with { Bound = Math.Max(bound, result.Bound), Nodes = nodes + result.Nodes };
    }
}
