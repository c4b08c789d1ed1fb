using OnOffQp.Numerics;
using OnOffQp.Presolve;
using OnOffQp.Problems;
using OnOffQp.Search;
using OnOffQp.Splitting;

namespace OnOffQp.Solving;

/// <summary>The way from a problem to its outcome: presolve, scale, search, and back. Where rounding gets in the way, it scales again.</summary>
internal sealed class Solver
{
    public const string FromStart = "the start";

    private const int MaxRescalings = 3;

    private readonly Problem problem;
    private readonly SolveOptions options;
    private readonly Deadline deadline;
    private readonly SparseVector[] combinations;
    private readonly SolveLog log;
    private readonly Reporter reporter;

    /// <summary>What an interrupted solve ends with. The bound is in the incumbent's units.</summary>
    private (Incumbent Incumbent, double Bound, long Nodes)? latest;

    private Solver(Problem written, SolveOptions options, Deadline deadline)
    {
        log = new(options.Log, deadline);
        log.Add(Phase.Building, options.BuildingTime);
        (this.options, this.deadline, combinations) = (options, deadline, options.RootOnly ? [] : FlatIntegers.Combinations(written));
        (problem, reporter) = (FlatIntegers.Extend(written, combinations), new Reporter(written, options.Progress, log, deadline));
    }

    /// <summary>Solves the problem. The start gives a value for each variable; it need not be feasible.</summary>
    public static Outcome Solve(Problem problem, SolveOptions options, double[]? start = null, CancellationToken cancellation = default) =>
        Solve(problem, options, start, null, cancellation);

    /// <summary>Solves the problem, starting also from the splits of an earlier outcome.</summary>
    public static Outcome Solve(Problem problem, SolveOptions options, double[]? start, SplitMemory? memory, CancellationToken cancellation)
    {
        options.Check();
        var deadline = new Deadline(options.TimeLimit, cancellation);
        Splitter.Check(problem, options.Relaxation);
        return new Solver(problem, options, deadline).Run(start is not null && Array.TrueForAll(start, double.IsFinite) ? start : null, memory);
    }

    private Outcome Run(double[]? start, SplitMemory? memory)
    {
        try
        {
            using var watch = Interruption.Watch(deadline);
            return PrepareAndSearch(start, memory);
        }
        catch (InterruptedException)
        {
            var status = Outcome.Interrupted(deadline).Status;
            return latest is var (incumbent, bound, nodes)
                ? reporter.Finish(incumbent, new(status, incumbent.Contradicts(bound) ? double.NegativeInfinity : bound, nodes))
                : reporter.Finish(status, start);
        }
    }

    private Outcome PrepareAndSearch(double[]? start, SplitMemory? memory)
    {
        if (Prepare(centre: null) is not { } task)
            return reporter.Finish(SolveStatus.Infeasible);

        reporter.Presolved(task.Problem);
        using var timing = log.Time(Phase.Search);
        task = task with { Start = start is null ? null : task.Incumbent.Preparation.Reduce(Extend(start)), Memory = memory };
        if (task.Start is not null)
            task.Incumbent.Offer(task.Start, FromStart);
        latest = (task.Incumbent, double.NegativeInfinity, 0);
        if (options.RootOnly)
            return reporter.Finish(task.Incumbent, task.StoppedAtOnce() ?? RootSearch.Run(task));

        var result = Search(task with { RescalesBelow = double.PositiveInfinity }, 0);
        for (var left = MaxRescalings; left > 0 && result.Status == SolveStatus.NumericalTrouble; left--)
        {
            if (task.Incumbent.Values is not { } centre)
                break;

            log.Write($"Rounding is in the way, so the problem is scaled again around its best solution");

            // Presolve cannot deny a solution that is known, but may find that it only holds within the rows' tolerance.
            var rescaled = Prepare(centre) is { } centred && centred.Incumbent.OfferValues(centre) ? centred : null;
            (task, left) = rescaled is null ? (task, 1) : (rescaled, left);
            var objective = task.Incumbent.Objective;
            result = Search(task with { RescalesBelow = left > 1 ? objective - (0.5 * Math.Abs(objective)) : double.NegativeInfinity }, result.Nodes);
            if (task.Incumbent.Objective == objective)
                break;
        }

        if (task.Incumbent.Contradicts(result.Bound))
            result = Search(task with { IsPrecise = true }, result.Nodes);
        return reporter.Finish(task.Incumbent, result);
    }

    private SearchTask? Prepare(double[]? centre)
    {
        using var timing = log.Time(Phase.Presolve);
        var preparation = Preparation.Of(problem, centre);
        var known = DebugSolution.Of(problem, options.KnownSolution is { } values ? Extend(values) : null, preparation);
        if (preparation is null)
            return null;

        var splits = new SplitSettings(options.Relaxation, options.Split) { Paper = options.PaperSplit, Units = preparation.Units };
        var incumbent = new Incumbent(preparation, options.Gap, deadline);
        return new(incumbent, splits, deadline) { Threads = options.Threads, Form = options.Form, Known = known, Log = log };
    }

    private SearchResult Search(SearchTask task, long earlierNodes)
    {
        var incumbent = task.Incumbent;
        latest = (incumbent, double.NegativeInfinity, earlierNodes);
        task = task with
        {
            NodeLimit = (options.NodeLimit ?? long.MaxValue) - earlierNodes,
            Report = (bound, nodes) =>
            {
                latest = (incumbent, bound, earlierNodes + nodes);
                reporter.Report(incumbent, bound, earlierNodes + nodes);
            },
        };
        var result = task.StoppedAtOnce() ?? (task.IsPrecise ? Backend.Managed : options.Backend).Search(task);
        return result with { Nodes = earlierNodes + result.Nodes };
    }

    private double[] Extend(double[] values) => [.. values, .. combinations.Select(combination => combination.Dot(values))];
}
