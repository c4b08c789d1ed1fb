using OnOffQp.Numerics;

namespace OnOffQp.Cli.Markets;

/// <summary>The mean and covariance of returns. Shrinkage has moved the latter towards its mean variance times the identity.</summary>
internal sealed record Estimates(double[] Mean, double[,] Covariance, double Shrinkage = 0)
{
    /// <summary>Returns are centred this many rows at a time, so that a long history is not copied.</summary>
    private const int BlockRows = 256;

    /// <summary>From some rows of returns, with divisor T − 1.</summary>
    /// <param name="returns">By asset, then by row.</param>
    /// <param name="rows">The only rows that are looked at.</param>
    /// <param name="shrinkage">The share, or null for that of Ledoit and Wolf (2004).</param>
    /// <param name="benchmark">As in <see cref="Shrunk"/>.</param>
    public static Estimates Of(double[][] returns, Range rows, double? shrinkage, int benchmark)
    {
        var (count, (first, length)) = (returns.Length, rows.GetOffsetAndLength(returns[0].Length));
        var mean = Array.ConvertAll(returns, series => new ArraySegment<double>(series, first, length).Average());
        var (covariance, fourth) = (new double[count, count], 0.0);
        var centred = Array.ConvertAll(returns, _ => new double[Math.Min(BlockRows, length)]);
        for (var start = 0; start < length; start += BlockRows)
        {
            for (var i = 0; i < count; i++)
            {
                for (var row = 0; row < centred[i].Length; row++)
                    centred[i][row] = start + row < length ? returns[i][first + start + row] - mean[i] : 0;
                for (var j = 0; j <= i; j++)
                    covariance[i, j] += Dense.Dot(centred[i], centred[j]) / (length - 1);
            }

            fourth += Enumerable.Range(0, centred[0].Length).Sum(row => Math.Pow(centred.Sum(series => series[row] * series[row]), 2)) / length;
        }

        for (var i = 0; i < count; i++)
        {
            for (var j = 0; j < i; j++)
                covariance[j, i] = covariance[i, j];
        }

        var sample = new Estimates(mean, covariance);
        return sample.Shrunk(shrinkage ?? sample.LedoitWolf(fourth, length), benchmark);
    }

    /// <summary>A benchmark's column, if not −1, gets no risk of its own: that would add to every tracking error alike.</summary>
    public Estimates Shrunk(double share, int benchmark)
    {
        if (share == 0)
            return this;
        var (shrunk, average) = (new double[Mean.Length, Mean.Length], MeanVariance());
        for (var i = 0; i < Mean.Length; i++)
        {
            for (var j = 0; j < Mean.Length; j++)
                shrunk[i, j] = ((1 - share) * Covariance[i, j]) + (i == j && i != benchmark ? share * average : 0);
        }

        return new(Mean, shrunk, share);
    }

    private double MeanVariance() => Enumerable.Range(0, Mean.Length).Average(i => Covariance[i, i]);

    /// <summary>With S of divisor T, the noise Σ‖xx' − S‖²/T² over the distance ‖S − mI‖², at most 1. The mean of ‖x‖⁴ is given.</summary>
    private double LedoitWolf(double fourth, int rows)
    {
        var scale = Math.Pow((rows - 1.0) / rows, 2);
        var norm = scale * Covariance.Cast<double>().Sum(entry => entry * entry);
        var distance = norm - (scale * Mean.Length * Math.Pow(MeanVariance(), 2));
        return distance > 0 ? Math.Clamp((fourth - norm) / rows / distance, 0, 1) : 0;
    }
}
