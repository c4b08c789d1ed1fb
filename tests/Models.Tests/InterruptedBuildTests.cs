namespace OnOffQp.Tests;

public class InterruptedBuildTests
{
    [Theory]
    [InlineData(true, SolveStatus.Cancelled)]
    [InlineData(false, SolveStatus.TimeLimit)]
    public void A_model_without_end_stops_being_built_and_its_result_behaves(bool cancels, SolveStatus status)
    {
        var endless = new Sketch(m => m.Norm, m => Enumerable.InfiniteSequence(0, 1).Select(k => m.X <= k));
        var result = endless.Solve(new() { TimeLimit = cancels ? null : TimeSpan.Zero }, cancellationToken: new(cancels));

        Assert.Equal((status, false, 0L), (result.Status, result.HasSolution, result.Nodes));
        Assert.Equal((null, null, null, null), (result.Objective, result.Bound, result.Gap, result.RunawayVariable));
        Assert.Empty(result.Warnings);
        Assert.Empty(result.Conflict);
        Assert.Equal($"{status}: no solution", result.ToString());
        Assert.Throws<InvalidOperationException>(() => result.X);
        Assert.Equal(SolveStatus.Optimal, new Sketch(m => m.Norm).Solve(null, result).Status);
    }
}
