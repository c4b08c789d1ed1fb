namespace OnOffQp.Tests;

public partial class RestingTests
{
    /// <summary>The holdings add up to the budget only within rounding, or within the digits of a file.</summary>
    [Theory]
    [InlineData(1, 0, 0)]
    [InlineData(1, 0, 0.01)]
    [InlineData(1, 1e-10, 0.01)]
    [InlineData(1e6 / 3, 0, 0.01)]
    [InlineData(1e-5, 0, 0)]
    public void Holdings_that_meet_the_budget_need_no_trade(double wealth, double error, double leastTrade)
    {
        double[] shares = [0.302 + error, 0.248, 0.2, 0.15, 0.1], targets = [0.3, 0.25, 0.2, 0.15, 0.1];
        var result = new Stay
        {
            Current = Array.ConvertAll(shares, share => wealth * share),
            Target = Array.ConvertAll(targets, share => wealth * share),
            Wealth = wealth,
            LeastTrade = wealth * leastTrade,
        }.Solve();
        Close.Relative(8e-6, result.Objective);
    }

    [Model]
    private sealed partial class Stay
    {
        [Index] public int Assets => Current.Length;
        [Data(nameof(Assets))] public required double[] Current { get; init; }
        [Data(nameof(Assets))] public required double[] Target { get; init; }
        public double Wealth { get; init; }
        public double LeastTrade { get; init; }

        [Binary(nameof(Assets))] public partial Variables Traded { get; }

        [OnOff(nameof(Traded), WhenOff = nameof(Current), MinWhenOn = 0, MaxWhenOn = nameof(Wealth), MinSize = nameof(LeastTrade))]
        public partial Variables Holding { get; }

        [DiagonalBlock(nameof(Holding), Around = nameof(Target))] public partial Quadratic Risk { get; }

        [Minimize] Quadratic Cost => (Risk / (Wealth * Wealth)) + (0.01 * Traded.Sum());
        [Constraint] Constraint Budget => Holding.Sum() == Wealth;
    }
}
