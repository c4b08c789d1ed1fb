using System.IO.Compression;
using static OnOffQp.Tests.Cli.PlainTables;

namespace OnOffQp.Tests.Cli;

/// <summary>Files of the kinds that people bring. NAME.clean.csv holds the same data as a plain table.</summary>
public sealed class CaseTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("date-column-per-asset.csv", "", "4 columns of dates")]
    [InlineData("quote-fields-as-assets.csv", "", "'Adjusted' is used")]
    [InlineData("year-column-as-asset.csv", "", "parts of the date: Year")]
    [InlineData("total-column-as-asset.csv", "", "'Total', which is the sum")]
    [InlineData("blank-calendar-rows.csv", "--missing drop-rows", "24 rows with missing values")]
    [InlineData("small-percent-returns.csv", "--input percent", "a wide table")]
    [InlineData("local-month-names.csv", "", "oldest first")]
    [InlineData("two-level-header.csv", "", "'Close' is used")]
    [InlineData("vendor-header-rows.csv", "", "'PX_LAST' is used")]
    [InlineData("long-format.csv", "", "a long table")]
    [InlineData("statistics-footer.csv", "", "footers")]
    [InlineData("year-and-month-columns.csv", "", "'Year' and 'Month'")]
    [InlineData("time-zone-rows.csv", "", "joined into 30 days")]
    [InlineData("workbook.xlsx", "", "a wide table")]
    [InlineData("workbook.xls", "", "'Prices' was read")]
    public void A_history_gives_the_result_of_its_clean_file(string name, string flags, string note)
    {
        var clean = ToolRun.Case(Path.ChangeExtension(name, ".clean.csv"));
        var returns = name.StartsWith("small", StringComparison.Ordinal) || name.StartsWith("stat", StringComparison.Ordinal)
            ? Numbers(clean)
            : Returns(clean);
        var run = Portfolio(name, flags);
        Assert.Equal(1, run.Objective / LeastVariance(returns, 2), 1e-4);
        Assert.Equal(returns.RowCount, (int)run.Json["rows"]!);
        Assert.Subset(Cells(clean)[0].ToHashSet(), run.Values.Keys.ToHashSet());
        run.AssertSays(note);
    }

    [Fact]
    public void Weekends_that_are_dropped_leave_the_yearly_figures_alone()
    {
        static string Yearly(string name) => string.Concat(
            ToolRun.Of("portfolio", ToolRun.Case(name), "--max-assets 2 --missing drop-rows").Out.Split('\n').Where(line => line.Contains("a year")));
        Assert.Contains("Risk", Yearly("blank-calendar-rows.csv"), StringComparison.Ordinal);
        Assert.Equal(Yearly("blank-calendar-rows.clean.csv"), Yearly("blank-calendar-rows.csv"));
    }

    [Theory]
    [InlineData("filled-prices.csv", "BRCH for 47 rows")]
    [InlineData("small-percent-returns.csv", "give --input percent")]
    [InlineData("three-for-two-split.csv", "splits or slips; they are used as they stand: ALDR -33% on line 33.")]
    public void What_is_unlikely_gets_a_note(string name, string note) => Portfolio(name, "").AssertSays(note);

    [Fact]
    public void Cumulative_returns_are_refused_until_they_are_named()
    {
        Portfolio("cumulative-returns.csv", "").AssertRefused("--input cumulative");
        var levels = Numbers(ToolRun.Case("cumulative-returns.csv")) + 1;
        var returns = levels.RemoveRow(0).PointwiseDivide(levels.RemoveRow(levels.RowCount - 1)) - 1;
        Assert.Equal(1, Portfolio("cumulative-returns.csv", "--input cumulative").Objective / LeastVariance(returns, 2), 1e-4);
    }

    [Fact]
    public void A_covariance_matrix_is_used_as_one()
    {
        var run = Portfolio("covariance-matrix.csv", "");
        Assert.Equal(0.6209, run.Values["ALDR"], 1e-4);
        Assert.Equal(0.3791, run.Values["CDRX"], 1e-4);
        Assert.Equal(0.0880, (double)run.Json["risk"]!, 1e-4);
        Assert.Null(run.Json["return"]);
    }

    [Fact]
    public void A_risk_cap_out_of_reach_gives_the_least_risk()
    {
        var run = Portfolio("risk-cap-limit.csv", "--max-risk 0.1%");
        var least = Math.Sqrt(LeastVariance(Returns(ToolRun.Case("risk-cap-limit.csv")), 2));
        Assert.Equal(("infeasible", 1), (run.Status, run.ExitCode));
        Assert.Equal(1, (double)run.Json["least-risk"]! / least, 1e-4);
        run.AssertSays("The least risk that can be reached");
    }

    [Theory]
    [InlineData("holdings-export")]
    [InlineData("holdings-units")]
    public void Positions_give_the_result_of_their_weights(string name)
    {
        ToolRun Run(string ending) =>
            ToolRun.Of(
                "portfolio", ToolRun.Case($"{name}.prices.csv"), "--json --max-assets 3 --max-turnover 50% --holdings", ToolRun.Case(name + ending));
        Assert.Equal(1, Run(".csv").Objective / Run(".clean.csv").Objective, 1e-9);
    }

    [Theory]
    [InlineData("suffix-numbers", "suffixes")]
    [InlineData("stray-byte", "not UTF-8, first on line 3")]
    public void A_sample_gives_the_result_of_its_clean_file(string name, string note)
    {
        var (run, clean) = (Subset($"{name}.csv", ""), Subset($"{name}.clean.csv", ""));
        Assert.Equal(1, run.Objective / clean.Objective, 1e-9);
        Assert.Equal(clean.Values.Keys, run.Values.Keys);
        run.AssertSays(note);
    }

    [Fact]
    public void NA_may_be_a_category()
    {
        Subset("na-as-category.csv", "").AssertRefused("'NA'", "--categorical region");
        Assert.Contains("region=NA", Subset("na-as-category.csv", "--categorical region").Values.Keys);
    }

    [Theory]
    [InlineData("on-at-zero.lp", "on while their variables are 0: on")]
    [InlineData("plain-lower-bound.lp", "declare the variable semicontinuous")]
    public void A_slip_in_a_model_gets_a_hint(string name, string hint) => ToolRun.Of("solve", ToolRun.Case(name), "").AssertSays(hint);

    [Fact]
    public void No_dust_is_listed() =>
        Assert.Equal(["w0", "w3"], ToolRun.Of("solve", ToolRun.Case("dust-values.lp"), "--json").Values.Keys.Where(name => name[0] == 'w'));

    /// <summary>One column of the second sheet is text with decimal commas, beside stored numbers.</summary>
    [Fact]
    public void Sheets_are_chosen_by_name_or_number()
    {
        var least = LeastVariance(Returns(ToolRun.Case("workbook.clean.csv")), 2);
        Portfolio("sheets.xlsx", "").AssertRefused("--sheet 'Early'", "--sheet 'All prices'");
        Portfolio("sheets.xlsx", "--sheet Late").AssertRefused("no sheet 'Late'", "Early, All prices, Held");
        Portfolio("workbook.clean.csv", "--sheet 1").AssertRefused("not a workbook");
        Assert.Equal(1, Portfolio("sheets.xlsx", "--sheet all_prices").Objective / least, 1e-4);
        var kept =
            ToolRun.Of("portfolio", ToolRun.Case("sheets.xlsx"), "--json --sheet 2 --max-trades 0 --holdings", ToolRun.Case("sheets.xlsx#Held"));
        Assert.Equal(0.35, kept.Values["CDRX"], 1e-9);
    }

    [Fact]
    public void A_workbook_past_the_limit_of_cells_is_refused()
    {
        var path = scratch.PathOf("far.xlsx");
        File.Copy(ToolRun.Case("sheets.xlsx"), path);
        using (var archive = ZipFile.Open(path, ZipArchiveMode.Update))
        {
            archive.GetEntry("xl/worksheets/sheet1.xml")!.Delete();
            using var sheet = new StreamWriter(archive.CreateEntry("xl/worksheets/sheet1.xml").Open());
            sheet.Write("""
                <worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">
                <sheetData><row r="900000"><c r="XFD900000"><v>1</v></c></row></sheetData></worksheet>
                """);
        }

        ToolRun.Of("portfolio", path, "").AssertRefused("sheet 'Early'", "limit");
    }

    private static ToolRun Portfolio(string name, string flags) => ToolRun.Of("portfolio", ToolRun.Case(name), $"--json --max-assets 2 {flags}");

    private static ToolRun Subset(string name, string flags) =>
        ToolRun.Of("subset", ToolRun.Case(name), $"--json --response profit --size 2 {flags}");
}
