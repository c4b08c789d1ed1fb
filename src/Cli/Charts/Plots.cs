using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;

namespace OnOffQp.Cli.Charts;

/// <summary>The look of every chart. They are drawn as SVG, which needs no fonts on this machine.</summary>
internal static class Plots
{
    public static OxyColor Blue { get; } = OxyColor.FromRgb(0x1F, 0x63, 0xA8);

    public static PlotModel Empty(params Axis[] axes)
    {
        var plot = new PlotModel { Background = OxyColors.White, DefaultFont = "Arial", Culture = CultureInfo.InvariantCulture, Padding = new(16) };
        (plot.TitlePadding, plot.TitleFontSize, plot.PlotAreaBorderColor) = (10, 16, OxyColors.Gray);
        foreach (var axis in axes)
        {
            (axis.MinorTickSize, axis.MajorGridlineStyle, axis.MajorGridlineColor) = (0, LineStyle.Solid, OxyColor.FromRgb(0xE8, 0xE8, 0xE8));
            plot.Axes.Add(axis);
        }

        return plot;
    }

    /// <summary>Not every viewer honours SVG's own vertical alignment of text, so the exporter does it.</summary>
    public static void Export(PlotModel plot, int width, int height, Stream stream) =>
        new SvgExporter { Width = width, Height = height, UseVerticalTextAlignmentWorkaround = true }.Export(plot, stream);
}
