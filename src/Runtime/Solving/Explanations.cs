using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Solving;

/// <summary>Why a problem has no solution, and what each row costs at one.</summary>
internal static class Explanations
{
    /// <summary>One hard test must not use up the time of all the others.</summary>
    private const long NodesPerTest = 50_000;

    /// <summary>The rules that conflict in a problem that a solve found infeasible. Stopped early, it gives a conflict that is not minimal.</summary>
    public static Conflict FindConflict(Problem problem, TimeSpan? timeLimit = null, CancellationToken cancellation = default)
    {
        var deadline = new Deadline(timeLimit, cancellation);
        return ConflictFinder.Find(problem, Test, deadline);

        (double[]?, bool) Test(Problem part, double[]? start)
        {
            var options = new SolveOptions { NodeLimit = NodesPerTest, TimeLimit = deadline.Remaining / 2 };
            if (options.TimeLimit <= TimeSpan.Zero)
                return (null, false);
            var outcome = Solver.Solve(part, options, start, cancellation);
            return (outcome.Values, outcome.Status == SolveStatus.Infeasible);
        }
    }

    /// <inheritdoc cref="RowDuals.At"/>
    public static RowDuals? FindDuals(Problem problem, double[] solution, CancellationToken cancellation = default) =>
        RowDuals.At(problem, solution, new(null, cancellation));
}
