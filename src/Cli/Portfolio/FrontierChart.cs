using System.Globalization;
using OnOffQp.Cli.Common;
using OnOffQp.Formats;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace OnOffQp.Cli.Portfolio;

/// <summary>Draws a frontier as SVG, which needs no fonts on this machine, and as characters.</summary>
internal static class FrontierChart
{
    private const int MostLabelledAssets = 30;
    private const int TextWidth = 60;
    private const int TextHeight = 12;
    private static readonly OxyColor Blue = OxyColor.FromRgb(0x1F, 0x63, 0xA8);

    public static void Save(string path, Frontier frontier, PortfolioModel model, History history)
    {
        var (periods, unit) = history.RowsPerYear is { } rows ? (rows, "a year") : (1, "per row");
        DataPoint At(double risk, double mean) => new(risk * Math.Sqrt(periods), mean * periods);
        var limit = model.MaxAssets is { } most ? $" of at most {Wording.Count(most, "asset")}" : "";
        var plot = Empty($"Frontier{limit}, {history.Span.From} to {history.Span.To}", unit);

        var singles = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerSize = 3, MarkerFill = OxyColors.Gray };
        foreach (var (asset, name) in model.Assets.Index())
        {
            var point = At(Math.Sqrt(model.Covariance[asset, asset]), model.Mean[asset]);
            singles.Points.Add(new(point.X, point.Y));
            if (model.Assets.Length <= MostLabelledAssets)
                plot.Annotations.Add(Label(name, point));
        }

        // The line is dotted because the frontier may jump between the points that were solved.
        var line = new LineSeries { Color = Blue, LineStyle = LineStyle.Dot, MarkerType = MarkerType.Circle };
        line.Points.AddRange(frontier.Points.Select(point => At(point.Risk, point.Return)));
        plot.Series.Add(singles);
        plot.Series.Add(line);
        // Not every viewer honours SVG's own vertical alignment of text.
        var exporter = new SvgExporter { Width = 800, Height = 520, UseVerticalTextAlignmentWorkaround = true };
        OutputFile.Replace(path, stream => exporter.Export(plot, stream));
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

    private static PlotModel Empty(string title, string unit)
    {
        var plot = new PlotModel { Title = title, Background = OxyColors.White, DefaultFont = "Arial", Culture = CultureInfo.InvariantCulture };
        (plot.Padding, plot.TitlePadding, plot.TitleFontSize) = (new(16), 10, 16);
        foreach (var (position, name) in new[] { (AxisPosition.Bottom, "Standard deviation"), (AxisPosition.Left, "Mean return") })
        {
            plot.Axes.Add(new LinearAxis
            {
                Position = position,
                Title = $"{name}, {unit}{(position == AxisPosition.Bottom ? " (grey dots are single assets)" : "")}",
                StringFormat = "0.####%",
                AxisTitleDistance = position == AxisPosition.Left ? 28 : 12,
                MinorTickSize = 0,
                MinimumPadding = 0.06,
                MaximumPadding = 0.08,
                MajorGridlineStyle = LineStyle.Solid,
                MajorGridlineColor = OxyColor.FromRgb(0xE8, 0xE8, 0xE8),
            });
        }

        return plot;
    }

    private static TextAnnotation Label(string name, DataPoint point) => new()
    {
        Text = name,
        TextPosition = point,
        Offset = new(6, 0),
        FontSize = 10,
        TextColor = OxyColors.DimGray,
        StrokeThickness = 0,
        TextHorizontalAlignment = HorizontalAlignment.Left,
        TextVerticalAlignment = VerticalAlignment.Middle,
    };
}
