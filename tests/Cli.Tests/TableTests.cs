using System.Text;

namespace OnOffQp.Tests.Cli;

/// <summary>Each table holds the returns 10%, −10%, 25% and 4% of one asset.</summary>
public sealed class TableTests : IDisposable
{
    private const string Clean = "Date,A | 2024-01-29,1000 | 2024-01-30,1100 | 2024-01-31,990 | 2024-02-01,1237.5 | 2024-02-02,1287";
    private const double Variance = 0.063075 / 3;
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Clean)]
    [InlineData("Prices, daily | Exported,2024-03-01 |  | Date , A  | ,USD | 2024-01-29,1000 | , | 2024-01-30,1100 | 2024-01-31,990 | # a remark"
        + " | 2024-02-01,1237.5 | 2024-02-02,1287 | Total,5614.5 | Source: a bank")]
    [InlineData("Datum;A | 02.02.2024;1.287,00 € | 01.02.2024;1.237,50 € | 31.01.2024;990,00 € | 30.01.2024;1.100,00 € | 29.01.2024;1.000,00 €")]
    [InlineData("sep=; | A;Day; | 1 100;Jan 30, 2024; | 1 000;Jan 29, 2024; | 990;Jan 31, 2024; | 1 237,5;Feb 1, 2024; | 1 287;Feb 2, 2024;")]
    [InlineData("Date,A,Remark | 1/29/24,\"$1,000\",ok | 1/30/24,\"$1,100\", | 1/31/24,$990,ok | 2/1/24,\"$1,237.50\",ok | 2/2/24,\"$1,287\",ok")]
    [InlineData("Date,7203 | 20240202,1287 | 20240201,1237.5 | 20240131,990 | 20240130,1100 | 20240129,1000")]
    [InlineData(",Date,A | 0,45324,1287 | 1,45323,1237.5 | 2,45322,990 | 3,45321,1100 | 4,45320,1000")]
    [InlineData("Price,Close | Ticker,A | Date, | 2024-01-29 00:00:00-05:00,1000 | 2024-01-30 00:00:00-05:00,1100 | 2024-01-31 00:00:00-05:00,990"
        + " | 2024-02-01 00:00:00-05:00,1237.5 | 2024-02-02 00:00:00-05:00,1287")]
    [InlineData("week   A |  1  1000 |  2  1100 |  3   990 |  4  1237.5 |  5  1287")]
    [InlineData("A | 1000 | 1100 | 990 | 1237.5 | 1287")]
    [InlineData("A B | \"2020-01\" 1000 x | \"2020-02\" 1100 x | \"2020-03\" 990 x | \"2020-04\" 1237.5 x | \"2020-05\" 1287 x")]
    [InlineData("Quarter\tA | 2020Q1\t10% | 2020Q2\t(10%) | 2020Q3\t25 % | 2020Q4\t4%")]
    [InlineData("Year,A | 2019, | 2020,0.1 | 2021,\u22120.1 | 2022,2.5e-1 | 2023,．０４")]
    public void Every_way_of_saving_a_table_gives_the_same_result(string text)
    {
        var run = Run(text, "");
        Assert.Equal(Variance, run.Objective, 1e-9);
        Assert.Single(run.Values);
    }

    [Theory]
    [InlineData("utf-8", "")]
    [InlineData("utf-16", "")]
    [InlineData("utf-16BE", "")]
    [InlineData("utf-32", "")]
    [InlineData("iso-8859-1", "")]
    [InlineData("ibm850", "--encoding cp850")]
    public void Names_survive_their_encoding(string encoding, string flags)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var file = scratch.Write("t.csv", Clean.Replace(",A", ",Nestlé", StringComparison.Ordinal), Encoding.GetEncoding(encoding));
        Assert.Equal(["Nestlé"], ToolRun.Of("portfolio", file, $"--json {flags}").Values.Keys);
    }

    [Theory]
    [InlineData("Year,A | 2020,10 | 2021,-10 | 2022,25 | 2023,4", "--input percent")]
    [InlineData("Year,A | 2020,10 | 2021,-10 | 2022,-99.99 | 2023,25 | 2024,4", "--input percent", "--missing drop-rows")]
    [InlineData("Year,A | 2020,1.1 | 2021,0.9 | 2022,1.25 | 2023,1.04", "--input gross")]
    [InlineData("Year;A | 2019;8.000 | 2020;8.800 | 2021;7.920 | 2022;9.900 | 2023;10.296", "--decimal comma")]
    [InlineData("Date,A | 01/03/2024,990 | 02/01/2024,1100 | 01/01/2024,1000 | 02/03/2024,1237.5 | 01/05/2024,1287", "--date-format dd/MM/yyyy")]
    [InlineData("Date,A | 24-01-29,1000 | 24-01-30,1100 | 24-01-31,990 | 24-02-01,1237.5 | 24-02-02,1287", "--date-format yy-MM-dd")]
    [InlineData("Old | Date,A | 2023-01-01,1 | 2023-01-02,2 |  | New | " + Clean, "--table 2")]
    [InlineData("2024-01-29,1000 | 2024-01-30,1100 | 2024-01-31,990 | 2024-02-01,1237.5 | 2024-02-02,1287", "--header-line 0")]
    [InlineData("Year,A | 2010,7 | 2011,0 | 2012,1000 | 2013,1100 | 2014,990 | 2015,1237.5 | 2016,1287", "--na '0'", "--missing drop-rows")]
    [InlineData("Year,A,B | 2019,1000, | 2020,1100,#N/A | 2021,990,3 | 2022,1237.5,3 | 2023,1287,3", "--missing drop-columns")]
    public void What_is_ambiguous_names_the_flag_that_settles_it(string text, params string[] flags)
    {
        var given = "";
        foreach (var flag in flags)
        {
            Run(text, given).AssertRefused(flag);
            given += $" {flag.Replace("'", "", StringComparison.Ordinal)}";
        }

        Assert.Equal(Variance, Run(text, given).Objective, 1e-9);
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("Date,A", "no rows of numbers")]
    [InlineData("PK\u0003\u0004", "Save the table as CSV")]
    [InlineData(Clean + " | 2024-02-02,5", "also on line 6")]
    [InlineData(Clean + " | 2024-02-31,1300", "line 7, column 'Date'")]
    [InlineData(Clean + " | 2024-02-05,1,300", "line 7: the row has 3 cells")]
    [InlineData(Clean + " | 2024-02-05", "line 7: the row has 1 cell")]
    [InlineData(Clean + " | 2024-02-05,about 1300", "line 7, column 'A'")]
    [InlineData(Clean + " | 2024-02-05,inf", "line 7, column 'A'")]
    [InlineData(Clean + " | 2024-02-05,\"1300 | 2024-02-06,1310", "line 7: a quotation mark")]
    [InlineData("Ticker,2024-01-29,2024-01-30,2024-01-31 | A,10,11,12 | B,5,6x,5", "column 3, row 'B'")]
    [InlineData("Date,A,A | 2024-01-29,1,2 | 2024-01-30,2,3", "two columns are named 'A'")]
    [InlineData("Date,Open,High,Close | 2024-01-29,10,12,11 | 2024-01-30,11,13,12 | 2024-01-31,12,13,12", "quotes of one asset")]
    public void A_damaged_table_is_refused_with_the_place(string text, string message) => Run(text, "").AssertRefused(message);

    [Fact]
    public void Rows_with_no_dates_can_be_turned_round()
    {
        const string Text = "A | 1287 | 1237.5 | 990 | 1100 | 1000";
        Run(Text, "").AssertSays("--newest-first");
        Assert.Equal(Variance, Run(Text, "--newest-first").Objective, 1e-9);
    }

    private ToolRun Run(string text, string flags) => ToolRun.Of("portfolio", scratch.Write("t.csv", text), $"--json {flags}");
}
