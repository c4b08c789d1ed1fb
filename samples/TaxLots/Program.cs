using Samples;

var account = new TaxLots
{
    Stocks = ["Bank", "Chips", "Food", "Oil", "Rail"],
    Target = [20_000, 20_000, 20_000, 20_000, 20_000],
    Lots =
    [
        new("Bank 2019", "Bank", 14_000, 0.4), new("Bank 2025", "Bank", 6_000, -0.5),
        new("Chips 2015", "Chips", 24_000, 0.9), new("Chips 2022", "Chips", 7_000, 0.5), new("Chips 2026", "Chips", 5_000, 0.05),
        new("Food 2021", "Food", 19_000, 0.1),
        new("Oil 2024", "Oil", 15_000, -0.05),
        new("Rail 2023", "Rail", 10_000, 0.2),
    ],
};
var result = account.Solve();

Console.WriteLine($"{result.Status}: tax {result.Tax:+0;-0}, with every target at 20,000");
foreach (var (stock, before) in account.Stocks.Zip(account.Current))
{
    Console.WriteLine($"  {stock,-6}{before,7:N0} to {result.Holding[stock],6:N0}  {new string('#', (int)Math.Round(result.Holding[stock] / 1000))}");
    foreach (var lot in account.Lots.Where(lot => lot.Stock == stock && result.Sold[lot] > 0))
        Console.WriteLine($"      sell {result.Sold[lot],6:N0} of {lot.Name}, at a {(lot.Gain < 0 ? "loss" : "gain")} of {Math.Abs(lot.Gain):0%}");
}
