namespace OnOffQp.Benchmarks;

/// <summary>SCIP at its best on an instance: the quicker of the perspective and the big-M formulation.</summary>
internal static class ScipPeer
{
    /// <summary>SCIP's tolerances are absolute, and suit an objective of about this size.</summary>
    private const double ObjectiveSize = 10;

    /// <summary>The objective that we found sets the scale. An instance from a file has that file as its big-M formulation.</summary>
    public static (Run Run, string Formulation) Solve(Instance instance, double? objective, double seconds)
    {
        var problem = instance.Problem().Expanded();
        var scale = objective is { } value && value != 0 ? ObjectiveSize / Math.Abs(value) : 1;
        var perspective = new ScipFormulation(problem, Relaxation.Perspective, scale);
        var first = perspective.HasPerspective ? SolveWritten(perspective, seconds) : null;

        // The second formulation matters only if it is quicker.
        var left = first is { IsProven: true } ? first.Seconds : seconds;
        var second = instance.File is { } file ? Scip.Solve(file, left) : SolveWritten(new(problem, Relaxation.Natural, scale), left);
        var prefersFirst = first is not null && (second.IsProven ? first.IsProven && first.Seconds < second.Seconds
            : first.IsProven || first.Bound >= (second.Bound ?? double.NegativeInfinity));
        return prefersFirst ? (first!, "perspective") : (second, "big-M");

        Run SolveWritten(ScipFormulation formulation, double limit)
        {
            using var scratch = new Scratch();
            File.WriteAllLines(scratch.PathOf("model.lp"), formulation.Lines);
            var (run, constant) = (Scip.Solve(scratch.PathOf("model.lp"), limit), problem.Objective.Constant);
            return run with { Objective = (run.Objective / scale) + constant, Bound = (run.Bound / scale) + constant };
        }
    }
}
