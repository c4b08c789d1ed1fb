using Samples;

var result = new SparseFilter
{
    Taps = 16,
    Frequencies = [.. Enumerable.Range(0, 101).Where(step => step is <= 20 or >= 30).Select(step => step * Math.PI / 100)],
    Cutoff = 0.25 * Math.PI,
    MaxError = 0.05,
}.Solve();

Console.WriteLine(result);
foreach (var (tap, gain) in result.Gain.Where(entry => result.Used[entry.Key]))
    Console.WriteLine($"  h[±{tap}] = {gain:0.0000}");
Console.WriteLine($"{result.Multipliers} of {result.Gain.Count} multipliers, squared error {result.Error:0.0000}");
