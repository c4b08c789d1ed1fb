using static OnOffQp.Tests.Cli.PlainTables;

namespace OnOffQp.Tests.Cli;

public sealed class SubsetTests : IDisposable
{
    private const string Small = "x,w,y | 1,5,2 | 4,3,9 | 2,8,3 | 7,1,15 | 5,5,9 | 3,9,6";
    private static readonly string Houses = ToolRun.Sample("tables/houses.csv");
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(3, "")]
    [InlineData(4, "floor")]
    public void Dummies_share_a_switch_and_forced_columns_count(int size, string forced)
    {
        var run = ToolRun.Of("subset", Houses, $"--response price --size {size} --json {(forced == "" ? "" : $"--force {forced}")}");
        var cells = Cells(Houses);
        var terms = cells[0].Select((_, column) => Terms([.. cells[1..].Select(row => row[column])])).ToArray();
        var response = terms[^1][0];
        var (coefficients, rss) = Choices(8, size).Where(chosen => forced == "" || chosen.Any(k => cells[0][k + 1] == forced))
            .Select(chosen => Fit(chosen.SelectMany(k => terms[k + 1]), response)).MinBy(fit => fit.Rss);

        Assert.Equal(1, run.Objective / rss, 1e-9);
        Assert.Equal(coefficients, run.Values.Values.Prepend((double)run.Json["intercept"]!), (a, b) => Math.Abs(a - b) < 1e-8);
        Assert.Equal(1 - (rss / Fit([], response).Rss), (double)run.Json["r2"]!, 1e-9);
        Assert.Equal((60 * Math.Log(rss / 60)) + (coefficients.Count * Math.Log(60)), (double)run.Json["bic"]!, 1e-6);
        run.AssertSays("'id', which looks like an identifier");
    }

    [SharedTheory]
    [InlineData("Hitters.csv", "Salary", 19, "59 rows with no Salary")]
    [InlineData("diabetes64.csv", "y", 2, "")]
    public void Published_optima(string name, string response, int size, string note)
    {
        var run = ToolRun.Of("subset", SharedFolder.PathOf($"data/regression/{name}"), $"--response {response} --size {size} --all-sizes --json");
        var expected = Cells(SharedFolder.PathOf("reference/subset-optima.csv")).Where(row => row[0] == name).Take(size);
        var found = run.Json["sizes"]!.AsArray().Select(one => (double)one!["objective"]!);
        Assert.Equal(expected.Select(row => Number(row[3])), found, (a, b) => Math.Abs(a - b) < 1e-8 * a);
        Assert.Equal("optimal", run.Status);
        run.AssertSays(note);
    }

    [SharedTheory]
    [InlineData("Boston.csv", ',')]
    [InlineData("diabetes.data", '\t')]
    public void Published_tables_agree_with_enumeration(string name, char separator)
    {
        var path = SharedFolder.PathOf($"data/regression/{name}");
        var cells = Cells(path, separator);
        var columns = cells[0].Select((_, column) => cells[1..].Select(row => Number(row[column])).ToArray()).ToArray();
        var least = Choices(columns.Length - 1, 3).Min(chosen => Fit(chosen.Select(k => columns[k]), columns[^1]).Rss);
        Assert.Equal(1, ToolRun.Of("subset", path, $"--response {cells[0][^1]} --size 3 --json").Objective / least, 1e-9);
    }

    [Fact]
    public void Huge_coefficients_need_no_bound()
    {
        var run = Run("a,b,c,y | 1,1,0,0 | 0,0.001,1,1 | 0,0,2,0", "--size 2 --no-intercept");
        Assert.Equal([-1000.0, 1000], run.Values.Values, (a, b) => Math.Abs(a - b) < 1e-6);
    }

    [Theory]
    [InlineData("", "0 1 2 3 4 5", "identifier")]
    [InlineData("customer_id", "2 9 3 15 8 6", "identifier")]
    [InlineData("k", "3 3 3 3 3 3", "same value")]
    [InlineData("day", "2024-01-01 2024-01-02 2024-01-03 2024-01-04 2024-01-05 2024-01-06", "dates")]
    [InlineData("name", "Ann Bo Cy Di Ed Flo", "6 different texts")]
    [InlineData("twice", "2 8 4 14 10 6", "combinations of earlier columns")]
    public void A_column_that_cannot_help_changes_nothing_and_gets_a_note(string name, string cells, string note)
    {
        var run = Run(WithColumn(name, cells), "--size 3");
        Assert.Equal(Run(Small, "--size 2").Objective, run.Objective, 1e-9);
        run.AssertSays(note);
    }

    [Theory]
    [InlineData("4 7 x2 1 8 2", "line 4, column 'z'", "--categorical z")]
    [InlineData("4 7 NA 1 8 2", "z: 1 row, line 4", "--missing drop-rows")]
    [InlineData("a b NA a b a", "z: 1 row, line 4", "--missing drop-columns")]
    [InlineData("4 7 -999 1 8 2", "--na -999", "--na -999 --missing drop-rows")]
    [InlineData("<4 <7 ~3 >1 ~8 <2", "'<4' is not a number", "--exclude z")]
    [InlineData("4% 7% 3 1% 8% 2%", "'3' is not written like", "--exclude z")]
    public void A_doubtful_column_is_refused_until_a_flag_settles_it(string cells, string message, string flags)
    {
        Run(WithColumn("z", cells), "--size 1").AssertRefused(message, flags.Split(' ')[0]);
        Assert.Equal(0, Run(WithColumn("z", cells), $"--size 1 {flags}").ExitCode);
    }

    [Fact]
    public void More_columns_than_rows_fit_exactly_and_say_so()
    {
        var run = Run("a,b,c,d,y | 1,5,2,7,3 | 4,3,9,1,8 | 2,8,3,3,1", "--size 2");
        Assert.Equal(("optimal", 0), (run.Status, Math.Round(run.Objective, 12)));
        run.AssertSays("fit exactly");
    }

    private static double[][] Terms(string[] cells) => double.IsNaN(Number(cells[0]))
        ? [.. cells.Distinct().Order().Skip(1).Select(level => Array.ConvertAll(cells, cell => cell == level ? 1.0 : 0))]
        : [Array.ConvertAll(cells, Number)];

    private static string WithColumn(string name, string cells) =>
        string.Join('\n', Small.Split(" | ").Zip([name, .. cells.Split(' ')], (row, cell) => $"{cell},{row}"));

    private ToolRun Run(string table, string flags) => ToolRun.Of("subset", scratch.Write("t.csv", table), $"--response y --json {flags}");
}
