using OnOffQp.Cli.Common;
using OnOffQp.Cli.Tables;
using static OnOffQp.Formats.FileReport;

namespace OnOffQp.Cli.Subset;

/// <summary>What the user says about a regression table.</summary>
internal sealed record SampleOptions(TableOptions Table, string Response, string[] Forced, string[] Categorical, bool HasIntercept)
{
    /// <summary>The columns whose coefficients cannot be negative; "all" for every one that holds numbers.</summary>
    public string[] Positive { get; init; } = [];

    public string[] Negative { get; init; } = [];

    public bool HasRidge { get; init; }
}

/// <summary>A column of the design matrix: a numeric predictor, or one dummy of a text predictor.</summary>
internal sealed record Term(string Name, string Predictor, double[] Values)
{
    /// <summary>1 if the coefficient is at least 0, and −1 if at most.</summary>
    public int Sign { get; init; }
}

/// <summary>The complete rows of a regression table, as numbers.</summary>
internal sealed record Sample(string ResponseName, double[] Response, Term[] Terms, string[] Forced, bool HasIntercept)
{
    public const int MostTerms = 2_000;
    public const int MostTermsWithRidge = 30_000;
    private const long MostValues = 100_000_000;

    public string[] Predictors { get; } = [.. Terms.Select(term => term.Predictor).Distinct()];

    public static Sample Read(string path, SampleOptions options, Notes notes)
    {
        var table = new TableReader(new(MostTermsWithRidge + 1, IsDated: false), options.Table, notes).Read(path);
        table.RefuseRepeats(table.Columns.Select(column => column.Name));
        var response = table.Find(options.Response, "--response");
        if (!response.IsNumeric)
            throw table.Error($"the response {Quote(response.Name)} must hold numbers. If it does, give --decimal or --na.");
        var roles = new PredictorColumns(table, response, options, notes);
        table.RequireNumbers(response);
        if (Enumerable.Range(0, table.RowCount).Where(response.IsMissing).ToList() is [_, ..] unanswered)
            notes.Add($"Left out {Wording.Count(unanswered.Count, "row")} with no {response.Name}: {table.Places(unanswered)}.");

        int[] answered = [.. response.Present];
        var (columns, rows) = new MissingValues(table, table.Places, options.Table.Missing, notes)
            .Resolve(roles.Choose(), answered, column => roles.GapOf(column, answered));
        if (rows.Length < 2)
            throw table.Error($"a fit needs at least 2 complete rows, and the table has {rows.Length}.");
        var most = options.HasRidge ? (int)Math.Min(MostTermsWithRidge, MostValues / rows.Length) : MostTerms;
        var terms = columns.SelectMany(column => TermsOf(column, roles, rows, options.HasIntercept, notes)
            .Select(term => term with { Sign = roles.SignOf(column) })).Take(most + 1).ToArray();
        if (terms is [])
            throw table.Error("no column is left to predict with.");
        if (terms.Length > most)
            throw table.Error($"over {most} predictors and dummies; give --columns{(options.HasRidge ? "" : ", or --ridge, which allows more")}.");
        if (terms.CountBy(term => term.Name).FirstOrDefault(count => count.Value > 1) is { Key: { } repeated })
            throw table.Error($"{Quote(repeated)} names both a column and a dummy. Rename the column, or --exclude it.");

        string[] forced = [.. roles.Forced.Select(column => column.Name)];
        var sample = new Sample(response.Name, roles.Numbers(response, rows), terms, forced, options.HasIntercept);
        return sample.Forced.Except(sample.Predictors).FirstOrDefault() is { } lost
            ? throw table.Error($"--force names {Quote(lost)}, which is the response or was left out.")
            : sample;
    }

    public Sample Only(int[] rows) => this with
    {
        Response = Array.ConvertAll(rows, row => Response[row]),
        Terms = Array.ConvertAll(Terms, term => term with { Values = Array.ConvertAll(rows, row => term.Values[row]) }),
    };

    private static IEnumerable<Term> TermsOf(TableColumn column, PredictorColumns roles, int[] rows, bool hasIntercept, Notes notes)
    {
        IEnumerable<Term> terms;
        if (roles.IsCategorical(column))
        {
            // The first level is what the intercept stands for.
            var levels = rows.Select(row => column[row]).Distinct().Order(StringComparer.Ordinal).ToList();
            if (levels.GroupBy(level => level.ToUpperInvariant()).FirstOrDefault(same => same.Count() > 1) is { } spellings)
                notes.Add($"In {column.Name}, {string.Join(" and ", spellings.Select(level => Quote(level)))} count as different values.");
            terms = levels.Skip(hasIntercept || levels.Count == 1 ? 1 : 0).Select(level =>
                new Term($"{column.Name}={level}", column.Name, [.. rows.Select(row => column[row] == level ? 1.0 : 0)]));
        }
        else
        {
            var values = roles.Numbers(column, rows);
            terms = values.AsSpan().ContainsAnyExcept(hasIntercept ? values[0] : 0) ? [new(column.Name, column.Name, values)] : [];
        }

        if (!terms.Any())
            notes.Add($"Left out {Quote(column.Name)}, which has the same value in every row.");
        return terms;
    }
}
