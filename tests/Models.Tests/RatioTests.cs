using MathNet.Numerics.LinearAlgebra;

namespace OnOffQp.Tests;

public partial class RatioTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(1e-3, 1)]
    [InlineData(1e4, 1)]
    [InlineData(1, 0)]
    public void The_best_ratio_is_that_of_enumeration(double unit, double leastInvested)
    {
        for (var seed = 0; seed < 15; seed++)
        {
            var fund = Seeded(seed, unit) with { LeastInvested = leastInvested };
            var result = fund.Solve(new() { Gap = 1e-6 });
            Assert.Equal(SolveStatus.Optimal, result.Status);
            Close.Relative(Tangencies(fund).Max(), result.Sharpe, 2e-6);
            Assert.InRange(result.Bound!.Value, Tangencies(fund).Max() * (1 - 1e-9), result.Sharpe * (1 + 1.1e-6));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0)]
    public void Least_weights_are_kept(double leastInvested)
    {
        for (var seed = 0; seed < 10; seed++)
        {
            var fund = Seeded(seed, 1) with { Size = 2, MinWeight = 0.45, LeastInvested = leastInvested };
            var pairs =
                from i in Enumerable.Range(0, fund.Assets)
                from j in Enumerable.Range(0, i + 1)
                from step in Enumerable.Range(0, 1001)
                select (i, j, Share: 0.45 + (step / 1e4));
            var best = pairs.Max(p => ((p.Share * fund.Excess[p.i]) + ((1 - p.Share) * fund.Excess[p.j])) / Math.Sqrt(
                (p.Share * p.Share * fund.Covariance[p.i, p.i]) + (2 * p.Share * (1 - p.Share) * fund.Covariance[p.i, p.j])
                + ((1 - p.Share) * (1 - p.Share) * fund.Covariance[p.j, p.j])));

            var result = fund.Solve();

            Assert.Equal(SolveStatus.Optimal, result.Status);
            Close.Relative(best, result.Objective, 1.1e-4);
        }
    }

    [Fact]
    public void The_best_few_ratios_are_those_of_enumeration()
    {
        var fund = Seeded(3, 1) with { Size = 1 };
        var expected = fund.Excess.Select((excess, i) => excess / Math.Sqrt(fund.Covariance[i, i])).Where(ratio => ratio > 0).OrderDescending();
        Close.To([.. expected], fund.SolveBest(10).Select(result => result.Sharpe));
    }

    [Fact]
    public void With_no_positive_excess_return_it_says_so()
    {
        var result = (Seeded(1, 1) with { Excess = [-0.1, -0.2, 0, -0.1, -0.3, -0.1] }).Solve();
        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Contains("positive numerator", Assert.Single(result.Warnings), StringComparison.Ordinal);
        Assert.Empty(result.Conflict);
    }

    [Theory]
    [InlineData(0.01, SolveStatus.Unbounded)]
    [InlineData(0, SolveStatus.Optimal)]
    public void Cash_makes_it_unbounded_only_if_it_has_an_excess_return(double excess, SolveStatus status)
    {
        var result = new Fund { Excess = [excess, 0.1], Covariance = new[,] { { 0, 0 }, { 0, 0.04 } } }.Solve();
        Assert.Equal((status, status == SolveStatus.Optimal ? 0.5 : 0), (result.Status, Math.Round(result.Objective ?? 0, 6)));
    }

    [Fact]
    public void A_price_is_the_change_in_the_ratio()
    {
        var fund = new Fund { Excess = [0.1, 0.02], Covariance = new[,] { { 0.04, 0 }, { 0, 0.04 } }, FirstCap = 0.5 };
        static double Ratio(double x) => ((0.1 * x) + (0.02 * (1 - x))) / (0.2 * Math.Sqrt((x * x) + ((1 - x) * (1 - x))));
        Close.Relative((Ratio(0.5 + 1e-6) - Ratio(0.5 - 1e-6)) / 2e-6, fund.Solve(Close.Exact).Cap.Price, 1e-4);
    }

    [Fact]
    public void Limits_and_misuse_are_reported()
    {
        var fund = Seeded(2, 1);
        Assert.Equal(SolveStatus.NodeLimit, fund.Solve(new() { NodeLimit = 3 }).Status);
        Assert.Equal(SolveStatus.Cancelled, fund.Solve(cancellationToken: new(canceled: true)).Status);
        Assert.NotEmpty((fund with { MinWeight = 2 }).Solve().Conflict);
        Close.Refused(() => fund.CompareRelaxations(), "ratio");
        Close.Refused(() => (fund with { Floor = 0.1 }).Solve(), "Fund.AtLeast", "numerator >= floor * Risk.Sqrt()");
    }

    private static Fund Seeded(int seed, double unit)
    {
        var random = new Random(seed);
        return new()
        {
            Excess = [.. Enumerable.Range(0, 6).Select(_ => unit * (random.NextDouble() - 0.2))],
            Covariance = (unit * unit * Matrix<double>.Build.DenseOfArray(Basket.Sampled(6, 12, seed))).ToArray(),
        };
    }

    /// <summary>The best ratio on each support whose tangency portfolio is long only.</summary>
    private static IEnumerable<double> Tangencies(Fund fund) =>
        from mask in Enumerable.Range(1, (1 << fund.Assets) - 1)
        let held = Enumerable.Range(0, fund.Assets).Where(i => ((mask >> i) & 1) == 1).ToArray()
        where held.Length <= fund.Size
        let excess = Vector<double>.Build.Dense(held.Length, i => fund.Excess[held[i]])
        let weights = Matrix<double>.Build.Dense(held.Length, held.Length, (i, j) => fund.Covariance[held[i], held[j]]).Solve(excess)
        where weights.Minimum() > 0
        select Math.Sqrt(weights * excess);

    [Model]
    private sealed partial record Fund
    {
        [Index] public int Assets => Excess.Length;
        [Data(nameof(Assets))] public required double[] Excess { get; init; }
        [Data(nameof(Assets), nameof(Assets))] public required double[,] Covariance { get; init; }
        public int Size { get; init; } = 3;
        public double MinWeight { get; init; }
        public double LeastInvested { get; init; } = 1;
        public double FirstCap { get; init; } = 2;
        public double? Floor { get; init; }

        [Binary(nameof(Assets))] public partial Variables Held { get; }
        [OnOff(nameof(Held), MinWhenOn = nameof(MinWeight), MaxWhenOn = 1)] public partial Variables Weight { get; }
        [QuadraticBlock(nameof(Weight), nameof(Covariance))] public partial Quadratic Risk { get; }

        [Maximize] public Linear Sharpe => Weight.Dot(Excess) / Risk.Sqrt();
        [Constraint] Constraint Budget => LeastInvested <= Weight.Sum() <= 1;
        [Constraint] Constraint Few => Held.Sum() <= Size;
        [Constraint] Constraint Cap => Weight[0] <= FirstCap;
        [Constraint] Constraint? AtLeast => Floor is { } floor ? Sharpe >= floor : null;
    }
}
