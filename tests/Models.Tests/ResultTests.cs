namespace OnOffQp.Tests;

public partial class ResultTests
{
    [Theory]
    [InlineData(-0.5, 0.7, "Goal; the maximum of X")]
    [InlineData(-0.5, -0.6, "Goal; the minimum of X")]
    [InlineData(-0.5, 0.2, "Goal; the minimum size of X")]
    [InlineData(0, 0.2, "Goal; the minimum size of X")]
    [InlineData(0, -0.4, "Goal; the minimum of X")]
    public void A_conflict_tells_a_minimum_size_from_the_bounds(double least, double target, string expected) =>
        Assert.Equal(expected, new Sized(least, target).Solve().Conflict.ToString());

    [Fact]
    public void A_conflict_says_when_it_was_cut_short()
    {
        var basket = Basket.Of(Basket.Diagonal(1, 2), most: 0.4);
        var whole = basket.Solve().Conflict;
        Assert.True(whole.IsMinimal);
        Assert.Equal(["A", "B"], Assert.Single(whole, rule => rule is { Member: "Weight", Kind: ConflictKind.Maximum }).Keys);

        using var stop = new CancellationTokenSource();
        var result = basket.Solve(cancellationToken: stop.Token);
        stop.Cancel();
        Assert.False(result.Conflict.IsMinimal);
        Assert.Contains("cut short", result.Conflict.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_values_of_a_result_are_data_aligned_by_key()
    {
        var first = new Follower([7, 8], new Dictionary<long, double> { [7] = 1, [8] = 2 }).Solve(Close.Exact);
        var second = new Follower([8, 7], first.X).Solve(Close.Exact);
        Close.To([2, 1], second.X.Values);
        Close.To(4, second.Cap[7].Slack);
    }

    [Model]
    private sealed partial record Sized(double Least, double Target)
    {
        [Binary] public partial Variable On { get; }
        [OnOff(nameof(On), MinWhenOn = nameof(Least), MaxWhenOn = 0.6, WhenOff = 0.1, MinSize = 0.3)] public partial Variable X { get; }
        [Minimize] Quadratic Objective => X.Square();
        [Constraint] Constraint Goal => X == Target;
    }

    [Model]
    private sealed partial record Follower([property: Index] long[] Ids, [property: Data("Ids")] IReadOnlyDictionary<long, double> Last)
    {
        [Continuous(nameof(Ids))] public partial Variables X { get; }
        [Minimize] Quadratic Objective => (X - Last).SumOfSquares();
        [Constraint] Constraints Cap => X <= 5;
    }
}
