namespace OnOffQp.Cli.Common;

/// <summary>Measures by which a series is judged.</summary>
internal static class Statistics
{
    /// <summary>The upper of two middle values; 0 if there are none.</summary>
    public static double Median(IEnumerable<double> values)
    {
        var sorted = values.ToArray();
        Array.Sort(sorted);
        return sorted.ElementAtOrDefault(sorted.Length / 2);
    }

    public static double RootMeanSquare(IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));

    /// <summary>The standard deviation, with divisor n − 1.</summary>
    public static double Deviation(IReadOnlyCollection<double> values)
    {
        var mean = values.Average();
        return Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Count - 1));
    }
}
