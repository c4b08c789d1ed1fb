using OnOffQp.Building;

namespace OnOffQp.Tests;

/// <summary>Scale, redundancy, limits, starts and repeated solves, as a model's user meets them.</summary>
public class SolvingCaseTests
{
    private static readonly Basket Medium = Basket.Of(Basket.Sampled(14, 40, 2), least: 0.05) with { MaxHoldings = 4 };

    private static readonly Basket Hard = Basket.Of(Basket.Sampled(90, 100, 3)) with { MaxHoldings = 25, Least = null };

    [Theory]
    [InlineData(1e-8, 1)]
    [InlineData(1e8, 1)]
    [InlineData(1, 1e8)]
    public void Units_change_neither_the_selection_nor_the_gap(double scale, double budget)
    {
        var plain = Medium.Solve();
        var scaled = (Medium with { Scale = scale, Total = budget, Least = [.. Medium.Least!.Select(least => least * budget)] }).Solve();
        Assert.Equal(plain.Held, scaled.Held);
        Close.Relative(plain.Objective!.Value * scale * budget * budget, scaled.Objective);
        Assert.Equal(SolveStatus.Optimal, scaled.Status);
        Assert.InRange(scaled.Gap!.Value, 0, 1e-4);
    }

    [Fact]
    public void Redundant_rows_and_idle_variables_are_harmless()
    {
        var result = new Sketch(
            m => m.Norm,
            m => [m.W.Sum() == 2, m.W.Sum() == 2, m.W["a"] + m.W["b"] == 1, m.W["c"] + m.W["d"] == 1, 0 * m.W["a"] <= 1]).Solve(Close.Exact);
        Close.To([0.5, 0.5, 0.5, 0.5], result.W.Values);

        var impossible = new Sketch(m => m.Norm, m => [m.X >= 1, 0 * m.X <= -1]).Solve();
        Assert.Equal(SolveStatus.Infeasible, impossible.Status);
        Assert.Equal("Rules[1]", impossible.Conflict.ToString());
    }

    [Fact]
    public void A_limit_gives_the_best_solution_the_bound_and_the_reason()
    {
        using var source = new CancellationTokenSource();
        var stopper = new Watcher(progress => (progress is { Objective: not null, Bound: not null } ? source : null)?.Cancel());
        (SolveStatus Reason, Basket.Result Result)[] runs =
        [
            (SolveStatus.NodeLimit, Hard.Solve(new() { NodeLimit = 20 })),
            (SolveStatus.Cancelled, Hard.Solve(new() { Progress = stopper }, cancellationToken: source.Token)),
        ];
        foreach (var (reason, result) in runs)
        {
            Assert.Equal(reason, result.Status);
            Close.To(1, result.Weight.Values.Sum());
            Close.To((result.Objective - result.Bound)!.Value / result.Objective!.Value, result.Gap);
        }

        var timed = Hard.Solve(new() { TimeLimit = TimeSpan.FromMilliseconds(200) }, runs[0].Result);
        Assert.Equal(SolveStatus.TimeLimit, timed.Status);
        Assert.True(timed.Objective <= runs[0].Result.Objective * (1 + 1e-9));
    }

    [Fact]
    public void None_found_yet_is_not_infeasible()
    {
        var result = Medium.Solve(cancellationToken: new CancellationToken(canceled: true));
        Assert.Equal((SolveStatus.Cancelled, false, null), (result.Status, result.HasSolution, result.Objective));
        Assert.Equal(SolveStatus.TimeLimit, Medium.Solve(new() { TimeLimit = TimeSpan.Zero }).Status);
        Assert.Equal(SolveStatus.Optimal, Medium.Solve(start: result).Status);
    }

    [Fact]
    public void A_start_of_your_own_is_the_first_solution()
    {
        var start = new Basket.StartingPoint { Weight = { ["B"] = 0.25, ["D"] = 0.75, ["Delisted"] = 1 } };
        var result = Medium.Solve(new() { TimeLimit = TimeSpan.Zero }, start);
        Assert.Equal(["B", "D"], result.Held.Where(held => held.Value).Select(held => held.Key));
        Close.To(0.75, result.Weight["D"]);
    }

    [Fact]
    public void Solves_with_changing_data_equal_cold_ones_and_leave_earlier_results_alone()
    {
        Basket At(int step) => Basket.Of(Basket.Sampled(8 + (step % 3), 20, step), least: 0.05) with { MaxHoldings = 2 + (step % 4) };
        var cold = Enumerable.Range(0, 250).AsParallel().AsOrdered().Select(step => At(step).Solve(Close.Exact)).ToList();
        var weights = cold.ConvertAll(result => result.Weight.Values.ToArray());

        Basket.Result? last = null;
        for (var step = 0; step < cold.Count; step++)
        {
            last = At(step).Solve(Close.Exact, last);
            Close.To(weights[step], last.Weight.Values);
        }

        Assert.Equal(weights, cold.Select(result => result.Weight.Values.ToArray()));
    }

    [Fact]
    public void One_model_may_be_solved_from_several_threads()
    {
        var expected = Medium.Solve().Weight.Values;
        Assert.All(Enumerable.Range(0, 16).AsParallel().Select(_ => Medium.Solve()).ToList(), result => Assert.Equal(expected, result.Weight.Values));
    }

    [Fact]
    public void A_result_does_not_follow_later_changes_to_the_data()
    {
        var basket = Basket.Of(Basket.Diagonal(1, 1));
        var result = basket.Solve(Close.Exact);
        (basket.Items[0], basket.Covariance[0, 0]) = ("Changed", 100);
        Assert.Equal(["A", "B"], result.Weight.Keys);
        Close.To([0.5, 1], [result.Risk, result.Budget.Price]);
    }

    [Fact]
    public void A_long_running_sum_takes_memory_in_proportion_and_no_recursion()
    {
        static long Allocated(int terms)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            var problem = CompiledModel.Of(new Sketch(m => Enumerable.Range(0, terms).Aggregate((Linear)0, (sum, k) => sum + m.W[k % 4]))).Problem;
            Assert.Equal(Enumerable.Repeat(terms / 4.0, 4), problem.Objective.Linear.Values);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange(Allocated(100_000), 0, 20 * Allocated(10_000));
    }

    [Fact]
    public void A_shared_part_is_expanded_once()
    {
        var model = new Sketch(m => Enumerable.Range(0, 200).Aggregate((Linear)m.Y, (state, _) => (0.25 * state) + (0.75 * state)));
        Assert.Equal([1], CompiledModel.Of(model).Problem.Objective.Linear.Values);
    }

    [Fact]
    public void An_unbounded_model_names_a_variable_that_runs_off()
    {
        var result = new Sketch(m => m.Norm - m.Y).Solve();
        Assert.Equal((SolveStatus.Unbounded, "Y"), (result.Status, result.RunawayVariable));
    }

    [Fact]
    public void Root_bounds_rise_from_natural_towards_the_optimum()
    {
        var basket = Medium with { Most = [.. Medium.Items.Select(_ => 1.0)] };
        var bounds = basket.CompareRelaxations().ToDictionary(root => root.Relaxation, root => root.Bound!.Value);
        Assert.Equal([Relaxation.Natural, Relaxation.Perspective, Relaxation.Conic, Relaxation.Hull], bounds.Keys);
        Assert.All(
            bounds.Values.Skip(1), bound => Assert.InRange(bound, bounds[Relaxation.Natural] * 1.001, basket.Solve().Objective!.Value * 1.000001));
        Assert.DoesNotContain((basket with { Least = null }).CompareRelaxations(), root => root.Relaxation == Relaxation.Conic);
    }

    private sealed class Watcher(Action<SolveProgress> onReport) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => onReport(value);
    }
}
