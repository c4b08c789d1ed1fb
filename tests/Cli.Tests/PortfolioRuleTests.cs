using System.Globalization;
using MathNet.Numerics.LinearAlgebra;
using static OnOffQp.Tests.Cli.PlainTables;

namespace OnOffQp.Tests.Cli;

/// <summary>Each rule against a search over pairs or triples of the sample's assets.</summary>
public sealed class PortfolioRuleTests : IDisposable
{
    private static readonly string Prices = ToolRun.Sample("tables/prices.csv");
    private static readonly string[] Assets = Cells(Prices)[0][1..];
    private static readonly Matrix<double> History = Returns(Prices);
    private static readonly Matrix<double> Sigma = Covariance(History);
    private static readonly Vector<double> Means = Mean(History);
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_benchmark_column_is_tracked_by_the_others()
    {
        var excess = History.MapIndexed((row, _, value) => value - History[row, 0], Zeros.Include).RemoveColumn(0);
        Assert.Equal(1, Run($"--max-assets 3 --min-weight 1% --benchmark {Assets[0]}").Objective / LeastVariance(excess, 3), 1e-4);
    }

    [Fact]
    public void Benchmark_weights_are_tracked()
    {
        var index = History * CreateVector.Dense([0, 0.3, 0, 0.25, 0, 0, 0, 0.25, 0, 0, 0, 0.2]);
        var run = Run("--max-assets 2 --benchmark-weights", ToolRun.Sample("tables/holdings.csv"));
        Assert.Equal(1, run.Objective / LeastVariance(History.MapIndexed((row, _, value) => value - index[row], Zeros.Include), 2), 1e-4);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.25)]
    public void Short_positions_stay_within_the_gross_limit(double least)
    {
        var best = Pairs(-0.3, 1.3)
            .Where(weights => weights.All(w => w == 0 || Math.Abs(w) >= least - 1e-9) && weights * Sigma * weights <= 0.031 * 0.031);
        var run = Run(FormattableString.Invariant($"--max-assets 2 --max-gross 160% --max-risk 3.1% --min-weight {least}"));
        Assert.Equal(best.Max(weights => weights * Means), run.Objective, 2e-5);
        Assert.InRange(run.Values.Values.Min(), -0.3 - 1e-9, -Math.Max(least - 1e-9, 0.01));
    }

    [Fact]
    public void Whole_shares_agree_with_enumeration()
    {
        const double Budget = 2000;
        var last = Numbers(Prices).Row(History.RowCount);
        var portfolios =
            from pair in Choices(Assets.Length, 2)
            from first in Enumerable.Range(0, (int)(Budget / last[pair[0]]) + 1)
            from second in Enumerable.Range(0, (int)((Budget - (first * last[pair[0]])) / last[pair[1]]) + 1)
            where (first * last[pair[0]]) + (second * last[pair[1]]) >= 0.98 * Budget
            select CreateVector.Dense(Assets.Length, i => (i == pair[0] ? first : i == pair[1] ? second : 0) * last[i] / Budget);
        var run = Run("--max-assets 2 --budget 2000 --max-cash 2%");
        Assert.Equal(1, run.Objective / portfolios.Min(weights => weights * Sigma * weights), 1e-4);
        var spent = run.Json["shares"]!.AsObject().Sum(entry => (int)entry.Value! * last[Array.IndexOf(Assets, entry.Key)]);
        Assert.Equal(Budget - spent, (double)run.Json["cash"]!, 1e-9);
    }

    [Fact]
    public void An_exempt_asset_is_not_counted()
    {
        var least = Choices(Assets.Length, 2)
            .Min(pair => LeastVariance(CreateMatrix.DenseOfColumnVectors(pair.Union([0]).Select(History.Column)), 3));
        Assert.Equal(1, Run($"--max-assets 2 --exempt {Assets[0]}").Objective / least, 1e-4);
    }

    /// <summary>On its support the optimum is Q⁻¹(μ − r), scaled, and its squared ratio is (μ − r)'Q⁻¹(μ − r).</summary>
    [Fact]
    public void The_Sharpe_ratio_agrees_with_enumeration()
    {
        var squares =
            from held in Enumerable.Range(1, 3).SelectMany(size => Choices(Assets.Length, size))
            let excess = CreateVector.Dense(held.Length, i => Means[held[i]] - 0.001)
            let weights = CreateMatrix.Dense(held.Length, held.Length, (i, j) => Sigma[held[i], held[j]]).Solve(excess)
            where weights.Minimum() > 0
            select weights * excess;
        var run = Run("--max-assets 3 --max-sharpe --risk-free 0.1%");
        Assert.Equal("optimal", run.Status);
        Assert.Equal(1, run.Objective / Math.Sqrt(squares.Max()), 1e-4);
        Assert.InRange((double)run.Json["bound"]! / run.Objective, 1 - 1e-12, 1.0001);
        Run("--max-sharpe --risk-free 5%").AssertSays("infeasible", "earns more than the risk-free");
    }

    /// <summary>A pair's variance is least at the weight where its slope is 0, or else at the nearer limit.</summary>
    [Theory]
    [InlineData(0, "")]
    [InlineData(0.45, "--fee 0.01%")]
    public void Alternatives_are_the_best_sets_of_assets(double least, string flags)
    {
        static double Variance(int i, int j, double w) => (w * w * Sigma[i, i]) + (2 * w * (1 - w) * Sigma[i, j]) + ((1 - w) * (1 - w) * Sigma[j, j]);
        double Least(int i, int j) =>
            Variance(i, j, Math.Clamp((Sigma[j, j] - Sigma[i, j]) / (Sigma[i, i] + Sigma[j, j] - (2 * Sigma[i, j])), least, 1 - least));
        var expected = Choices(Assets.Length, 2).Select(pair => Least(pair[0], pair[1])).Order().Take(6);
        var found = Run(FormattableString.Invariant($"--max-assets 2 --alternatives 6 --gap 1e-8 --min-weight {least} {flags}"))
            .Json["alternatives"]!;
        Assert.Equal(expected, found.AsArray().Select(one => (double)one!["objective"]!), (a, b) => Math.Abs(a - b) < 1e-6 * a);
    }

    [Fact]
    public void Alternatives_end_when_no_set_is_left() =>
        Assert.Equal(7, Run("--columns Bank,Oil,Gas --min-weight 10% --alternatives 20").Json["alternatives"]!.AsArray().Count);

    [Fact]
    public void A_yearly_rate_is_converted_by_the_dates() =>
        Assert.Equal(0.3 * 7 / 365.25, (double)Run("--min-return 30%/year").Json["return"]!, 1e-9);

    /// <summary>{0} and {1} are numbers of shares worth 600 and 200 at the last prices.</summary>
    [Theory]
    [InlineData("Name,Ticker,Day change %,Market value | A bank,Bank,2%,\"$600\" | An oil firm,Oil,-1%,$200 | Cash,,,$200 | ,,,\"$1,000\"", "")]
    [InlineData("Symbol;Value | Bank;250,5 | Oil;200 | Bank;349,5 | Cash & Cash Investments;200 | Total;1000", "")]
    [InlineData("Symbol,Quantity | Bank,{0} | Oil,{1} | Cash,200", "")]
    [InlineData("Asset,Allocation | ,% | Bank,60 | Oil,20", "")]
    [InlineData("Bank,60 | Oil,20", "--holdings-as percent")]
    public void Positions_become_weights(string text, string flags)
    {
        var last = Numbers(Prices).Row(History.RowCount);
        var file = scratch.Write("h.csv", string.Format(CultureInfo.InvariantCulture, text, 600 / last[1], 200 / last[7]));
        var run = Run($"--columns Bank,Oil,Chips --max-trades 1 --min-weight 20% --max-weight 60% --max-turnover 20% {flags} --holdings", file);
        Assert.Equal([0.6, 0.2, 0.2], run.Values.Values, (a, b) => Math.Abs(a - b) < 1e-8);
    }

    private static IEnumerable<Vector<double>> Pairs(double least, double most) =>
        from pair in Choices(Assets.Length, 2)
        from step in Enumerable.Range((int)Math.Round(1000 * least), (int)Math.Round(1000 * (most - least)) + 1)
        select CreateVector.Dense(Assets.Length, i => i == pair[0] ? step / 1000.0 : i == pair[1] ? (1000 - step) / 1000.0 : 0);

    private static ToolRun Run(string flags, params string[] more) => ToolRun.Of("portfolio", Prices, $"--json {flags}", more);
}
