using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace OnOffQp.Benchmarks;

/// <summary>A performance profile (Dolan and Moré 2002): the share of instances proven within a factor of the quicker solver.</summary>
internal static class ProfileChart
{
    public static string Draw(List<Finish> finishes)
    {
        var (ours, scip) = (Ratios(finishes, finish => finish.Ours), Ratios(finishes, finish => finish.Scip));
        var widest = Math.Pow(10, Math.Floor(Math.Log10(ours.Concat(scip).Append(1).Max())) + 1);
        var plot = new PlotModel
        {
            Title = $"Performance profile on {finishes.Count} instances",
            TitlePadding = 12,
            Background = OxyColors.White,
            DefaultFont = "Arial",
            DefaultFontSize = 13,
            Padding = new(12),
            Axes =
            {
                new LogarithmicAxis
                {
                    Position = AxisPosition.Bottom,
                    Title = "Time as a multiple of the quicker solver's",
                    AxisTitleDistance = 14,
                    Minimum = 0.9,
                    Maximum = widest,
                    StringFormat = "N0",
                    MajorGridlineStyle = LineStyle.Solid,
                },
                new LinearAxis
                {
                    Title = "Instances proven within the limit (%)",
                    AxisTitleDistance = 18,
                    Minimum = -2,
                    Maximum = 104,
                    MajorStep = 20,
                    MajorGridlineStyle = LineStyle.Solid,
                },
            },
            Series = { Line("OnOffQp", "#0050A0", ours), Line("SCIP", "#E69F00", scip) },
            Legends = { new Legend { LegendPlacement = LegendPlacement.Outside, LegendPadding = 20, LegendLineSpacing = 8 } },
        };
        return new SvgExporter { Width = 800, Height = 480, UseVerticalTextAlignmentWorkaround = true }.ExportToString(plot);

        StairStepSeries Line(string title, string colour, double[] ratios)
        {
            var line = new StairStepSeries { Title = title, Color = OxyColor.Parse(colour), StrokeThickness = 2.5 };
            double[] steps = [1, .. ratios, widest];
            line.Points.AddRange(steps.Select(step => new DataPoint(step, 100.0 * ratios.Count(ratio => ratio <= step) / finishes.Count)));
            return line;
        }
    }

    private static double[] Ratios(List<Finish> finishes, Func<Finish, double?> seconds) =>
        [.. finishes.Select(finish => seconds(finish) / new[] { finish.Ours, finish.Scip }.Min()).OfType<double>().Order()];
}
