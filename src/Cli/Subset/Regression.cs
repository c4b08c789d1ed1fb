namespace OnOffQp.Cli.Subset;

/// <summary>A least-squares fit in the units of the table. R² and BIC are NaN where they are not defined.</summary>
internal sealed record Fit(string[] Predictors, (string Term, double Value)[] Coefficients, double? Intercept, double Rss, double R2, double Bic);

/// <summary>A sample that is centred, scaled and reduced to a square, so that the search depends on neither its units nor its length.</summary>
internal sealed class Regression
{
    private readonly Sample sample;
    private readonly double[] means;
    private readonly double[] scales;
    private readonly Orthogonalized reduced;

    public Regression(Sample sample)
    {
        double[][] columns = [.. sample.Terms.Select(term => term.Values), sample.Response];
        means = Array.ConvertAll(columns, column => sample.HasIntercept ? column.Average() : 0);
        var centred = columns.Select((column, j) => Array.ConvertAll(column, value => value - means[j])).ToArray();
        scales = [.. centred.SkipLast(1).Select(column => Orthogonalized.Length(column) is > 0 and var length ? length : 1), 1];
        (this.sample, reduced) = (sample, new([.. centred.Select((column, j) => Array.ConvertAll(column, value => value / scales[j]))]));
    }

    /// <summary>The terms that are combinations of earlier ones.</summary>
    public IEnumerable<string> DependentTerms => sample.Terms.Where((_, j) => !reduced.Independent.Contains(j)).Select(term => term.Name);

    public SubsetModel Model()
    {
        var rows = Math.Max(reduced.Independent.Count, 1);
        var matrix = new double[rows, sample.Terms.Length];
        for (var row = 0; row < rows; row++)
        {
            for (var j = 0; j < sample.Terms.Length; j++)
                matrix[row, j] = reduced.Coordinates[j][row];
        }

        return new()
        {
            Rows = rows,
            Terms = [.. sample.Terms.Select(term => term.Name)],
            Predictors = sample.Predictors,
            PredictorOf = [.. sample.Terms.Select(term => term.Predictor)],
            Matrix = matrix,
            Response = reduced.Coordinates[^1][..rows],
            Forced = sample.Forced,
        };
    }

    /// <summary>Fits these predictors afresh, to the full accuracy of the data.</summary>
    public Fit FitOf(IEnumerable<string> predictors)
    {
        var chosen = predictors.ToHashSet();
        int[] terms = [.. Enumerable.Range(0, sample.Terms.Length).Where(j => chosen.Contains(sample.Terms[j].Predictor))];
        var part = new Orthogonalized([.. terms.Select(j => reduced.Coordinates[j]), reduced.Coordinates[^1]]);
        var (scaled, rss) = part.FitLast();
        var used = part.Independent.Where(k => k < terms.Length).Select(k => (Column: terms[k], Value: scaled[k] / scales[terms[k]])).ToList();

        var (count, total) = (sample.Response.Length, Math.Pow(Orthogonalized.Length(reduced.Coordinates[^1]), 2));
        var parameters = used.Count + (sample.HasIntercept ? 1 : 0);
        return new(
            [.. used.Select(entry => sample.Terms[entry.Column].Predictor).Distinct()],
            [.. used.Select(entry => (sample.Terms[entry.Column].Name, entry.Value))],
            sample.HasIntercept ? means[^1] - used.Sum(entry => entry.Value * means[entry.Column]) : null,
            rss,
            1 - (rss / total),
            rss > 0 ? (count * Math.Log(rss / count)) + (parameters * Math.Log(count)) : double.NaN);
    }
}
