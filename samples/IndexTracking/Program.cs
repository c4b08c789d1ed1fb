using Samples;

// A made-up index whose weights fall off with rank, as real ones do.
var random = new Random(1);
string[] sectors = ["Banks", "Energy", "Health", "Technology"];
var ranks = Enumerable.Range(1, 100).ToArray();
var total = ranks.Sum(rank => 1.0 / rank);

var result = new IndexTracking
{
    Stocks = [.. ranks.Select(rank => $"S{rank:000}")],
    Sectors = sectors,
    Factors = 2,
    Sector = [.. ranks.Select(rank => sectors[rank % sectors.Length])],
    Benchmark = [.. ranks.Select(rank => 1.0 / rank / total)],
    Loadings = [.. ranks.Select(_ => new[] { 0.5 + random.NextDouble(), random.NextDouble() - 0.5 })],
    FactorCovariance = new[,] { { 0.025, 0.002 }, { 0.002, 0.01 } },
    SpecificVariance = [.. ranks.Select(_ => 0.02 + (0.06 * random.NextDouble()))],
    MaxHoldings = 12,
}.Solve();

Console.WriteLine(result);
foreach (var (stock, weight) in result.Weight.Where(holding => result.Held[holding.Key]))
    Console.WriteLine($"  {stock}{weight,7:0.0%}");
Console.WriteLine($"Tracking error {Math.Sqrt(result.TrackingVariance):0.00%} a year");
foreach (var sector in sectors)
    Console.WriteLine($"  {sector,-11}{result.Tilt[sector].Slack:0.0%} from its limit");
