using Samples;

var model = new UnitCommitment
{
    Units =
    [
        new("Coal", Least: 150, Most: 450, Price: 16, Curvature: 0.005, IdleCost: 1000, Rest: 4, StartsOn: true),
        new("Gas", Least: 40, Most: 200, Price: 20, Curvature: 0.02, IdleCost: 450, Rest: 3),
        new("Diesel", Least: 10, Most: 80, Price: 30, Curvature: 0.05, IdleCost: 100),
    ],
    Demand = [300, 220, 380, 560, 680, 430, 620, 340],
};
var result = model.Solve();

Console.WriteLine(result);
var periods = Enumerable.Range(0, model.Periods).ToArray();
foreach (var unit in model.Units)
    Console.WriteLine($"  {unit,-7}{string.Concat(periods.Select(period => $"{result.Power[unit, period],7:0;;-}"))}");
Console.WriteLine($"  Price  {string.Concat(periods.Select(period => $"{result.Balance[period].Price,7:0.00}"))}");
