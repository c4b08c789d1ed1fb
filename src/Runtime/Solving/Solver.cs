using OnOffQp.LinearAlgebra;
using OnOffQp.Problems;
using OnOffQp.Search;
using OnOffQp.Splitting;

namespace OnOffQp.Solving;

/// <summary>The way from a problem to its outcome: presolve, scale, search, and back.</summary>
internal static class Solver
{
    /// <summary>Solves the problem. The start gives a value for each variable; it need not be feasible.</summary>
    public static Outcome Solve(Problem problem, SolveOptions options, double[]? start = null, CancellationToken cancellation = default) =>
        Solve(problem, options, start, null, cancellation);

    /// <summary>Solves the problem, starting also from the splits of an earlier outcome.</summary>
    public static Outcome Solve(Problem problem, SolveOptions options, double[]? start, SplitMemory? memory, CancellationToken cancellation)
    {
        options.Check();
        var deadline = new Deadline(options.TimeLimit, cancellation);
        Splitter.Check(problem, options.Relaxation);
        if (Preparation.Of(problem) is not { } preparation)
            return new Outcome(SolveStatus.Infeasible) { Elapsed = deadline.Elapsed };

        var incumbent = new Incumbent(preparation.Problem, options.Gap, preparation.UserAccepts, preparation.ObjectiveUnit);
        var reporter = new Reporter(preparation, incumbent, options.Progress, deadline);
        var splits = new SplitSettings(options.Relaxation, options.Split) { Paper = options.PaperSplit, Units = preparation.Units };
        var task = new SearchTask(incumbent, splits, deadline)
        {
            NodeLimit = options.NodeLimit ?? long.MaxValue,
            Threads = options.Threads,
            Form = options.Form,
            Start = start is not null && Array.TrueForAll(start, double.IsFinite) ? preparation.Reduce(start) : null,
            Memory = memory,
            Report = reporter.Report,
        };
        if (task.Start is not null)
            incumbent.Offer(task.Start);

        var result = task.LimitReached(0) is { } limit ? new SearchResult(limit, double.NegativeInfinity, 0)
            : options.RootOnly ? Strategy.SolveRoot(task)
            : options.Backend.Search(task);
        return reporter.Finish(result);
    }
}
