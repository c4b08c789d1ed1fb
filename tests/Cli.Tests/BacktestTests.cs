using System.Globalization;
using System.Text.Json.Nodes;
using System.Xml;
using System.Xml.Linq;
using MathNet.Numerics.LinearAlgebra;
using static OnOffQp.Tests.Cli.PlainTables;

namespace OnOffQp.Tests.Cli;

public sealed class BacktestTests : IDisposable
{
    private static readonly string Prices = ToolRun.Sample("tables/prices.csv");
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_sample_agrees_with_a_ledger_of_shares() => AssertAgreesWithLedger(Prices, window: 40, every: 9);

    [SharedFact]
    public void Published_prices_agree_with_a_ledger_of_shares() =>
        AssertAgreesWithLedger(SharedFolder.PathOf("data/prices/sp500_dataset.csv"), window: 500, every: 1000);

    [Fact]
    public void Later_prices_change_no_earlier_weight()
    {
        const string Flags =
            "--json --window 30 --every 10 --max-assets 4 --shrink auto --max-risk 20%/year --cost 0.3% --max-turnover 70% --holdings";
        var (random, cells) = (new Random(1), Cells(Prices));
        // The fifth choice is on the date of price 70, which follows the header.
        var changed = cells.Select((row, index) => string.Join(',', row.Select((cell, column) =>
            index <= 71 || column == 0 ? cell : (Number(cell) * (0.9 + (0.2 * random.NextDouble()))).ToString(CultureInfo.InvariantCulture))));
        var held = scratch.Write("h.csv", "Ticker,Shares | Bank,10 | Oil,30 | Telecom,20");
        List<string> Weights(string file) =>
            [.. Choices(ToolRun.Of("backtest", file, Flags, held)).Select(choice => choice["values"]!.ToJsonString())];
        var (before, after) = (Weights(Prices), Weights(scratch.Write("later.csv", string.Join('\n', changed))));
        Assert.Equal(before[..5], after[..5]);
        Assert.NotEqual(before[5], after[5]);
    }

    [Fact]
    public void A_date_without_a_solution_keeps_the_holdings_and_says_so()
    {
        var run = ToolRun.Of("backtest", Prices, "--json --window 20 --every 10 --min-return 1.2%");
        var failed = Choices(run).FindAll(choice => (string)choice["status"]! == "infeasible");
        Assert.InRange(failed.Count, 1, Choices(run).Count - 1);
        Assert.All(failed, choice => Assert.Equal(0, (double)choice["turnover"]!));
        Assert.Equal(("infeasible", 0), (run.Status, run.ExitCode));
        run.AssertSays("holdings were kept", "--min-return 0.012");
    }

    [Fact]
    public void A_benchmark_is_followed_and_not_held()
    {
        var (run, cells) = (ToolRun.Of("backtest", Prices, "--json --max-assets 3 --benchmark Bank"), Cells(Prices));
        var bank = Array.IndexOf(cells[0], "Bank");
        Assert.Equal(Number(cells[^1][bank]) / Number(cells[53][bank]), (double)run.Json["benchmark"]!["growth"]!, 1e-9);
        Assert.All(Choices(run), choice => Assert.Null(choice["values"]!["Bank"]));
    }

    [Fact]
    public void The_page_loads_nothing_and_keeps_names_as_text()
    {
        const string Name = "<img src=x onerror=alert(1)>&";
        var page = scratch.PathOf("report.html");
        Assert.Equal(0, ToolRun.Of("backtest", scratch.Edit(Prices, "Software", Name), "--max-assets 3 --report", page).ExitCode);
        using var reader = XmlReader.Create(page, new() { DtdProcessing = DtdProcessing.Ignore });
        var tags = XDocument.Load(reader).Descendants().ToList();
        Assert.Contains(tags, tag => tag.Value == Name);
        Assert.DoesNotContain(tags, tag => tag.Name == "script" || tag.Name == "link");
        Assert.Equal(Enumerable.Repeat("data:", 4), tags.Attributes("src").Select(source => source.Value[..5]));
    }

    [Theory]
    [InlineData("--window 104", "leaves none of the 104")]
    [InlineData("--report out.txt", "must end in .html")]
    [InlineData("--root-only", "--root-only")]
    public void Flags_that_make_no_sense_are_refused(string flags, string message) => ToolRun.Of("backtest", Prices, flags).AssertRefused(message);

    private static List<JsonNode> Choices(ToolRun run) => [.. run.Json["choices"]!.AsArray().Select(choice => choice!)];

    /// <summary>The ledger holds numbers of shares and values them at each day's prices, where the tool lets weights drift.</summary>
    private static void AssertAgreesWithLedger(string path, int window, int every)
    {
        var run = ToolRun.Of("backtest", path, $"--json --gap 1e-9 --max-assets 2 --fee 0.01% --cost 0.2% --window {window} --every {every}");
        var (prices, returns, cells) = (Numbers(path), Returns(path), Cells(path));
        (List<double> Values, List<double> Turnovers) Ledger(Func<int, Vector<double>> targetOn)
        {
            var (shares, values, turnovers) = (CreateVector.Dense<double>(prices.ColumnCount), new List<double>(), new List<double>());
            for (var day = window; day < prices.RowCount; day++)
            {
                values.Add(day == window ? 1 : shares * prices.Row(day));
                if ((day - window) % every != 0 || day == prices.RowCount - 1)
                    continue;
                var target = targetOn(day);
                var traded = (target - (shares.PointwiseMultiply(prices.Row(day)) / values[^1])).PointwiseAbs();
                var left = values[^1] * (1 - (0.0001 * traded.Count(size => size > 1e-9)) - (0.002 * traded.Sum()));
                shares = (left * target).PointwiseDivide(prices.Row(day));
                turnovers.Add(traded.Sum());
            }

            return (values, turnovers);
        }

        var (own, turnovers) = Ledger(day => Safest(returns.SubMatrix(day - window, window, 0, returns.ColumnCount), 2));
        var (equal, _) = Ledger(_ => CreateVector.Dense(prices.ColumnCount, 1.0 / prices.ColumnCount));
        Assert.Equal(turnovers, Choices(run).Select(choice => (double)choice["turnover"]!), (a, b) => Math.Abs(a - b) < 1e-6);
        foreach (var (k, choice) in Choices(run).Index())
        {
            Assert.Equal(cells[1 + window + (k * every)][0], (string)choice["date"]!);
            Assert.Equal(1, (double)choice["value"]! / own[k * every], 1e-6);
        }

        static DateTime Date(string[] row) => DateTime.Parse(row[0], CultureInfo.InvariantCulture);
        var years = (Date(cells[^1]) - Date(cells[1 + window])).Days / 365.25;
        Assert.Equal(Math.Pow(own[^1], 1 / years) - 1, (double)run.Json["portfolio"]!["return"]!, 1e-6);
        Assert.Equal(own.Select((value, day) => (value / own.Take(day + 1).Max()) - 1).Min(), (double)run.Json["portfolio"]!["drawdown"]!, 1e-6);
        Assert.Equal(1, (double)run.Json["equal"]!["growth"]! / equal[^1], 1e-9);
    }
}
