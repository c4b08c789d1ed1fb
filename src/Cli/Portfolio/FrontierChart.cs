using OnOffQp.Cli.Charts;
using OnOffQp.Cli.Common;
using OnOffQp.Cli.Markets;
using OnOffQp.Formats;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace OnOffQp.Cli.Portfolio;

/// <summary>Draws a frontier as SVG and as characters.</summary>
internal static class FrontierChart
{
    private const int MostLabelledAssets = 30;
    private const int TextWidth = 60;
    private const int TextHeight = 12;

    public static void Save(string path, PortfolioSeries frontier, PortfolioModel model, Market market)
    {
        var (periods, unit) = market.RowsPerYear is { } rows ? (rows, "a year") : (1, market.Period);
        DataPoint At(double risk, double mean) => new(risk * Math.Sqrt(periods), mean * periods);
        DataPoint Alone(int asset) => At(Allocation.RiskOf(model, [.. model.Assets.Select((_, i) => i == asset ? 1.0 : 0)]), model.Mean[asset]);
        var plot = Plots.Empty(
            Axis(AxisPosition.Bottom, $"{(model.IsTracking() ? "Tracking error" : "Standard deviation")}, {unit} (grey dots are single assets)"),
            Axis(AxisPosition.Left, $"Mean return, {unit}"));
        var limit = model.MaxAssets is { } most ? $" of at most {Wording.Count(most, "asset")}" : "";
        plot.Title = $"Frontier{limit}{(market.History?.Span is var (from, to) ? $", {from} to {to}" : "")}";

        var assets = model.Assets.Select((name, asset) => (name, Point: Alone(asset))).ToList();
        var singles = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerSize = 3, MarkerFill = OxyColors.Gray };
        singles.Points.AddRange(assets.Select(asset => new ScatterPoint(asset.Point.X, asset.Point.Y)));
        // The line is dotted because the frontier may jump between the points that were solved.
        var line = new LineSeries { Color = Plots.Blue, LineStyle = LineStyle.Dot, MarkerType = MarkerType.Circle };
        line.Points.AddRange(frontier.Points.Select(point => At(point.Risk, point.Return)));
        plot.Series.Add(singles);
        plot.Series.Add(line);
        if (assets.Count <= MostLabelledAssets)
            plot.Annotations.Add(new PointLabels(assets, line.Points));
        OutputFile.Replace(path, stream => Plots.Export(plot, 800, 520, stream));
    }

    public static string[] AsText(List<Allocation> points)
    {
        if (points.Count < 2)
            return [];
        var (left, right, low, high) = (points.Min(point => point.Risk), points.Max(point => point.Risk), points[0].Return, points[^1].Return);
        static int Step(double value, double from, double to, int steps) =>
            to > from ? (int)Math.Round((value - from) / (to - from) * (steps - 1)) : 0;
        var marks = points.Select(point => (Step(point.Return, low, high, TextHeight), Step(point.Risk, left, right, TextWidth))).ToHashSet();
        string Row(int row) =>
            $"{(row == 0 ? $"{low:0.0000%}" : row == TextHeight - 1 ? $"{high:0.0000%}" : row == TextHeight / 2 ? "return" : ""),9} |"
            + string.Concat(Enumerable.Range(0, TextWidth).Select(column => marks.Contains((row, column)) ? '*' : ' ')).TrimEnd();
        return
        [
            .. Enumerable.Range(0, TextHeight).Reverse().Select(Row),
            $"{"",9} +{new string('-', TextWidth)}",
            $"{"",11}{left,-(TextWidth / 2) + 2:0.0000%}risk{right,(TextWidth / 2) - 2:0.0000%}",
        ];
    }

    private static LinearAxis Axis(AxisPosition position, string title) => new()
    {
        Position = position,
        Title = title,
        StringFormat = "0.####%",
        AxisTitleDistance = position == AxisPosition.Left ? 28 : 12,
        MinimumPadding = 0.06,
        MaximumPadding = 0.08,
    };
}
