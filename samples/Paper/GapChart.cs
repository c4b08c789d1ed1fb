using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace OnOffQp.Paper;

/// <summary>The mean root gaps as SVG: a panel for each family, a line for each bound, and a ring for each printed figure.</summary>
internal static class GapChart
{
    private static readonly string[] Colours = ["#777777", "#E69F00", "#56B4E9", "#0050A0", "#009E73"];

    public static string Draw(List<GapCell> cells)
    {
        var plot = new PlotModel
        {
            Title = "Mean root gap on the paper's portfolios (lines: this run; rings: as printed)",
            TitleFontSize = 15,
            Background = OxyColors.White,
            DefaultFont = "Arial",
            DefaultFontSize = 13,
            Culture = CultureInfo.InvariantCulture,
            PlotAreaBorderThickness = new(0),
            Padding = new(14),
        };

        // The exporter guesses the width of text, so the legend gets room to spare.
        plot.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomCenter,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendItemSpacing = 40,
            LegendPadding = 12,
        });
        plot.Axes.Add(new LinearAxis
        {
            Title = "Gap (%)",
            AxisTitleDistance = 16,
            Minimum = 0,
            MaximumPadding = 0.06,
            MajorGridlineStyle = LineStyle.Solid,
        });
        foreach (var (panel, family) in Family.All.Index())
            AddPanel(plot, panel, [.. cells.Where(cell => cell.Family == family)]);
        return new SvgExporter { Width = 980, Height = 460, UseVerticalTextAlignmentWorkaround = true }.ExportToString(plot);
    }

    private static void AddPanel(PlotModel plot, int panel, GapCell[] cells)
    {
        var family = cells[0].Family;
        plot.Axes.Add(new LinearAxis
        {
            Key = family.Name,
            Title = $"n  (Table {family.Table}: {family.Name})",
            Position = AxisPosition.Bottom,
            AxisTitleDistance = 12,
            AxislineStyle = LineStyle.Solid,
            StartPosition = (panel + 0.06) / 3,
            EndPosition = (panel + 0.94) / 3,
            Minimum = cells[0].Size - 2,
            Maximum = cells[^1].Size + 2,
            MajorStep = 10,
            MinorStep = 10,
        });

        foreach (var (k, bound) in RootGaps.Bounds.Index())
        {
            var colour = OxyColor.Parse(Colours[k]);
            var line = new LineSeries { XAxisKey = family.Name, Color = colour, Title = panel == 0 ? bound.Name : null };
            line.Points.AddRange(cells.Select(cell => new DataPoint(cell.Size, cell.Gaps[k].Average())));
            var rings = new ScatterSeries { XAxisKey = family.Name, MarkerType = MarkerType.Circle, MarkerSize = 4 };
            (rings.MarkerFill, rings.MarkerStroke, rings.MarkerStrokeThickness) = (OxyColors.Transparent, colour, 1.5);
            if (k < family.Printed[0].Length)
                rings.Points.AddRange(cells.Select(cell => new ScatterPoint(cell.Size, family.PrintedAt(cell.Size)[k])));
            plot.Series.Add(line);
            plot.Series.Add(rings);
        }
    }
}
