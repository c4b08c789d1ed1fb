using OnOffQp.Cli.Common;
using OnOffQp.Cli.Tables;
using static OnOffQp.Formats.FileReport;

namespace OnOffQp.Cli.Portfolio;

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
}

/// <summary>The numbers that a column has, in the given order of rows.</summary>
internal sealed class Series(TableColumn column, double[] numbers, int[] order)
{
    public TableColumn Column => column;

    public double[] Known { get; } = [.. order.Select(row => numbers[row]).Where(value => !double.IsNaN(value))];
}

/// <summary>Tells prices from returns where the numbers leave no real doubt, and refuses where they do.</summary>
internal static class SeriesKinds
{
    /// <summary>Hardly a market swings by more in a year, so returns that seem to are likely percentages.</summary>
    private const double MostYearlyRisk = 2;
    private const double MostRiskOfRow = 0.35;

    public static SeriesKind Detect(Table table, List<Series> assets, double? rowsPerYear)
    {
        var known = assets.FindAll(asset => asset.Known.Length > 0);
        var bare = known.FindAll(asset => asset.Column.Unit != "%");
        var negatives = known.Sum(asset => asset.Known.Count(value => value < 0));
        var areReturns = bare.Count < known.Count || 10 * negatives >= known.Sum(asset => asset.Known.Length);
        if ((areReturns ? DoubtOfReturns(bare, rowsPerYear) : DoubtOfPrices(known)) is not { } doubt)
            return areReturns ? SeriesKind.Returns : SeriesKind.Prices;
        throw table.Error($"{doubt}. Say what the table holds: --input prices, --input returns (0.01 is 1%), --input percent (1 is 1%), "
            + "--input gross (1.01 is 1%) or --input log.");
    }

    public static string Describe(SeriesKind kind) => kind switch
    {
        SeriesKind.Prices => "prices",
        SeriesKind.Returns => "returns",
        _ => $"{Wording.Word(kind)} returns",
    };

    private static string? DoubtOfReturns(List<Series> assets, double? rowsPerYear)
    {
        static double Size(Series asset) => Math.Sqrt(asset.Known.Average(value => value * value));
        var most = Math.Min(MostRiskOfRow, MostYearlyRisk / Math.Sqrt(Math.Min(rowsPerYear ?? 1, 365)));
        var areAllLarge = assets.Count > 0 && Median(assets.Select(Size)) > most;
        var odd = areAllLarge ? assets.MaxBy(Size) : assets.Find(asset => asset.Known.Min() < -1 || Size(asset) > 1);
        return odd is null ? null : $"these look like returns, but {Quote(odd.Column.Name)} reaches {odd.Known.MaxBy(Math.Abs):G6}";
    }

    private static string? DoubtOfPrices(List<Series> assets)
    {
        var areNearOne = assets.TrueForAll(asset => Median(asset.Known) is > 0.85 and < 1.25);
        if (areNearOne && !assets.TrueForAll(asset => asset.Known[0] == 1 || Wanders(asset.Known)))
            return "the numbers all lie near 1, so they may be prices or gross returns";
        var jumpy = assets.Find(asset => asset.Known.Length > 2 && Median(asset.Known.Skip(1).Zip(asset.Known, Change)) > 0.3);
        return jumpy is null ? null : $"{Quote(jumpy.Column.Name)} changes too much from row to row for a price; --exclude it if it is no asset";

        static double Change(double next, double last) => next == last ? 0 : Math.Abs(next - last) / Math.Max(Math.Abs(next), Math.Abs(last));
    }

    /// <summary>A price stays near its last value, while returns start afresh: their steps have twice the variance of their levels.</summary>
    private static bool Wanders(double[] values)
    {
        var mean = values.Average();
        var steps = values.Skip(1).Zip(values, (next, last) => Math.Pow(next - last, 2)).Sum();
        return values.Length > 20 && steps <= 0.5 * values.Sum(value => Math.Pow(value - mean, 2));
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(values.Count() / 2);
}
