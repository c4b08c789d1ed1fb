using OnOffQp.Cli.Common;
using OnOffQp.Cli.Panels;
using static OnOffQp.Formats.FileReport;

namespace OnOffQp.Cli.Markets;

/// <summary>The simple returns of some assets over the same periods.</summary>
/// <param name="Panel">The assets that are used.</param>
/// <param name="Kind">What the file held.</param>
/// <param name="Periods">From oldest to newest.</param>
/// <param name="Returns">By asset, then by period.</param>
internal sealed record History(Panel Panel, SeriesKind Kind, Period[] Periods, double[][] Returns)
{
    public string[] Assets { get; } = [.. Panel.Assets.Select(asset => asset.Name)];

    public int Rows => Periods.Length;

    public (string From, string To) Span => (Panel.Label(Kind.IsLevel() ? Periods[0].From : Periods[0].To), Panel.Label(Periods[^1].To));

    public static History Of(Panel panel, SeriesKind? given, PanelOptions options, Notes notes)
    {
        panel = options.Table.Columns is [] ? Totals.Without(panel, options.Benchmark, notes) : panel;
        var kind = given ?? SeriesKinds.Detect(panel, notes);
        var isUndated = panel.Sources[0].Clock.Columns is var columns && (columns is [] || Clocks.IsRowNumber(columns[0]));
        if (kind.IsLevel() && isUndated && !options.NewestFirst)
            notes.Add("No column holds dates, so the oldest prices are taken to come first. If not, give --newest-first.");

        (panel, var periods) = new Calendar(panel, kind, notes).Periods(options.Table.Missing);
        if (periods.Length < 2)
            throw panel.Table.Error($"a variance needs at least 2 returns, and the table gives {periods.Length}.");
        double[][] returns = [.. panel.Assets.Select(asset => Array.ConvertAll(periods, period => Return(panel, asset, kind, period)))];
        var history = new History(panel, kind, periods, returns);
        Oddities.Note(history, notes);
        return history;
    }

    /// <summary>How many of these periods make a year, going by the days that they cover. Null without a calendar.</summary>
    public double? RowsPerYear(Range rows)
    {
        var spans = Periods[rows].Where(period => period.From >= 0).Select(period => Panel.Times[period.To] - Panel.Times[period.From]).ToList();
        return Panel.IsCalendar && spans.Count > 0 ? Calendar.DaysPerYear * spans.Count / spans.Sum() : null;
    }

    /// <summary>The prices at the end of these periods, if the table holds prices.</summary>
    public double[]? PricesAfter(Range rows) =>
        Kind == SeriesKind.Prices ? [.. Panel.Assets.Select(asset => asset[Periods[rows.End.GetOffset(Rows) - 1].To])] : null;

    private static double Return(Panel panel, Series asset, SeriesKind kind, Period period)
    {
        double Plain(int date) => kind switch
        {
            SeriesKind.Percent or SeriesKind.CumulativePercent when asset.Column.Unit != "%" => asset[date] / 100,
            SeriesKind.Gross => asset[date] - 1,
            SeriesKind.Log => Math.Exp(asset[date]) - 1,
            _ => asset[date],
        };
        double Level(int date) => kind != SeriesKind.Prices ? 1 + Plain(date) : asset[date] > 0 ? asset[date]
            : throw panel.Error(asset, date, $"the price {Text(date)} is not positive. Give --na {Text(date)} if it means missing, "
                + "or --input returns if these are returns.");
        string Text(int date) => Quote(asset.Column[asset.RowAt[date]]);

        var value = kind.IsLevel() && Level(period.From) is var before ? (Level(period.To) / before) - 1 : Plain(period.To);
        // What an asset earned while another's market was closed belongs to the period too.
        for (var date = period.From + 1; date < period.To && !kind.IsLevel(); date++)
            value = double.IsNaN(asset[date]) ? value : ((1 + value) * (1 + Plain(date))) - 1;
        return value is >= -1 and < 1e9
            ? value
            : throw panel.Error(asset, period.To, $"{Text(period.To)} gives an impossible return of {value:0%}. Check --input, or give --na.");
    }
}
