using System.Globalization;

namespace Samples;

/// <summary>Assets with the mean and covariance of their weekly returns.</summary>
public sealed record Market(string[] Assets, double[] Mean, double[,] Covariance)
{
    /// <summary>A made-up market in which each stock moves with the whole market, with its sector, and on its own.</summary>
    public static Market Seeded(int size, int seed)
    {
        string[] sectors = ["BANK", "FOOD", "MINE", "RAIL", "TECH", "WIND"];
        var random = new Random(seed);
        var (market, sector, own) = (new double[size], new double[size], new double[size]);
        var (assets, mean, covariance) = (new string[size], new double[size], new double[size, size]);
        for (var i = 0; i < size; i++)
        {
            (market[i], sector[i], own[i]) = (Between(0.008, 0.025), Between(0.005, 0.02), Between(0.015, 0.04));
            (assets[i], mean[i]) = ($"{sectors[i % sectors.Length]}{(i / sectors.Length) + 1}", (0.15 * market[i]) + Between(-0.002, 0.002));
            for (var j = 0; j <= i; j++)
                covariance[i, j] = covariance[j, i] = (market[i] * market[j]) + ((i - j) % sectors.Length == 0 ? sector[i] * sector[j] : 0);
            covariance[i, i] += own[i] * own[i];
        }

        return new(assets, mean, covariance);

        double Between(double least, double most) => least + ((most - least) * random.NextDouble());
    }

    /// <summary>Reads an OR-Library portfolio file: n, then n lines of "mean deviation", then lines of "i j correlation" for i ≤ j.</summary>
    public static Market Read(string path)
    {
        var lines = File.ReadLines(path).Select((text, at) => (Text: text, Number: at + 1)).Where(line => line.Text.Trim().Length > 0).ToList();
        var size = lines.Count > 0 ? Numbers(0, 1)[0] : 0;
        if (size < 1 || !double.IsInteger(size) || lines.Count != 1 + size + (size * (size + 1) / 2))
            throw new FormatException($"{path} must give the number of assets, then a line for each asset and one for each pair.");

        var stocks = Enumerable.Range(1, (int)size).Select(line => Numbers(line, 2)).ToArray();
        var covariance = new double[stocks.Length, stocks.Length];
        for (var line = stocks.Length + 1; line < lines.Count; line++)
        {
            var pair = Numbers(line, 3);
            var (i, j) = ((int)pair[0] - 1, (int)pair[1] - 1);
            if (Math.Min(i, j) < 0 || Math.Max(i, j) >= size)
                throw new FormatException($"{path}, line {lines[line].Number}: assets are numbered from 1 to {size}.");
            covariance[i, j] = covariance[j, i] = pair[2] * stocks[i][1] * stocks[j][1];
        }

        return new([.. stocks.Select((_, i) => $"{i + 1}")], [.. stocks.Select(stock => stock[0])], covariance);

        double[] Numbers(int line, int count)
        {
            var words = lines[line].Text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            var numbers = Array.ConvertAll(
                words, word => double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var x) ? x : double.NaN);
            return numbers.Length == count && numbers.All(double.IsFinite)
                ? numbers
                : throw new FormatException($"{path}, line {lines[line].Number}: expected {count} number(s).");
        }
    }
}
