using Samples;

// Twenty correlated predictors, of which three make the response.
var random = new Random(1);
var table = Enumerable.Range(0, 100).Select(_ => Noise()).Select(common => Enumerable.Range(0, 20).Select(_ => common + Noise()).ToArray()).ToArray();
var model = new BestSubset
{
    Predictors = [.. Enumerable.Range(0, 20).Select(column => $"x{column}")],
    Table = table,
    Response = [.. table.Select(x => 5 + (3 * x[2]) - (2 * x[7]) + x[11] + (0.5 * Noise()))],
};

BestSubset.Result? last = null;
for (var size = 1; size <= 4; size++)
{
    var fit = last = (model with { MaxPredictors = size }).Solve(start: last);
    var terms = fit.Coefficient.Where(term => fit.Chosen[term.Key]).Select(term => $" {term.Value:+ 0.00;- 0.00} {term.Key}");
    Console.WriteLine($"{fit.Status}: RSS {fit.Residual,6:0.00}, y = {fit.Intercept:0.00}{string.Concat(terms)}");
}

double Noise() => (2 * random.NextDouble()) - 1;
