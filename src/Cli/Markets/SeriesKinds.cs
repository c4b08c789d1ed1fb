using OnOffQp.Cli.Common;
using OnOffQp.Cli.Panels;
using static OnOffQp.Cli.Common.Statistics;
using static OnOffQp.Formats.FileReport;

namespace OnOffQp.Cli.Markets;

internal enum SeriesKind
{
    Prices,

    /// <summary>0.01 is 1%.</summary>
    Returns,

    /// <summary>1 is 1%.</summary>
    Percent,

    /// <summary>1.01 is 1%.</summary>
    Gross,

    /// <summary>ln 1.01 is 1%.</summary>
    Log,

    /// <summary>0.01 is 1% since the start.</summary>
    Cumulative,

    /// <summary>1 is 1% since the start.</summary>
    CumulativePercent,
}

/// <summary>Tells prices from returns where the numbers leave no real doubt, and refuses where they do.</summary>
internal static class SeriesKinds
{
    /// <summary>Hardly a market swings by more in a year, so returns that seem to are likely percentages.</summary>
    private const double MostYearlyRisk = 2;
    private const double MostRiskOfRow = 0.35;

    /// <summary>Few markets but that of crypto coins swing by more.</summary>
    private const double HighYearlyRisk = 0.6;

    /// <summary>How a series moves shows in this many rows.</summary>
    private const int JudgedRows = 2_000;

    /// <summary>A return comes from two such values, and not from one.</summary>
    public static bool IsLevel(this SeriesKind kind) => kind is SeriesKind.Prices or SeriesKind.Cumulative or SeriesKind.CumulativePercent;

    public static SeriesKind Detect(Panel panel, Notes notes)
    {
        var known = panel.Assets.FindAll(asset => asset.Known.Any());
        var bare = known.FindAll(asset => asset.Column.Unit != "%");
        var negatives = known.Sum(asset => asset.Known.LongCount(value => value < 0));
        var areReturns = bare.Count < known.Count || 10 * negatives >= known.Sum(asset => asset.Known.LongCount());
        if (AreCumulative(known, areReturns))
        {
            throw panel.Table.Error("these look like cumulative returns, since each row stays near the one before. Give --input cumulative "
                + "(0.01 is 1% since the start) or --input cumulative-percent; or --input returns if each is for its own row.");
        }

        var rowsPerYear = panel.IsCalendar ? Calendar.DaysPerYear * (panel.Times.Length - 1) / (panel.Times[^1] - panel.Times[0]) : 1;
        var toYear = Math.Sqrt(rowsPerYear is > 0 and var rows ? Math.Min(rows, 365) : 1);
        if ((areReturns ? DoubtOfReturns(bare, toYear) : DoubtOfPrices(known)) is { } doubt)
        {
            throw panel.Table.Error($"{doubt}. Say what the table holds: --input prices, --input returns (0.01 is 1%), --input percent (1 is 1%), "
                + "--input gross (1.01 is 1%) or --input log.");
        }

        if (areReturns && Median(bare.Select(Size)) * toYear is > HighYearlyRisk and var risk)
            notes.Add($"Read with 0.01 as 1%, a typical asset swings by {risk:0%} a year, which is much. If 1 means 1%, give --input percent.");
        return areReturns ? SeriesKind.Returns : SeriesKind.Prices;
    }

    public static string Describe(SeriesKind kind) => kind switch
    {
        SeriesKind.Prices => "prices",
        SeriesKind.Returns => "returns",
        _ => $"{Wording.Word(kind).Replace('-', ' ')} returns",
    };

    private static double[] Early(Series asset) => [.. asset.Known.Take(JudgedRows)];

    private static double Size(Series asset) => RootMeanSquare(asset.Known);

    private static bool AreCumulative(List<Series> assets, bool areReturns) =>
        (areReturns || assets.TrueForAll(asset => asset.Known.First() == 0)) && 2 * assets.Count(asset => Wanders(Early(asset))) > assets.Count;

    private static string? DoubtOfReturns(List<Series> assets, double toYear)
    {
        static bool SaysPercent(string label) =>
            label.Contains('%', StringComparison.Ordinal) || label.Contains("percent", StringComparison.OrdinalIgnoreCase);
        if (assets.Count > 0 && assets.TrueForAll(asset => asset.Column.Labels.Append(asset.Column.Header).Any(SaysPercent)))
            return "the header speaks of percent, but the numbers have no percent sign";
        var areAllLarge = Median(assets.Select(Size)) > Math.Min(MostRiskOfRow, MostYearlyRisk / toYear);
        var odd = areAllLarge ? assets.MaxBy(Size) : assets.Find(asset => asset.Known.Min() < -1 || Size(asset) > 1);
        return odd is null ? null : $"these look like returns, but {Quote(odd.Name)} reaches {odd.Known.MaxBy(Math.Abs):G6}";
    }

    private static string? DoubtOfPrices(List<Series> assets)
    {
        var areNearOne = assets.TrueForAll(asset => Median(Early(asset)) is > 0.85 and < 1.25);
        if (areNearOne && !assets.TrueForAll(asset => asset.Known.First() == 1 || Wanders(Early(asset))))
            return "the numbers all lie near 1, so they may be prices or gross returns";
        var jumpy = assets.Find(asset => Early(asset) is [_, _, _, ..] values && Median(values.Skip(1).Zip(values, Change)) > 0.3);
        return jumpy is null ? null : $"{Quote(jumpy.Name)} changes too much from row to row for a price; --exclude it if it is no asset";

        static double Change(double next, double last) => next == last ? 0 : Math.Abs(next - last) / Math.Max(Math.Abs(next), Math.Abs(last));
    }

    /// <summary>A price stays near its last value, while returns start afresh: their steps have twice the variance of their levels.</summary>
    private static bool Wanders(double[] values)
    {
        var mean = values.Average();
        var steps = values.Skip(1).Zip(values, (next, last) => Math.Pow(next - last, 2)).Sum();
        return values.Length > 20 && steps > 0 && steps <= 0.5 * values.Sum(value => Math.Pow(value - mean, 2));
    }
}
