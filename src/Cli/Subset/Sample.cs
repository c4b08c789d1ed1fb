using OnOffQp.Cli.Common;
using OnOffQp.Cli.Tables;
using static OnOffQp.Formats.FileReport;

namespace OnOffQp.Cli.Subset;

/// <summary>What the user says about a regression table.</summary>
internal sealed record SampleOptions(TableOptions Table, string Response, string[] Forced, string[] Categorical, bool HasIntercept);

/// <summary>A column of the design matrix: a numeric predictor, or one dummy of a text predictor.</summary>
internal sealed record Term(string Name, string Predictor, double[] Values);

/// <summary>The complete rows of a regression table, as numbers.</summary>
internal sealed record Sample(string ResponseName, double[] Response, Term[] Terms, string[] Forced, bool HasIntercept)
{
    public const int MostTerms = 2_000;

    public string[] Predictors { get; } = [.. Terms.Select(term => term.Predictor).Distinct()];

    public static Sample Read(string path, SampleOptions options, Notes notes)
    {
        var table = new TableReader(path, options.Table, notes).Read();
        var response = table.Find(options.Response, "--response");
        if (!response.IsNumeric)
            throw table.Error($"the response {Quote(response.Name)} must hold numbers. If it does, give --decimal or --na.");
        var roles = new PredictorColumns(table, response, options, notes);
        var targets = roles.Numbers(response);
        if (Enumerable.Range(0, table.RowCount).Except(response.Present).ToList() is [_, ..] unanswered)
            notes.Add($"Left out {Wording.Count(unanswered.Count, "row")} with no {response.Name}: {table.LinesOf(unanswered)}.");

        var (columns, rows) = MissingValues.Resolve(table, roles.Choose(), response.Present, roles.IsMissing, options.Table.Missing, notes);
        if (rows.Length < 2)
            throw table.Error($"a fit needs at least 2 complete rows, and the table has {rows.Length}.");
        var terms = columns.SelectMany(column => TermsOf(column, roles, rows, options.HasIntercept, notes)).Take(MostTerms + 1).ToArray();
        if (terms.Length is 0 or > MostTerms)
            throw table.Error(terms is [] ? "no column is left to predict with." : $"over {MostTerms} predictors and dummies; give --columns.");
        if (terms.CountBy(term => term.Name).FirstOrDefault(count => count.Value > 1) is { Key: { } repeated })
            throw table.Error($"{Quote(repeated)} names both a column and a dummy. Rename the column, or --exclude it.");

        string[] forced = [.. roles.Forced.Select(column => column.Name)];
        var sample = new Sample(response.Name, [.. rows.Select(row => targets[row])], terms, forced, options.HasIntercept);
        return sample.Forced.Except(sample.Predictors).FirstOrDefault() is { } lost
            ? throw table.Error($"--force names {Quote(lost)}, which is the response or was left out.")
            : sample;
    }

    private static Term[] TermsOf(TableColumn column, PredictorColumns roles, int[] rows, bool hasIntercept, Notes notes)
    {
        Term[] terms;
        if (roles.IsCategorical(column))
        {
            // The first level is what the intercept stands for.
            var levels = rows.Select(row => column.Texts[row]).Distinct().Order(StringComparer.Ordinal).ToList();
            if (levels.GroupBy(level => level.ToUpperInvariant()).FirstOrDefault(same => same.Count() > 1) is { } spellings)
                notes.Add($"In {column.Name}, {string.Join(" and ", spellings.Select(level => Quote(level)))} count as different values.");
            terms = [.. levels.Skip(hasIntercept || levels.Count == 1 ? 1 : 0).Take(MostTerms + 1).Select(level =>
                new Term($"{column.Name}={level}", column.Name, [.. rows.Select(row => column.Texts[row] == level ? 1.0 : 0)]))];
        }
        else
        {
            var numbers = roles.Numbers(column);
            var values = Array.ConvertAll(rows, row => numbers[row]);
            terms = values.AsSpan().ContainsAnyExcept(hasIntercept ? values[0] : 0) ? [new(column.Name, column.Name, values)] : [];
        }

        if (terms is [])
            notes.Add($"Left out {Quote(column.Name)}, which has the same value in every row.");
        return terms;
    }
}
