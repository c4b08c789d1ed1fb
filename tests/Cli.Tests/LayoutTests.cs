using System.Globalization;
using MathNet.Numerics.LinearAlgebra;
using static OnOffQp.Tests.Cli.PlainTables;

namespace OnOffQp.Tests.Cli;

/// <summary>The prices of three assets on 45 weekdays, written in many layouts.</summary>
public sealed class LayoutTests : IDisposable
{
    private static readonly string[][] Source = Cells(ToolRun.Case("workbook.clean.csv"))[1..];
    private static readonly string[] Tickers = ["A", "B", "C"];
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>In a row, {0} is the date, {1} to {3} are the prices, and {4} is a price of something else.</summary>
    [Theory]
    [InlineData("Ticker,A,A,B,B,C,C | Price,Open,Close,Open,Close,Open,Close | Date,,,,,,", "{0:yyyy-MM-dd},{4},{1},{4},{2},{4},{3}")]
    [InlineData(",Adj Close,,,Close,, | Date,A,B,C,A,B,C", "{0:yyyy-MM-dd},{1},{2},{3},{4},{4},{4}")]
    [InlineData("Date,Close_A,Close_B,Close_C,Volume_A,Volume_B,Volume_C", "{0:yyyyMMdd},{1},{2},{3},100,900,0")]
    [InlineData("Date;('Close', 'A');('Close', 'B');('Close', 'C');('Low', 'A');('Low', 'B');('Low', 'C')", "{0:yyyy-MM-dd};{1};{2};{3};{4};{4};{4}")]
    [InlineData("Date,A Close,A Adj Close,B Close,B Adj Close,C", "{0:M/d/yyyy},{4},{1},{4},{2},{3}")]
    [InlineData("Date,A.Open,A.Close,B.Open,B.Close,C.Open,C.Close", "{0:yyyy-MM-dd},{1},{4},{2},{4},{3},{4}", "--field open")]
    [InlineData("A,,,B,,,C, | Date,PX_LAST,,Date,PX_LAST,,Date,PX_LAST", "{0:dd/MM/yyyy},{1},,{0:dd/MM/yyyy},{2},,{0:dd/MM/yyyy},{3}")]
    [InlineData("A,,B,,C,", "{0:yyyy-MM-dd},{1},{0:yyyy-MM-dd},{2},{0:yyyy-MM-dd},{3}")]
    [InlineData(",A,,B,,C, | Dates,PX_LAST,EQY_X,PX_LAST,EQY_X,PX_LAST,EQY_X", "{0:yyyy-MM-dd},{1},{4},{2},{4},{3},{4}")]
    [InlineData("Date,AOpen,AClose,B,B Volume,C,C_High,Portfolio", "{0:yyyy-MM-dd},{4},{1},{2},{4},{3},{4},{4}")]
    [InlineData("Date,A,B,C", "{0:yyyy-MM-dd},{1},{2},{3} | {0:yyyy-MM-dd},{1},{2},{3}")]
    [InlineData("<TICKER>,<DATE>,<CLOSE>", "A,{0:yyyyMMdd},{1} | B,{0:yyyyMMdd},{2} | C,{0:yyyyMMdd},{3}")]
    [InlineData("Date,Ticker,Close", "{0:yyyy-MM-dd},A,{1} | ,B,{2} | ,C,{3}")]
    [InlineData("", "Date,Ticker,Close | {0:yyyy-MM-dd},A,{1} | {0:yyyy-MM-dd},B,{2} | {0:yyyy-MM-dd},C,{3}")]
    [InlineData("A,Date,B,Date,C,Date", "{1},{0:yyyy-MM-dd},{2},{0:yyyy-MM-dd},{3},{0:yyyy-MM-dd}")]
    [InlineData("Date,Settled,A,B,C", "{0:yyyy-MM-dd},2024-12-31,{1},{2},{3}")]
    [InlineData("Date,A,B,C | Currency,USD,CAD,SEK | Weight,0.2,0.3,0.5", "{0:yyyy-MM-dd},{1},{2},{3}")]
    [InlineData("Jahr;Monat;Tag;A;B;C", "{0:yyyy};{0:MMM};{0:dd};{1};{2};{3}")]
    [InlineData("Date,FY,Period key,A,B,C", "{0:yyyy-MM-dd},{0:yyyy},{0:yyyyMM},{1},{2},{3}")]
    [InlineData("Date,Time,A,B,C", "{0:yyyy-MM-dd},16:00,{1},{2},{3}")]
    [InlineData("Date,A,B,C", "{0:yyyy-MM-dd} 00:00:00+09:00,{1},, | {0:yyyy-MM-dd} 00:00:00-05:00,,{2},{3}")]
    [InlineData("Date,A,B,C", "{0:yyyy-MM-dd}T06:00Z,{1},, | {0:yyyy-MM-dd}T21:00Z,,{2},{3}")]
    [InlineData("symbol,sector,date,open,close,adjusted,volume",
        "A,x,{0:yyyy-MM-dd},{4},{4},{1},9 | B,x,{0:yyyy-MM-dd},{4},{4},{2},7 | C,y,{0:yyyy-MM-dd},{4},{4},{3},5")]
    [InlineData("when,what,level", "{0:dd.MM.yyyy},C,{3} | {0:dd.MM.yyyy},A,{1} | {0:dd.MM.yyyy},B,{2} | {0:dd.MM.yyyy},D,{4}", "--exclude D")]
    [InlineData("date,ticker,field,value",
        "{0:yyyyMMdd},A,close,{1} | {0:yyyyMMdd},A,high,{4} | {0:yyyyMMdd},B,close,{2} | {0:yyyyMMdd},C,close,{3}")]
    [InlineData("date,stock,first,second", "{0:yyyyMMdd},A,{4},{1} | {0:yyyyMMdd},B,{4},{2} | {0:yyyyMMdd},C,{4},{3}", "--field second")]
    public void A_layout_gives_the_result_of_the_plain_table(string header, string row, string flags = "")
    {
        var lines = Source.Select(cells => string.Format(CultureInfo.InvariantCulture, row, [Date(cells), .. cells[1..]]));
        AssertUses(Source, Run([header, .. lines], flags));
    }

    [Theory]
    [InlineData("März", "April", "Mai", "{0}. {1} 2024")]
    [InlineData("mars", "avr.", "mai", "{0} {1} 2024")]
    [InlineData("marzo", "abril", "mayo", "{0} de {1} de 2024")]
    [InlineData("mrt", "apr", "mei", "{0}-{1}-24")]
    public void Months_may_be_in_other_languages(string march, string april, string may, string form)
    {
        string Local(DateTime date) => string.Format(CultureInfo.InvariantCulture, form, date.Day, new[] { march, april, may }[date.Month - 3]);
        AssertUses(Source, Run(["Date;A;B;C", .. Source.Reverse().Select(cells => string.Join(';', [Local(Date(cells)), .. cells[1..4]]))]));
    }

    [Fact]
    public void Dates_may_run_across_the_page() => AssertUses(Source, Run(
        ["Prices", Line("Sector,Ticker", 0), .. Tickers.Select((ticker, asset) => Line($"Food,{ticker}", asset + 1))]));

    [Fact]
    public void Years_may_run_across_the_page() => AssertUses(Source, Run(
        [$"Fund,{string.Join(',', Enumerable.Range(1970, Source.Length))}", .. Tickers.Select((ticker, asset) => Line(ticker, asset + 1))]));

    [Theory]
    [InlineData("52-week high,90,91,110 | Beta,1.1,0.9,n/a")]
    [InlineData(",,, | ,74.1,85.2,100.2")]
    public void Statistics_under_the_dates_are_skipped(string footer) =>
        AssertUses(Source, Run(["Date,A,B,C", .. Source.Select(cells => string.Join(',', cells[..4])), footer]));

    [Fact]
    public void Rising_codes_of_assets_are_no_dates() => Assert.Equal(Source.Length - 1, (int)Run(
    [
        $"date,{string.Join(',', Enumerable.Range(10001, 8))}",
        .. Source.Select((cells, row) => string.Join(',', [.. cells, .. Source[^(row + 1)][1..]])),
    ]).Json["rows"]!);

    [Fact]
    public void Tickers_under_their_fields_may_be_numbers() => Assert.Equal(["6758", "7203"], Run(
        ["Price,Close,Close,Open,Open", "Ticker,7203,6758,7203,6758", "Date,,,,", .. Source.Select(cells => string.Join(',', cells))])
        .Values.Keys.Order());

    [Fact]
    public void A_long_table_keeps_the_dates_that_all_assets_have()
    {
        var lines = Tickers.SelectMany(
            (ticker, asset) => Source.Where((_, row) => row != 10 + asset).Select(cells => $"{ticker},{cells[0]},{cells[asset + 1]}"));
        AssertUses([.. Source[..10], .. Source[13..]], Run(["ticker,date,close", .. lines]));
    }

    [Theory]
    [InlineData("ne\u0301e", "Taken as one asset")]
    [InlineData("Ｎée.", "Taken as one asset")]
    [InlineData("Nay", "Only line 2 has this name")]
    public void A_name_may_be_spelt_otherwise_in_one_row(string spelling, string message) =>
        Run(["ticker,date,close", .. Source.Select((cells, row) => $"{(row == 0 ? spelling : "Née")},{cells[0]},{cells[1]}")]).AssertSays(message);

    [Fact]
    public void A_late_listing_is_no_holiday()
    {
        var lines =
            Tickers.SelectMany((ticker, asset) => Source.Skip(asset == 2 ? 15 : 0).Select(cells => $"{ticker},{cells[0]},{cells[asset + 1]}"));
        Run(["ticker,date,close", .. lines]).AssertRefused("C: 15 rows, 2024-03-04", "--missing drop-rows");
        AssertUses(Source[15..], Run(["ticker,date,close", .. lines], "--missing drop-rows"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Weekends_that_are_blank_or_copied_go(bool isCopied)
    {
        IEnumerable<string> Days(string[] cells) => Enumerable.Range(0, Date(cells).DayOfWeek == DayOfWeek.Friday ? 3 : 1)
            .Select(day => $"{Date(cells).AddDays(day):yyyyMMdd},{(day == 0 || isCopied ? string.Join(',', cells[1..4]) : ",,")}");
        AssertUses(Source, Run(["Date,A,B,C", .. Source.SelectMany(Days)]));
    }

    [Fact]
    public void Returns_on_the_holiday_of_another_market_are_compounded()
    {
        string Return(int row, int asset) => (row, asset) == (10, 1) ? ""
            : ((Number(Source[row][asset]) / Number(Source[row - ((row, asset) == (11, 1) ? 2 : 1)][asset])) - 1)
                .ToString(CultureInfo.InvariantCulture);
        var lines = Enumerable.Range(1, Source.Length - 1).Select(row => $"{Source[row][0]},{Return(row, 1)},{Return(row, 2)},{Return(row, 3)}");
        AssertUses([.. Source[..10], .. Source[11..]], Run(["Date,A,B,C", .. lines], "--missing drop-rows"));
    }

    [Theory]
    [InlineData("Average", 3)]
    [InlineData("Basket", 1)]
    public void A_sum_or_mean_of_the_others_is_no_asset(string name, int divisor) => AssertUses(Source, Run(
    [
        $"Date,{name},A,B,C",
        .. Source.Select(
            cells => FormattableString.Invariant($"{cells[0]},{cells[1..4].Sum(Number) / divisor:0.00},{string.Join(',', cells[1..4])}")),
    ]));

    [Theory]
    [InlineData("LOW,Total,US High,US Low")]
    [InlineData("High Yield,Low Vol,Mid Cap,Yield")]
    public void Names_that_only_sound_like_fields_stay_assets(string names) => Assert.Equal(
        names.Split(','), Run([$"Date,{names}", .. Source.Select(cells => string.Join(',', cells))], "--max-weight 0.26").Values.Keys.Order());

    [Fact]
    public void An_unclear_long_table_names_its_flag() =>
        Run(["date,stock,x,y", .. Source.SelectMany(cells => Tickers.Select(ticker => $"{cells[0]},{ticker},{cells[1]},{cells[2]}"))])
            .AssertRefused("--field with one of x, y");

    private static DateTime Date(string[] cells) => DateTime.Parse(cells[0], CultureInfo.InvariantCulture);

    private static string Line(string start, int column) => string.Join(',', [start, .. Source.Select(cells => cells[column])]);

    private static void AssertUses(string[][] rows, ToolRun run)
    {
        var returns = CreateMatrix.Dense(rows.Length - 1, 3, (row, asset) => (Number(rows[row + 1][asset + 1]) / Number(rows[row][asset + 1])) - 1);
        Assert.Equal(1, run.Objective / LeastVariance(returns, 3), 1e-4);
        Assert.Equal(returns.RowCount, (int)run.Json["rows"]!);
        Assert.Subset(Tickers.ToHashSet(), run.Values.Keys.ToHashSet());
    }

    private ToolRun Run(string[] lines, string flags = "") =>
        ToolRun.Of("portfolio", scratch.Write("t.csv", string.Join('\n', lines)), $"--json {flags}");
}
