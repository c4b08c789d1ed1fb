using OnOffQp.Cli.Output;
using OnOffQp.Cli.Running;

namespace OnOffQp.Cli.Subset;

/// <summary>The solve for one size, and the fit of its predictors if it found any.</summary>
internal sealed record Selection(int Size, Summary Summary, Fit? Fit)
{
    /// <summary>Solves each size in turn, from the best subset of the size before.</summary>
    /// <param name="regression">The data.</param>
    /// <param name="sizes">Rising.</param>
    /// <param name="session">The run.</param>
    /// <param name="label">Which of several series this is.</param>
    /// <param name="solvesAfter">How many solves after these share the time.</param>
    public static List<Selection> OfSizes(Regression regression, int[] sizes, Session session, string label = "", int solvesAfter = 0)
    {
        var (model, selections) = (regression.Model(), new List<Selection>());
        SubsetModel.Result? start = null;
        foreach (var size in sizes.TakeWhile(size => size == sizes[0] || !session.Cancellation.IsCancellationRequested))
        {
            var sized = model with { MostPredictors = size };
            var result = session.Solve(
                options => sized.Solve(options, start, session.Cancellation),
                sizes is [_] ? label : $"{label} size {size}".TrimStart(),
                sizes.Length - selections.Count + solvesAfter);
            var fit = result.HasSolution ? regression.FitOf(result) : null;
            var summary = session.Summarize(result);
            start = result.HasSolution ? result : start;
            var bound = summary.Bound > fit?.Loss ? fit.Loss : summary.Bound;
            if (fit is not null)
                summary = summary with { Objective = fit.Loss, Bound = bound, Values = fit.Coefficients };
            selections.Add(new(size, summary, fit));
        }

        return selections;
    }
}
