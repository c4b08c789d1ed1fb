using System.Xml.Linq;
using MathNet.Numerics.LinearAlgebra;
using static OnOffQp.Tests.Cli.PlainTables;

namespace OnOffQp.Tests.Cli;

public sealed class PortfolioTests : IDisposable
{
    private static readonly string Prices = ToolRun.Sample("tables/prices.csv");
    private static readonly string Holdings = ToolRun.Sample("tables/holdings.csv");
    private static readonly string[] Assets = Cells(Prices)[0][1..];
    private static readonly Matrix<double> History = Returns(Prices);
    private static readonly Matrix<double> Sigma = Covariance(History);
    private static readonly Vector<double> Current = CreateVector.Dense([0, 0.3, 0, 0.25, 0, 0, 0, 0.25, 0, 0, 0, 0.2]);
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_least_variance_agrees_with_enumeration()
    {
        var run = Run("--max-assets 4");
        Assert.Equal(1, run.Objective / LeastVariance(History, 4), 1e-4);
        Assert.Equal(1, run.Objective / Variance(Weights(run)), 1e-9);
    }

    [SharedTheory]
    [InlineData("sp500_dataset.csv", "")]
    [InlineData("sp500_index.csv", "")]
    [InlineData("stock_prices.csv", "--missing drop-rows")]
    public void Published_prices(string name, string flags)
    {
        var path = SharedFolder.PathOf($"data/prices/{name}");
        if (flags != "")
            ToolRun.Of("portfolio", path, "").AssertRefused("GOOG", flags);
        var (run, returns) = (ToolRun.Of("portfolio", path, $"--max-assets 3 --json {flags}"), Returns(path));
        Assert.Equal(1, run.Objective / LeastVariance(returns, 3), 1e-4);
        Assert.Equal(returns.RowCount, (int)run.Json["rows"]!);
    }

    [SharedFact]
    public void Each_refusal_of_the_industry_file_names_the_next_flag()
    {
        var (path, flags) = (SharedFolder.PathOf("data/prices/49_Industry_Portfolios.CSV"), "--max-assets 2 --json");
        foreach (var next in new[] { "--table 1", "--input percent", "--missing drop-rows" })
        {
            ToolRun.Of("portfolio", path, flags).AssertRefused(next);
            flags += $" {next}";
        }

        var rows = Cells(path)[12..1086].Where(row => !row.Contains("-99.99")).Select(row => row[1..].Select(cell => Number(cell) / 100));
        Assert.Equal(1, ToolRun.Of("portfolio", path, flags).Objective / LeastVariance(CreateMatrix.DenseOfRows(rows), 2), 1e-4);
    }

    [Fact]
    public void Pairs_under_every_limit_agree_with_a_fine_grid()
    {
        var sectors = Cells(ToolRun.Sample("tables/sectors.csv"))[1..];
        var mean = Mean(History);
        var candidates =
            from pair in Choices(Assets.Length, 2)
            where sectors[pair[0]][1] != sectors[pair[1]][1]
            from step in Enumerable.Range(300, 401)
            let weights = CreateVector.Dense(Assets.Length, i => i == pair[0] ? step / 1000.0 : i == pair[1] ? (1000 - step) / 1000.0 : 0)
            let changes = (weights - Current).PointwiseAbs()
            where changes.Sum() <= 1.6
            let costs = (0.002 * changes.Count(change => change > 0)) + (0.01 * changes.Sum())
            select (Return: (mean * weights) - (costs / 26), Variance: Variance(weights));
        var all = candidates.ToList();
        string[] files = ["--groups", ToolRun.Sample("tables/sectors.csv"), "--holdings", Holdings];
        const string Limits = "--max-assets 2 --min-weight 30% --group-max 0.9 --max-turnover 1.6 --fee 0.2% --cost 1% --horizon 26";

        var floor = all.Max(one => one.Return) - 0.001;
        var safest = Run(FormattableString.Invariant($"{Limits} --min-return {floor}"), files);
        Assert.InRange(safest.Objective / all.Where(one => one.Return >= floor).Min(one => one.Variance), 0.995, 1.0002);
        var richest = Run($"{Limits} --max-risk 0.024", files);
        Assert.Equal(all.Where(one => one.Variance <= 0.024 * 0.024).Max(one => one.Return), richest.Objective, 1e-5);
        Assert.Equal(richest.Objective, (double)richest.Json["return"]!, 1e-8);
    }

    [Fact]
    public void What_is_not_traded_keeps_its_weight()
    {
        var run = Run("--max-trades 2 --holdings", Holdings);
        Assert.Equal(2, (Weights(run) - Current).Count(change => Math.Abs(change) > 1e-7));
        Assert.InRange(run.Objective, 0, 0.99 * Variance(Current));
    }

    [Fact]
    public void A_conflict_over_trades_is_told_in_flags()
    {
        var run = Run("--max-trades 1 --max-weight 0.22 --holdings", Holdings);
        run.AssertSays("--max-trades 1", "--max-weight 0.22");
        Assert.DoesNotContain("After", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Shrinkage_follows_its_definition()
    {
        Assert.All(Run("--shrink 1").Values.Values, weight => Assert.Equal(1.0 / Assets.Length, weight, 1e-6));
        var (rows, mean) = (History.RowCount, Mean(History));
        var sample = Sigma * (rows - 1) / rows;
        var noise = History.EnumerateRows().Sum(row => Math.Pow(((row - mean).OuterProduct(row - mean) - sample).FrobeniusNorm(), 2)) / rows / rows;
        var distance = (sample - CreateMatrix.DenseDiagonal(Assets.Length, sample.Trace() / Assets.Length)).FrobeniusNorm();
        Assert.Equal(noise / distance / distance, (double)Run("--shrink auto").Json["shrinkage"]!, 1e-9);
    }

    [Fact]
    public void The_frontier_runs_from_the_safest_portfolio_to_the_best_asset()
    {
        var (prices, chart) = (scratch.Edit(Prices, "Bank", "<b>A&B"), scratch.PathOf("frontier.svg"));
        var points = ToolRun.Of("portfolio", prices, "--json --max-assets 3 --frontier --points 6 --chart", chart).Json["frontier"]!.AsArray();
        Assert.Equal(1, (double)points[0]!["objective"]! / LeastVariance(History, 3), 1e-4);
        Assert.Equal(Mean(History).Maximum(), (double)points[^1]!["return"]!, 1e-8);
        var risks = points.Select(point => (double)point!["risk"]!).ToList();
        Assert.Equal(risks.Order(), risks);
        Assert.Contains(XDocument.Load(chart).Descendants(), element => element.Value == "<b>A&B");
    }

    [Fact]
    public void Csv_keeps_names_as_text_and_a_failed_run_keeps_the_old_file()
    {
        var (prices, output) = (scratch.Edit(Prices, "Bank", "=1+1"), scratch.PathOf("out.csv"));
        Assert.Equal(0, ToolRun.Of("portfolio", prices, "--max-weight 0.09 --output", output).ExitCode);
        var written = File.ReadAllText(output);
        Assert.Contains("\n'=1+1,0.0", written, StringComparison.Ordinal);

        var failed = ToolRun.Of("portfolio", prices, "--max-assets 5 --max-weight 0.15 --output", output);
        failed.AssertSays("add up to 100%", "--max-assets 5", "--max-weight 0.15");
        Assert.Equal((1, written), (failed.ExitCode, File.ReadAllText(output)));
    }

    [Theory]
    [InlineData("--max-weight 20", "such as 0.05 or 5%")]
    [InlineData("--max-turnover 0.2", "needs --holdings")]
    [InlineData("--chart x.svg", "needs --frontier")]
    [InlineData("--min-weight 0.5 --max-weight 0.2", "above")]
    [InlineData("--columns Bank,Gold", "'Gold'")]
    public void Flags_that_make_no_sense_are_refused(string flags, string message) => Run(flags).AssertRefused(message);

    [Theory]
    [InlineData("Bank,30 | Oil,70", "add up to 100")]
    [InlineData("Bank,0.5 | Gold,0.5", "line 2: 'Gold'")]
    [InlineData("Bank,0.5 | Bank,0.5", "line 2")]
    public void Bad_holdings_are_refused(string text, string message) => Run("--holdings", scratch.Write("h.csv", text)).AssertRefused(message);

    private static ToolRun Run(string flags, params string[] more) => ToolRun.Of("portfolio", Prices, $"--json {flags}", more);

    private static Vector<double> Weights(ToolRun run) => CreateVector.DenseOfEnumerable(Assets.Select(name => run.Values.GetValueOrDefault(name)));

    private static double Variance(Vector<double> weights) => weights * Sigma * weights;
}
