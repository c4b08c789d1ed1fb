using System.Globalization;
using Samples;

namespace OnOffQp.Benchmarks;

/// <summary>The public instances and their known optima, read in place from ../shared.</summary>
internal static class SharedData
{
    public static string Checkout { get; } = FindCheckout(new(AppContext.BaseDirectory));

    public static bool IsPresent => Directory.Exists(PathOf("data"));

    public static string DiabetesFile => PathOf("data/regression/diabetes64.csv");

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    public static Market OrLibrary(string file) => Market.Read(PathOf($"data/orlib/{file}"));

    public static Instance[] Portfolios() =>
    [
        .. from row in Rows("reference/portfolio-optima.csv")
           let name = Path.GetFileNameWithoutExtension(row[0])
           select Generated.Portfolio(name, OrLibrary(row[0]), (int)Number(row[1]), Number(row[4])) with { Optimum = Number(row[5]) },
    ];

    public static Instance[] MeanVariance() => Published("mv/", ReadMeanVariance);

    public static Instance[] MinlpLib() => Published("minlplib/", path => Instance.Read(PathOf(path)));

    /// <summary>The returns along a published frontier, from the greatest down.</summary>
    public static double[] FrontierReturns(string file) => [.. Numbers($"data/orlib/{file}").Chunk(2).Select(point => point[0])];

    public static Instance Diabetes(int size)
    {
        var table = Rows("data/regression/diabetes64.csv").Select(row => Array.ConvertAll(row, Number)).ToArray();
        var model = new BestSubset
        {
            Predictors = File.ReadLines(DiabetesFile).First().Split(',')[..^1],
            Table = Array.ConvertAll(table, row => row[..^1]),
            Response = Array.ConvertAll(table, row => row[^1]),
            MaxPredictors = size,
        };
        var known = Rows("reference/subset-optima.csv").Single(row => row[0] == "diabetes64.csv" && Number(row[2]) == size);
        return Instance.Of($"k = {size}", model, options => model.Solve(options)) with { Optimum = Number(known[3]) };
    }

    /// <summary>The files of data/convex. Their published values have 8 to 10 digits.</summary>
    public static (string Name, string Path, Reference Reference)[] ConvexFiles() =>
    [
        .. from row in Rows("reference/convex-optima.csv")
           let value = row[1] == "infeasible" ? double.PositiveInfinity : Number(row[1])
           let statedBound = row[3].Split(["=bestdual= ", "its bound "], StringSplitOptions.None).ElementAtOrDefault(1)
           let bound = statedBound is not null ? Number(statedBound) : row[2] == "yes" ? value : double.NegativeInfinity
           select (row[0], PathOf($"data/convex/{row[0]}"), new Reference(bound, value, RelativeError: 2e-6, AbsoluteError: 1e-6)),
    ];

    /// <summary>Values are known for the first seed only.</summary>
    public static Reference FieldReference(string name, int seed) =>
        seed == 1 && Rows("reference/field.csv").FirstOrDefault(row => row[0] == name) is [_, not "" and var least, var most, ..]
            ? new(Number(least), Number(most), Settings.Gap)
            : Reference.Unknown;

    /// <summary>The weekly returns of each series in an index-tracking file. The first is the index itself.</summary>
    public static double[][] IndexReturns(string file)
    {
        var numbers = Numbers($"data/orlib/{file}");
        return [.. numbers.Skip(2).Chunk((int)numbers[1] + 1).Select(prices => prices.Zip(prices[1..], (a, b) => (b / a) - 1).ToArray())];
    }

    public static Market IndexStocks(string file)
    {
        var returns = IndexReturns(file)[1..];
        var (count, weeks) = (returns.Length, returns[0].Length);
        var (mean, covariance) = (Array.ConvertAll(returns, series => series.Average()), new double[count, count]);
        for (var i = 0; i < count; i++)
        {
            for (var j = 0; j <= i; j++)
                covariance[i, j] = covariance[j, i] = returns[i].Zip(returns[j], (a, b) => (a - mean[i]) * (b - mean[j])).Sum() / (weeks - 1);
        }

        return new([.. Enumerable.Range(1, count).Select(stock => $"{stock}")], mean, covariance);
    }

    private static Instance[] Published(string folder, Func<string, Instance> read) =>
    [
        .. from row in Rows("reference/file-optima.csv")
           where row[0].StartsWith(folder, StringComparison.Ordinal)
           select read($"data/{row[0]}") with { Optimum = Number(row[1]) },
    ];

    private static Instance ReadMeanVariance(string stem)
    {
        var (assets, limits) = (Numbers($"{stem}.txt"), Numbers($"{stem}.bds").Chunk(2).ToArray());
        var count = (int)assets[0];
        var model = new BuyInPortfolio
        {
            Covariance = [.. Numbers($"{stem}.mat").Skip(1).Chunk(count)],
            Mean = [.. assets.Skip(1).Chunk(2).Select(line => line[0])],
            Least = Array.ConvertAll(limits, limit => limit[0]),
            Most = Array.ConvertAll(limits, limit => limit[1]),
            TargetReturn = Number(Words($"{stem}.rho")[0]),
        };
        return Instance.Of(Path.GetFileName(stem), model, options => model.Solve(options));
    }

    private static string PathOf(string relative) => Path.GetFullPath(Path.Combine(Checkout, "..", "shared", relative));

    private static IEnumerable<string[]> Rows(string file) => File.ReadLines(PathOf(file)).Skip(1).Select(line => line.Split(','));

    private static string[] Words(string file) => File.ReadAllText(PathOf(file)).Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);

    private static double[] Numbers(string file) => Array.ConvertAll(Words(file), Number);

    private static string FindCheckout(DirectoryInfo folder) => File.Exists(Path.Combine(folder.FullName, "OnOffQp.sln")) ? folder.FullName
        : folder.Parent is { } parent ? FindCheckout(parent)
        : Environment.CurrentDirectory;
}
