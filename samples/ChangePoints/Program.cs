using Samples;

const int Rows = 13;
var random = new Random(1);
double[] signal = [.. Enumerable.Range(0, 90).Select(t => (t < 20 ? 3 : t < 35 ? 9 : t < 70 ? 5 : 7) + (4 * (random.NextDouble() - 0.5)))];

var result = new ChangePoints { Signal = signal, Penalty = 15 }.Solve();

var changes = result.Changes.Where(change => change.Value).Select(change => change.Key);
Console.WriteLine($"{result.Status}: the level changes at {string.Join(", ", changes)}; it was drawn to change at 20, 35, 70");
for (var row = Rows - 1; row >= 0; row--)
    Console.WriteLine(string.Concat(signal.Select((value, t) => Math.Round(result.Level[t]) == row ? '=' : Math.Round(value) == row ? '.' : ' ')));
