namespace OnOffQp.Cli.Subset;

/// <summary>A least-squares fit in the units of the table. R² and BIC are NaN where they are not defined.</summary>
internal sealed record Fit(string[] Predictors, (string Term, double Value)[] Coefficients, double? Intercept, double Rss, double R2, double Bic)
{
    /// <summary>The residual sum of squares, plus the ridge's penalty.</summary>
    public double Loss { get; init; } = Rss;
}

/// <summary>A sample that is centred, scaled and, if it is long, reduced to a square, so that its units and length do not matter.</summary>
internal sealed class Regression
{
    private readonly Sample sample;
    private readonly double ridge;
    private readonly double[] means;
    private readonly double[] scales;

    /// <summary>The terms, each of length 1, and then the response.</summary>
    private readonly double[][] columns;

    /// <param name="sample">The rows to fit.</param>
    /// <param name="ridge">The weight of the squared coefficients of the scaled terms.</param>
    public Regression(Sample sample, double ridge)
    {
        (this.sample, this.ridge) = (sample, ridge);
        columns = [.. sample.Terms.Select(term => term.Values.ToArray()), [.. sample.Response]];
        (means, scales) = (new double[columns.Length], new double[columns.Length]);
        foreach (var (j, column) in columns.Index())
        {
            // The mean of equal values may differ from them by rounding, which scaling would blow up.
            means[j] = !sample.HasIntercept ? 0 : column.AsSpan().ContainsAnyExcept(column[0]) ? column.Average() : column[0];
            for (var row = 0; row < column.Length; row++)
                column[row] -= means[j];
            scales[j] = j < sample.Terms.Length && Orthogonalized.Length(column) is > 0 and var length ? length : 1;
            for (var row = 0; row < column.Length; row++)
                column[row] /= scales[j];
        }

        if (ridge > 0 && (sample.Terms.Length > Sample.MostTerms || sample.Response.Length < 2 * columns.Length))
            return;
        var reduced = new Orthogonalized(columns);
        columns = Array.ConvertAll(reduced.Coordinates, column => column[..Math.Max(reduced.Independent.Count, 1)]);
        DependentTerms = [.. sample.Terms.Where((_, j) => !reduced.Independent.Contains(j)).Select(term => term.Name)];
    }

    /// <summary>The terms that are combinations of earlier ones, if the sample was reduced.</summary>
    public string[] DependentTerms { get; } = [];

    public SubsetModel Model()
    {
        var matrix = new double[columns[0].Length, sample.Terms.Length];
        for (var j = 0; j < sample.Terms.Length; j++)
        {
            for (var row = 0; row < columns[j].Length; row++)
                matrix[row, j] = columns[j][row];
        }

        return new()
        {
            Rows = columns[0].Length,
            Terms = [.. sample.Terms.Select(term => term.Name)],
            Predictors = sample.Predictors,
            PredictorOf = [.. sample.Terms.Select(term => term.Predictor)],
            Floors = [.. sample.Terms.Select(term => term.Sign > 0 ? 0 : double.NegativeInfinity)],
            Caps = [.. sample.Terms.Select(term => term.Sign < 0 ? 0 : double.PositiveInfinity)],
            Matrix = matrix,
            Response = columns[^1],
            Forced = sample.Forced,
            Ridge = ridge,
        };
    }

    /// <summary>Fits the predictors of a solution afresh, to the full accuracy of the data.</summary>
    public Fit FitOf(SubsetModel.Result solution)
    {
        var point = sample.Terms.Index().Where(term => solution.Chosen[term.Item.Predictor])
            .Select(term => (Term: term.Index, Value: solution.Coefficient[term.Item.Name]))
            .Where(entry => entry.Value != 0 || sample.Terms[entry.Term].Sign == 0).ToList();
        while (true)
        {
            var (fitted, used, loss) = LeastSquares(point.ConvertAll(entry => entry.Term));
            var blocked = point.Index().Where(entry => sample.Terms[entry.Item.Term].Sign * fitted[entry.Index] < 0)
                .Select(entry => (Step: entry.Item.Value / (entry.Item.Value - fitted[entry.Index]), entry.Index)).ToList();
            if (blocked is [])
                return InUnits(used.ConvertAll(k => (point[k].Term, fitted[k])), loss);

            // Go towards the free fit until a coefficient would change its sign, and leave that one at 0.
            var (step, first) = blocked.Min();
            point = [.. point.Select((entry, k) => (entry.Term, entry.Value + (step * (fitted[k] - entry.Value)))).Where((_, k) => k != first)];
        }
    }

    /// <summary>The ridge is a further row for each term.</summary>
    private (double[] Fitted, List<int> Used, double Loss) LeastSquares(List<int> terms)
    {
        double[] Stacked(double[] column, int own) =>
            ridge == 0 ? column : [.. column, .. terms.Select(term => term == own ? Math.Sqrt(ridge) : 0)];
        var part = new Orthogonalized([.. terms.Select(j => Stacked(columns[j], j)), Stacked(columns[^1], -1)]);
        var (fitted, loss) = part.FitLast();
        return (fitted, part.Independent.FindAll(k => k < terms.Count), loss);
    }

    private Fit InUnits(List<(int Term, double Value)> scaled, double loss)
    {
        var used = scaled.ConvertAll(entry => (entry.Term, Value: entry.Value / scales[entry.Term]));
        var rss = Math.Max(loss - (ridge * scaled.Sum(entry => entry.Value * entry.Value)), 0);
        var (count, total) = (sample.Response.Length, Math.Pow(Orthogonalized.Length(columns[^1]), 2));
        var parameters = used.Count + (sample.HasIntercept ? 1 : 0);
        return new(
            [.. used.Select(entry => sample.Terms[entry.Term].Predictor).Distinct()],
            [.. used.Select(entry => (sample.Terms[entry.Term].Name, entry.Value))],
            sample.HasIntercept ? means[^1] - used.Sum(entry => entry.Value * means[entry.Term]) : null,
            rss,
            1 - (rss / total),
            rss > 0 ? (count * Math.Log(rss / count)) + (parameters * Math.Log(count)) : double.NaN)
        {
            Loss = loss,
        };
    }
}
