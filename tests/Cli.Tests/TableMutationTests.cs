namespace OnOffQp.Tests.Cli;

public class TableMutationTests
{
    private static readonly string[] Fragments =
        ["\n", "\n\n", ",", ";", "\t", "\"", " ", "%", "-", "0", "1e308", "1e-320", "NA", "Total", "#", "\0", "é", "2024", "0000-13", ",,,,,\n"];

    [Theory]
    [InlineData("portfolio", "tables/prices.csv", "--max-assets 2 --shrink auto")]
    [InlineData("backtest", "tables/prices.csv", "--window 3 --every 2")]
    [InlineData("subset", "tables/houses.csv", "--response y --size 2 --missing drop-rows")]
    public void A_damaged_table_gives_a_result_or_a_refusal(string command, string sample, string flags)
    {
        var rows = PlainTables.Cells(ToolRun.Sample(sample))[..7].Select(row => string.Join(',', [.. row[..3], row[8]]));
        AssertSurvives(string.Join('\n', rows).Replace("rooms", "y", StringComparison.Ordinal), file => ToolRun.Of(command, file, flags));
    }

    [Theory]
    [InlineData("long-format.csv")]
    [InlineData("two-level-header.csv")]
    [InlineData("date-column-per-asset.csv")]
    [InlineData("time-zone-rows.csv")]
    [InlineData("year-and-month-columns.csv")]
    [InlineData("covariance-matrix.csv")]
    public void So_does_a_damaged_layout(string name) => AssertSurvives(
        string.Join('\n', File.ReadLines(ToolRun.Case(name)).Take(17)), file => ToolRun.Of("portfolio", file, "--missing drop-rows"));

    [Fact]
    public void So_do_damaged_positions() => AssertSurvives(
        File.ReadAllText(ToolRun.Case("holdings-export.csv")),
        file => ToolRun.Of("portfolio", ToolRun.Case("holdings-export.prices.csv"), "--holdings", file));

    private static void AssertSurvives(string text, Func<string, ToolRun> run)
    {
        using var scratch = new Scratch();
        var (random, results) = (new Random(1), 0);
        const int Count = 150;
        for (var trial = 0; trial < Count; trial++)
        {
            var mutant = Enumerable.Range(0, random.Next(1, 5)).Aggregate(text, (current, _) => Mutate(current, random));
            var error = Record.Exception(() => results += run(scratch.Write("t.csv", mutant)).ExitCode == 0 ? 1 : 0);
            Assert.True(error is null, $"{error}\n{mutant}");
        }

        Assert.InRange(results, Count / 50, Count - (Count / 50));
    }

    private static string Mutate(string text, Random random)
    {
        var at = random.Next(text.Length + 1);
        var shorter = text.Remove(at, Math.Min(random.GetItems([0, 0, 1, 5, 40, 400], 1)[0], text.Length - at));
        return random.Next(3) == 0 ? shorter : shorter.Insert(at, Fragments[random.Next(Fragments.Length)]);
    }
}
