using OnOffQp.Cli.Common;
using OnOffQp.Cli.Output;
using OnOffQp.Cli.Running;

namespace OnOffQp.Cli.Subset;

/// <summary>The mean squared error of one size on rows that were held out, and its standard error over the folds. NaN if a fold has no fit.</summary>
internal readonly record struct HeldOutError(double Mean, double Spread);

/// <summary>Chooses the predictors anew without each fold of the rows, and tests them on that fold.</summary>
/// <param name="Folds">How many.</param>
/// <param name="Errors">By size.</param>
/// <param name="Solves">Every solve that was made.</param>
internal sealed record CrossValidation(int Folds, Dictionary<int, HeldOutError> Errors, List<Summary> Solves)
{
    /// <summary>The size of least error, if any has one.</summary>
    public int? BestSize => Errors.Where(size => !double.IsNaN(size.Value.Mean)).OrderBy(size => size.Value.Mean).Select(size => (int?)size.Key)
        .FirstOrDefault();

    public static CrossValidation Run(Sample sample, double ridge, int[] sizes, (int Folds, int Seed) plan, Session session)
    {
        int[] order = [.. Enumerable.Range(0, sample.Response.Length)];
        new Random(plan.Seed).Shuffle(order);
        var (folds, solves) = (new List<(int Rows, double[] Errors)>(), new List<Summary>());
        for (var fold = 0; fold < plan.Folds && !session.Cancellation.IsCancellationRequested; fold++)
        {
            var parts = order.Index().ToLookup(entry => entry.Index % plan.Folds == fold, entry => entry.Item);
            var (training, test) = (new Regression(sample.Only([.. parts[false]]), ridge), sample.Only([.. parts[true]]));
            var selections = Selection.OfSizes(training, sizes, session, $"fold {fold + 1}", (plan.Folds - fold - 1) * sizes.Length);
            solves.AddRange(selections.Select(selection => selection.Summary));
            var errors = sizes.Select((_, k) => selections.ElementAtOrDefault(k)?.Fit is { } fit ? Error(fit, test) : double.NaN);
            folds.Add((test.Response.Length, [.. errors]));
        }

        HeldOutError Of(int k) => folds.Count < plan.Folds ? new(double.NaN, double.NaN) : new(
            folds.Sum(fold => fold.Rows * fold.Errors[k]) / order.Length,
            Statistics.Deviation(folds.ConvertAll(fold => fold.Errors[k])) / Math.Sqrt(folds.Count));
        return new(plan.Folds, sizes.Index().ToDictionary(size => size.Item, size => Of(size.Index)), solves);
    }

    private static double Error(Fit fit, Sample test)
    {
        var terms = fit.Coefficients.Join(test.Terms, entry => entry.Term, term => term.Name, (entry, term) => (entry.Value, term.Values)).ToList();
        return test.Response.Select((actual, row) => actual - (fit.Intercept ?? 0) - terms.Sum(term => term.Value * term.Values[row]))
            .Average(residual => residual * residual);
    }
}
