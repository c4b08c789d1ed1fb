using Samples;

var model = new Rebalancing
{
    Assets = ["Bonds", "Gold", "Property", "Stocks", "Ventures"],
    Current = new() { ["Stocks"] = 0.45, ["Bonds"] = 0.15, ["Gold"] = 0.1, ["Property"] = 0.1, ["Ventures"] = 0.2 },
    Mean = [0.03, 0.035, 0.05, 0.08, 0.11],
    Covariance = new[,]
    {
        { 0.0025, 0.0005, 0.0010, 0.0010, 0.0005 },
        { 0.0005, 0.0225, 0.0010, 0.0000, 0.0000 },
        { 0.0010, 0.0010, 0.0144, 0.0090, 0.0100 },
        { 0.0010, 0.0000, 0.0090, 0.0256, 0.0300 },
        { 0.0005, 0.0000, 0.0100, 0.0300, 0.0900 },
    },
};
var result = model.Solve();

Console.WriteLine(result);
foreach (var (asset, weight) in result.Weight)
    Console.WriteLine($"  {asset,-9}{model.Current[asset],6:0.0%} {(result.Traded[asset] ? $"to {weight:0.0%}" : "unchanged")}");
Console.WriteLine($"Turnover {result.Turnover:0.0%}, costs {result.Costs:0.00%}");
Console.WriteLine($"A point more of turnover is worth {result.Churn.Price / 100:0.000%}");
