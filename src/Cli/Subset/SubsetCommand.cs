using System.CommandLine;
using OnOffQp.Cli.Common;
using OnOffQp.Cli.Output;
using OnOffQp.Cli.Running;
using OnOffQp.Cli.Tables;

namespace OnOffQp.Cli.Subset;

/// <summary><c>onoffqp subset</c>.</summary>
internal sealed class SubsetCommand(Command command) : IToolCommand
{
    private readonly Option<string?> response = command.Text("--response", "COLUMN", "The column to predict");
    private readonly Option<int?> size = command.Whole("--size", "K", "Use at most this many columns, forced ones included", 0);
    private readonly Option<bool> allSizes = command.Switch("--all-sizes", "Find the best of every size up to K");
    private readonly Option<int?> folds = command.Whole("--folds", "N", "Choose the size, up to K, by cross-validation with this many folds", 2);
    private readonly Option<int?> seed = command.Whole("--seed", "N", "Deals the rows into folds [default: 1]", 0);
    private readonly Option<double?> ridge = command.Number("--ridge", "L", "Penalise the squared coefficients of the standardised columns", 0, 1e6);
    private readonly Option<string[]> positive = command.Texts("--positive", "A,B|all", "These coefficients are at least 0");
    private readonly Option<string[]> negative = command.Texts("--negative", "A,B|all", "These coefficients are at most 0");
    private readonly Option<string[]> forced = command.Texts("--force", "A,B", "Always use these columns");
    private readonly Option<string[]> categorical = command.Texts("--categorical", "A,B", "Make dummies of these columns, whatever they hold");
    private readonly Option<bool> noIntercept = command.Switch("--no-intercept", "Fit through the origin");
    private readonly TableFlags table = new(command);

    public (double Value, string? Reason) DefaultGap => (1e-7, "as the two best subsets often differ by less than 1e-4");

    public Report Run(string path, ParseResult parsed, Session session)
    {
        if (parsed.GetValue(response) is not { } name || parsed.GetValue(size) is not { } most)
            throw new ModelException("subset needs --response COLUMN and --size K.");
        parsed.Needs(seed, folds);
        var penalty = parsed.GetValue(ridge) ?? 0;
        var sample = Sample.Read(path, Options(parsed, name), session.Notes);
        if (sample.Forced.Length > most)
            throw new ModelException($"--force names {Wording.Count(sample.Forced.Length, "column")}, which count towards --size {most}.");
        if (parsed.GetValue(folds) > sample.Response.Length)
            throw new ModelException($"--folds is {parsed.GetValue(folds)}, but there are only {sample.Response.Length} rows.");

        session.InputIsRead();
        var (regression, reports) = (new Regression(sample, penalty), new SubsetReports(sample, penalty, session));
        NoteOddities(sample, penalty > 0 ? null : regression, most, session.Notes);
        most = Math.Min(most, sample.Predictors.Length);
        if (!parsed.Has(allSizes) && !parsed.Has(folds))
            return reports.Of(Selection.OfSizes(regression, [most], session)[0]);
        var least = Math.Min(Math.Max(sample.Forced.Length, 1), most);
        int[] sizes = [.. Enumerable.Range(least, most - least + 1)];
        var selections = Selection.OfSizes(regression, sizes, session, solvesAfter: (parsed.GetValue(folds) ?? 0) * sizes.Length);
        return reports.Of(
            selections,
            parsed.GetValue(folds) is { } count ? CrossValidation.Run(sample, penalty, sizes, (count, parsed.GetValue(seed) ?? 1), session) : null);
    }

    private SampleOptions Options(ParseResult parsed, string name) =>
        new(table.Read(parsed), name, parsed.GetValue(forced) ?? [], parsed.GetValue(categorical) ?? [], !parsed.GetValue(noIntercept))
        {
            Positive = parsed.GetValue(positive) ?? [],
            Negative = parsed.GetValue(negative) ?? [],
            HasRidge = parsed.GetValue(ridge) > 0,
        };

    private static void NoteOddities(Sample sample, Regression? unpenalised, int size, Notes notes)
    {
        var room = sample.Response.Length - (sample.HasIntercept ? 1 : 0);
        if (size > sample.Predictors.Length)
            notes.Add($"--size is {size}, but there are only {Wording.Count(sample.Predictors.Length, "predictor")}.");
        if (unpenalised is not null && Math.Min(size, sample.Terms.Length) >= room)
            notes.Add($"With {sample.Response.Length} rows, almost any {room} predictors fit exactly, so the choice says little.");
        if (sample.Terms.Length <= room && unpenalised?.DependentTerms is [_, ..] dependent)
            notes.Add($"These are combinations of earlier columns, so other subsets may fit as well as the one shown: {Wording.List(dependent)}.");
    }
}
