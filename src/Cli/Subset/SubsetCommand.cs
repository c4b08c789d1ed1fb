using System.CommandLine;
using OnOffQp.Cli.Common;
using OnOffQp.Cli.Output;
using OnOffQp.Cli.Running;
using OnOffQp.Cli.Tables;

namespace OnOffQp.Cli.Subset;

/// <summary>The solve for one size, and the fit of its predictors if it found any.</summary>
internal sealed record Selection(int Size, Summary Summary, Fit? Fit);

/// <summary><c>onoffqp subset</c>.</summary>
internal sealed class SubsetCommand(Command command) : IToolCommand
{
    private readonly Option<string?> response = command.Text("--response", "COLUMN", "The column to predict");
    private readonly Option<int?> size = command.Whole("--size", "K", "Use at most this many columns, forced ones included", 0);
    private readonly Option<bool> allSizes = command.Switch("--all-sizes", "Find the best of every size up to K");
    private readonly Option<string[]> forced = command.Texts("--force", "A,B", "Always use these columns");
    private readonly Option<string[]> categorical = command.Texts("--categorical", "A,B", "Make dummies of these columns, whatever they hold");
    private readonly Option<bool> noIntercept = command.Switch("--no-intercept", "Fit through the origin");
    private readonly TableFlags table = new(command);

    public (double Value, string? Reason) DefaultGap => (1e-7, "as the two best subsets often differ by less than 1e-4");

    public Report Run(string path, ParseResult parsed, Session session)
    {
        if (parsed.GetValue(response) is not { } name || parsed.GetValue(size) is not { } most)
            throw new ModelException("subset needs --response COLUMN and --size K.");
        var options = new SampleOptions(
            table.Read(parsed), name, parsed.GetValue(forced) ?? [], parsed.GetValue(categorical) ?? [], HasIntercept: !parsed.GetValue(noIntercept));
        var sample = Sample.Read(path, options, session.Notes);
        if (sample.Forced.Length > most)
            throw new ModelException($"--force names {Wording.Count(sample.Forced.Length, "column")}, which count towards --size {most}.");

        session.InputIsRead();
        var regression = new Regression(sample);
        NoteOddities(sample, regression, most, session.Notes);
        most = Math.Min(most, sample.Predictors.Length);
        var least = parsed.GetValue(allSizes) ? Math.Min(Math.Max(sample.Forced.Length, 1), most) : most;
        var selections = Select(regression, least, most, session);
        return parsed.GetValue(allSizes) ? SubsetReports.OfSizes(sample, selections, session) : SubsetReports.Of(sample, selections[0]);
    }

    private static List<Selection> Select(Regression regression, int least, int most, Session session)
    {
        var (model, selections) = (regression.Model(), new List<Selection>());
        SubsetModel.Result? start = null;
        for (var size = least; size <= most && (size == least || !session.Cancellation.IsCancellationRequested); size++)
        {
            var sized = model with { MostPredictors = size };
            var label = least < most ? $"size {size}" : "";
            var result = session.Solve(options => sized.Solve(options, start, session.Cancellation), label, most - size + 1);
            var fit = result.HasSolution ? regression.FitOf(model.Predictors.Where(name => result.Chosen[name])) : null;
            var summary = session.Summarize(result);
            start = result.HasSolution ? result : start;
            if (fit is not null)
                summary = summary with { Objective = fit.Rss, Bound = summary.Bound > fit.Rss ? fit.Rss : summary.Bound, Values = fit.Coefficients };
            selections.Add(new(size, summary, fit));
        }

        return selections;
    }

    private static void NoteOddities(Sample sample, Regression regression, int size, Notes notes)
    {
        var room = sample.Response.Length - (sample.HasIntercept ? 1 : 0);
        if (size > sample.Predictors.Length)
            notes.Add($"--size is {size}, but there are only {Wording.Count(sample.Predictors.Length, "predictor")}.");
        if (Math.Min(size, sample.Terms.Length) >= room)
            notes.Add($"With {sample.Response.Length} rows, almost any {room} predictors fit exactly, so the choice says little.");
        if (sample.Terms.Length <= room && regression.DependentTerms.ToList() is [_, ..] dependent)
            notes.Add($"These are combinations of earlier columns, so other subsets may fit as well as the one shown: {Wording.List(dependent)}.");
    }
}
