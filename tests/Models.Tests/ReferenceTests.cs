using System.Globalization;
using Samples;

namespace OnOffQp.Tests;

/// <summary>Published and independently computed optima, reached through generated models.</summary>
public partial class ReferenceTests
{
    [SharedTheory]
    [InlineData("port1.txt")]
    [InlineData("port2.txt")]
    [InlineData("port3.txt")]
    [InlineData("port4.txt")]
    [InlineData("port5.txt")]
    public void Portfolios_of_the_OR_Library_are_proven(string file)
    {
        var (market, rows) = (Market.Read(SharedFolder.PathOf($"data/orlib/{file}")), Rows("reference/portfolio-optima.csv", file));
        Assert.Equal(6, rows.Count);
        foreach (var row in rows)
        {
            Assert.Equal(["0.01", "1"], row[2..4]);
            var result = new Portfolio
            {
                Assets = market.Assets,
                Covariance = market.Covariance,
                Mean = market.Mean,
                MaxHoldings = (int)Number(row[1]),
                TargetReturn = Number(row[4]),
            }.Solve();
            Proven(Number(row[5]), result, 1e-4);
        }
    }

    [SharedTheory]
    [InlineData("pard200_a")]
    [InlineData("pard200_b")]
    public void Portfolios_with_minimum_buy_ins_reach_their_published_optima(string name)
    {
        double[][] Read(string extension) =>
        [
            .. File.ReadLines(SharedFolder.PathOf($"data/mv/{name}.{extension}"))
                .Select(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
                .Where(words => words.Length > 0 && !words[0].StartsWith('/'))
                .Select(words => Array.ConvertAll(extension == "rho" ? words[..1] : words, Number)),
        ];
        var (means, bounds) = (Read("txt")[1..], Read("bds"));
        var result = new BuyIn
        {
            Mean = [.. means.Select(line => line[0])],
            Least = [.. bounds.Select(line => line[0])],
            Most = [.. bounds.Select(line => line[1])],
            Covariance = [.. Read("mat").SelectMany(line => line).Skip(1).Chunk(means.Length)],
            TargetReturn = Read("rho")[0][0],
        }.Solve();
        Proven(Number(Rows("reference/file-optima.csv", $"mv/{name}").Single()[1]), result, 1.2e-4);
    }

    [SharedTheory]
    [InlineData("Hitters.csv", 19)]
    [InlineData("diabetes64.csv", 6)]
    public void Best_subsets_match_exhaustive_search(string file, int largest)
    {
        var optima = Rows("reference/subset-optima.csv", file)[..largest];
        var lines = File.ReadLines(SharedFolder.PathOf($"data/regression/{file}")).Select(line => line.Split(',')).ToList();
        var response = Array.IndexOf(lines[0], optima[0][1]);
        var rows = lines.Skip(1).Where(row => row[response].Length > 0).ToList();
        double Cell(string[] row, int column) => char.IsLetter(row[column][0]) ? row[column] == rows[0][column] ? 0 : 1 : Number(row[column]);
        var columns = Enumerable.Range(0, lines[0].Length).Where(column => column != response).ToList();
        var model = new BestSubset
        {
            Predictors = [.. columns.Select(column => lines[0][column])],
            Table = [.. rows.Select(row => columns.Select(column => Cell(row, column)).ToArray())],
            Response = [.. rows.Select(row => Cell(row, response))],
        };
        foreach (var optimum in optima)
            Proven(Number(optimum[3]), (model with { MaxPredictors = (int)Number(optimum[2]) }).Solve(Close.Exact), 1e-8);
    }

    private static void Proven(double optimum, SolveResult result, double tolerance)
    {
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Close.Relative(optimum, result.Objective, tolerance);
        Assert.True(result.Bound <= optimum * (1 + 1e-7), $"The bound {result.Bound} is above the optimum {optimum}.");
    }

    private static List<string[]> Rows(string table, string first) =>
        [.. File.ReadLines(SharedFolder.PathOf(table)).Select(line => line.Split(',')).Where(row => row[0] == first)];

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    [Model]
    private sealed partial class BuyIn
    {
        [Index] public int Assets => Mean.Length;
        [Data(nameof(Assets))] public required double[] Mean { get; init; }
        [Data(nameof(Assets))] public required double[] Least { get; init; }
        [Data(nameof(Assets))] public required double[] Most { get; init; }
        [Data(nameof(Assets), nameof(Assets))] public required double[][] Covariance { get; init; }
        public required double TargetReturn { get; init; }
        [Binary(nameof(Assets))] public partial Variables Held { get; }
        [OnOff(nameof(Held), MinWhenOn = nameof(Least), MaxWhenOn = nameof(Most))] public partial Variables Weight { get; }
        [Minimize, QuadraticBlock(nameof(Weight), nameof(Covariance))] public partial Quadratic Risk { get; }
        [Constraint] Constraint Budget => Weight.Sum() == 1;
        [Constraint] Constraint Return => Weight.Dot(Mean) >= TargetReturn;
    }
}
