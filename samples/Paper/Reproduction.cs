namespace OnOffQp.Paper;

/// <summary>Every table of Jeon, Linderoth and Miller (2015), beside the printed figures.</summary>
public static class Reproduction
{
    /// <summary>Writes the tables and the chart. Returns false if sampling contradicts a derived entry of Table 2 or 3.</summary>
    public static bool Run(Settings settings, TextWriter output, TextWriter progress)
    {
        var (isQuick, seed, chartPath) = settings;
        progress.WriteLine("Table 1: extreme points");
        FractionalPoints.Report(new(seed), objectives: isQuick ? 3 : 50).WriteTo(output);

        progress.WriteLine("Tables 2 and 3: sampling");
        var samples = isQuick ? 2_000 : 20_000;
        EntryTable[] derived = [CutOffPoints.Check(new(seed), samples), TightPoints.Check(new(seed), samples)];
        foreach (var entries in derived)
            entries.Table.WriteTo(output);

        progress.WriteLine("Table 4: shooting");
        Shooting.Report(new(seed), rays: isQuick ? 300 : 10_000).WriteTo(output);

        var cells = new List<GapCell>();
        foreach (var family in Family.All)
        {
            cells.AddRange(RootGaps.Measure(family, isQuick ? [10, 20] : Family.Sizes, instances: isQuick ? 2 : 20, seed, progress));
            RootGaps.Report(family, cells).WriteTo(output);
        }

        File.WriteAllText(chartPath, GapChart.Draw(cells));
        progress.WriteLine($"Chart: {Path.GetFullPath(chartPath)}");
        return derived.All(entries => entries.IsConfirmed);
    }
}
