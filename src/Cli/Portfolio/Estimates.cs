using OnOffQp.Numerics;

namespace OnOffQp.Cli.Portfolio;

/// <summary>The mean and covariance (divisor T − 1) of returns. Shrinkage moves the latter towards its mean variance times the identity.</summary>
internal sealed record Estimates(double[] Mean, double[,] Covariance, double Shrinkage)
{
    /// <param name="returns">By asset, then by row.</param>
    /// <param name="shrinkage">The share, or null for that of Ledoit and Wolf (2004).</param>
    public static Estimates Of(double[][] returns, double? shrinkage)
    {
        var (count, rows) = (returns.Length, returns[0].Length);
        var mean = Array.ConvertAll(returns, series => series.Average());
        var centred = returns.Select((series, asset) => Array.ConvertAll(series, value => value - mean[asset])).ToArray();
        var covariance = new double[count, count];
        for (var i = 0; i < count; i++)
        {
            for (var j = 0; j <= i; j++)
                covariance[i, j] = covariance[j, i] = Dense.Dot(centred[i], centred[j]) / (rows - 1);
        }

        var average = Enumerable.Range(0, count).Average(i => covariance[i, i]);
        var share = shrinkage ?? LedoitWolf(centred, covariance, average);
        for (var i = 0; i < count; i++)
        {
            for (var j = 0; j < count; j++)
                covariance[i, j] = ((1 - share) * covariance[i, j]) + (i == j ? share * average : 0);
        }

        return new(mean, covariance, share);
    }

    public double Variance(double[] weights)
    {
        int[] held = [.. Enumerable.Range(0, weights.Length).Where(asset => weights[asset] != 0)];
        return Math.Max(0, held.Sum(i => held.Sum(j => weights[i] * Covariance[i, j] * weights[j])));
    }

    /// <summary>With S of divisor T, the noise Σ‖xx' − S‖²/T² over the distance ‖S − mI‖², at most 1.</summary>
    private static double LedoitWolf(double[][] centred, double[,] covariance, double average)
    {
        var rows = centred[0].Length;
        var scale = Math.Pow((rows - 1.0) / rows, 2);
        var norm = scale * covariance.Cast<double>().Sum(entry => entry * entry);
        var distance = norm - (scale * centred.Length * average * average);
        var fourth = Enumerable.Range(0, rows).Average(row => Math.Pow(centred.Sum(series => series[row] * series[row]), 2));
        return distance > 0 ? Math.Clamp((fourth - norm) / rows / distance, 0, 1) : 0;
    }
}
