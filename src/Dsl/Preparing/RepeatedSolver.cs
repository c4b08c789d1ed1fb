using OnOffQp.Solving;

namespace OnOffQp.Building;

/// <summary>Builds and solves one model after another, each from the last solution if it has the same variables.</summary>
internal sealed class RepeatedSolver
{
    private SolveRun? last;

    public PreparedSolver Solver { get; } = new(null);

    /// <summary>The latest solution.</summary>
    public double[]? Start { get; set; }

    public SolveRun Solve(IModel model, SolveOptions? options, CancellationToken cancellation)
    {
        var run = SolveRun.Of(model, options, (built, limits) =>
        {
            var start = last?.Model?.Problem.Variables.Select(x => x.Name).SequenceEqual(built.Problem.Variables.Select(x => x.Name)) == true
                ? Start
                : null;
            return built.Ratio is null
                ? Solver.Solve(built.Problem, limits, start, cancellation)
                : built.Solve(built.Problem, limits, start, last?.Outcome.Memory, cancellation);
        }, cancellation);
        if (run.Outcome.Values is { } values)
            (last, Start) = (run, values);
        return run;
    }
}
