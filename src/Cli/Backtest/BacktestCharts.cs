using OnOffQp.Cli.Charts;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace OnOffQp.Cli.Backtest;

/// <summary>A plot and its legend. Names from the user's file stay out of the plot.</summary>
internal sealed record Chart(string Title, PlotModel Plot, (string Name, OxyColor Colour)[] Legend);

/// <summary>The charts of a backtest, over one axis of time.</summary>
internal sealed class BacktestCharts(Simulation run)
{
    /// <summary>Growth by more than this factor is drawn on a scale of ratios.</summary>
    private const double MostLinearRange = 10;

    private static readonly OxyColor[] AccountColours = [Plots.Blue, OxyColor.Parse("#8A8A8A"), OxyColor.Parse("#D9822B")];
    private static readonly OxyColor OtherColour = OxyColor.Parse("#D5D5D5");
    private static readonly OxyColor[] AssetColours = Array.ConvertAll(
        "#1F63A8 #E8A33D #3E9C6B #C8504A #8467B5 #6FC0DD #8C6248 #E391BE #B5C94C #16404F #F2DB7A #7A2248".Split(' '), OxyColor.Parse);

    public Chart[] All() => [Growth(), Lines("Drawdown", Percent(), Performance.Drawdowns), Turnover(), Holdings()];

    private static LinearAxis Percent() => new() { StringFormat = "0.#%" };

    private double X(int step) =>
        run.History.Panel.IsCalendar ? DateTimeAxis.ToDouble(DateTime.UnixEpoch.AddDays(run.History.Panel.Times[run.DateAt(step)])) : step;

    private PlotModel Empty(Axis values)
    {
        var days = X(run.Steps) - X(0);
        var time = run.History.Panel.IsCalendar
            ? new DateTimeAxis { StringFormat = days > 3000 ? "yyyy" : days > 300 ? "yyyy-MM" : days > 10 ? "yyyy-MM-dd" : "MM-dd HH:mm" }
            : new LinearAxis { Title = "Rows" };
        (time.Position, time.Minimum, time.Maximum, time.IntervalLength, values.IntervalLength) = (AxisPosition.Bottom, X(0), X(run.Steps), 90, 40);
        var plot = Plots.Empty(time, values);
        (plot.PlotMargins, plot.Padding) = (new(50, 4, 24, double.NaN), new(8));
        return plot;
    }

    private Chart Growth()
    {
        var values = run.Accounts.SelectMany(account => account.Values).ToList();
        return values.Min() > 0 && values.Max() > MostLinearRange * values.Min()
            ? Lines("Growth of 1, on a scale of ratios", new LogarithmicAxis { Base = 2, StringFormat = "0.###" }, account => account.Values)
            : Lines("Growth of 1", new LinearAxis { StringFormat = "0.###" }, account => account.Values);
    }

    private Chart Lines(string title, Axis axis, Func<Account, List<double>> valuesOf)
    {
        var plot = Empty(axis);
        foreach (var (account, colour) in run.Accounts.Zip(AccountColours).Reverse())
        {
            var line = new LineSeries { Color = colour, StrokeThickness = account == run.Strategy ? 1.6 : 1.1, MinimumSegmentLength = 1 };
            line.Points.AddRange(valuesOf(account).Select((value, step) => new DataPoint(X(step), value)));
            plot.Series.Add(line);
        }

        return new(title, plot, [.. run.Accounts.Select(account => account.Name).Zip(AccountColours)]);
    }

    private Chart Turnover()
    {
        var bars = new RectangleBarSeries { FillColor = Plots.Blue, StrokeThickness = 0 };
        var width = 0.7 * (X(run.Steps) - X(0)) / Math.Max(run.Rebalancings.Count, 30);
        foreach (var choice in run.Rebalancings)
            bars.Items.Add(new(X(choice.Step), 0, X(choice.Step) + width, choice.Trading.Turnover));
        var plot = Empty(Percent());
        plot.Series.Add(bars);
        return new("Turnover: weight bought plus weight sold", plot, []);
    }

    /// <summary>Long positions are stacked upwards and short ones downwards. Assets beyond the largest share one colour.</summary>
    private Chart Holdings()
    {
        var sizes =
            run.History.Assets.Select((name, asset) => (Name: name, Asset: asset, Size: run.Rebalancings.Sum(one => Math.Abs(one.Weights[asset]))));
        var held = sizes.Where(entry => entry.Size > 0).OrderByDescending(entry => entry.Size).ToList();
        var bands = held.Zip(AssetColours, (entry, colour) => (entry.Name, Colour: colour, Assets: new[] { entry.Asset })).ToList();
        if (held.Count > bands.Count)
            bands.Add(($"{held.Count - bands.Count} more", OtherColour, [.. held.Skip(bands.Count).Select(entry => entry.Asset)]));

        var plot = Empty(new LinearAxis { StringFormat = "0%", MinimumPadding = 0, MaximumPadding = 0 });
        foreach (var sign in (int[])[1, -1])
        {
            var edge = new double[run.Rebalancings.Count];
            foreach (var (_, colour, assets) in bands)
            {
                var next = run.Rebalancings.Zip(edge, (choice, from) => from + (sign * assets.Sum(i => Math.Max(sign * choice.Weights[i], 0))))
                    .ToArray();
                if (!next.SequenceEqual(edge))
                    plot.Series.Add(Band(edge, edge = next, colour));
            }
        }

        return new("Holdings after each choice", plot, [.. bands.Select(band => (band.Name, band.Colour))]);
    }

    private AreaSeries Band(double[] from, double[] to, OxyColor colour)
    {
        IEnumerable<DataPoint> Stairs(double[] heights) => run.Rebalancings.Zip(heights).SelectMany(stair => new DataPoint[]
        {
            new(X(stair.First.Step), stair.Second), new(X((int)Math.Min((long)stair.First.Step + run.Schedule.Every, run.Steps)), stair.Second),
        });
        var band = new AreaSeries { Fill = colour, Color = OxyColors.Transparent, StrokeThickness = 0, MinimumSegmentLength = 0 };
        band.Points.AddRange(Stairs(to));
        band.Points2.AddRange(Stairs(from));
        return band;
    }
}
