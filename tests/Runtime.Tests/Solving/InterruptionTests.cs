using OnOffQp.Numerics;
using OnOffQp.Presolve;
using OnOffQp.Solving;
using OnOffQp.Splitting;
using static OnOffQp.Tests.Oracles.RandomRegression;

namespace OnOffQp.Tests.Solving;

public class InterruptionTests
{
    private static readonly CancellationToken Cancelled = new(canceled: true);

    [Fact]
    public void A_passed_deadline_is_seen_after_the_grace_and_only_while_it_is_watched()
    {
        using (Interruption.Watch(new(null, Cancelled)))
        {
            Interruption.Poll(Interruption.Grace);
            using (Interruption.Watch(default))
                Interruption.Poll(10 * Interruption.Grace);
            Assert.Throws<InterruptedException>(() => Interruption.Poll(1));
        }

        Interruption.Poll(10 * Interruption.Grace);
    }

    [Fact]
    public void Each_part_of_the_set_up_answers_the_deadline()
    {
        var (table, matrix, places) = (Table(500, 8000), Matrix(700).Matrix, Enumerable.Range(0, 700).ToArray());
        var (wide, narrow) = (Make(8000, 3, table), Table(500, 700));
        (int, int)[] grid = [.. Enumerable.Range(0, 90_000).SelectMany(k => new[] { (k, k + 1), (k, k + 300) })];
        Action[] parts =
        [
            () => Preparation.Of(wide),
            () => narrow.AddTo(new(700), places),
            () => SchurBound.Of(matrix, _ => true),
            () => Symmetric.Factor(matrix),
            () => Symmetric.LeastEigenvalue(matrix),
            () => NearestConvex.Of(Matrix(300).Matrix),
            () => MinimumDegree.Order(90_300, grid, long.MaxValue),
        ];
        Assert.All(parts, part =>
        {
            using var watch = Interruption.Watch(new(null, Cancelled));
            Assert.Throws<InterruptedException>(part);
        });
    }

    [Theory]
    [InlineData(true, SolveStatus.Cancelled)]
    [InlineData(false, SolveStatus.TimeLimit)]
    public void A_solve_that_ends_in_presolve_keeps_a_start_that_is_a_solution(bool cancels, SolveStatus status)
    {
        var (problem, start) = (Make(8000, 3, Table(500, 8000)), new double[16_000]);
        (start[0], start[8000]) = (-1, 1);
        var options = new SolveOptions { TimeLimit = cancels ? null : TimeSpan.Zero };
        var outcome = Solver.Solve(problem, options, start, new CancellationToken(cancels));
        Assert.Equal((status, problem.Objective.Evaluate(start), null), (outcome.Status, outcome.Objective, outcome.Bound));
        Assert.Equal(start, outcome.Values);

        start.AsSpan(8000).Fill(1);
        Assert.Null(Solver.Solve(problem, options, start, new CancellationToken(cancels)).Values);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_solve_that_is_cancelled_at_its_first_solution_keeps_it_with_a_true_bound(int threads)
    {
        var problem = Make(3000, 6, Table(300, 3000));
        var optimum = Solver.Solve(problem, new()).Objective!.Value;
        using var source = new CancellationTokenSource();
        var outcome = Solver.Solve(problem, new() { Threads = threads, Progress = new Canceller(source) }, null, source.Token);
        Assert.Equal(SolveStatus.Cancelled, outcome.Status);
        Assert.Equal(problem.Objective.Evaluate(outcome.Values!), outcome.Objective!.Value, 1e-9);
        Assert.False(outcome.Bound > optimum + 1e-9);
    }

    private sealed class Canceller(CancellationTokenSource source) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value)
        {
            if (value.Objective is not null)
                source.Cancel();

            // The user's code is never interrupted.
            Interruption.Poll(10 * Interruption.Grace);
        }
    }
}
