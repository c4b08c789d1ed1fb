using OnOffQp.Cli.Common;
using OnOffQp.Cli.Tables;
using static OnOffQp.Formats.FileReport;

namespace OnOffQp.Cli.Subset;

/// <summary>Decides which columns of a table can predict, and whether as numbers or as categories.</summary>
internal sealed class PredictorColumns(Table table, TableColumn response, SampleOptions options, Notes notes)
{
    private const int MostLevels = 50;

    /// <summary>Squares of larger numbers would leave no room for the sums of a fit.</summary>
    private const double Largest = 1e100;

    private readonly HashSet<TableColumn> categorical = table.FindAll(options.Categorical, "--categorical");
    private readonly HashSet<TableColumn>? positive = Signed(table, options.Positive, "--positive");
    private readonly HashSet<TableColumn>? negative = Signed(table, options.Negative, "--negative");

    public HashSet<TableColumn> Forced { get; } = table.FindAll(options.Forced, "--force");

    public bool IsCategorical(TableColumn column) => categorical.Contains(column) || !(column.IsNumeric || column.IsEmpty);

    /// <summary>A column that is named goes before "all".</summary>
    public int SignOf(TableColumn column) => (positive?.Contains(column), negative?.Contains(column)) switch
    {
        (true, true) or (null, null) => throw table.Error($"both --positive and --negative name {Quote(column.Name)}."),
        (true, _) => 1,
        (_, true) => -1,
        _ when IsCategorical(column) => 0,
        _ => positive is null ? 1 : negative is null ? -1 : 0,
    };

    public Gap GapOf(TableColumn column, int[] rows)
    {
        var missing = Array.FindAll(rows, row => IsMissing(column, row));
        var word = IsCategorical(column) && !categorical.Contains(column)
            ? missing.Select(row => column[row]).FirstOrDefault(cell => cell != "")
            : null;
        return new(column.Name, missing, word is null ? "" : $". If {Quote(word)} is one of its values, give --categorical {column.Name}");
    }

    public List<TableColumn> Choose()
    {
        var (only, excluded) = (table.FindAll(options.Table.Columns, "--columns"), table.FindAll(options.Table.Excluded, "--exclude"));
        var selected = table.Columns.Where(column => only.Count == 0 || only.Contains(column)).Union(Forced).Except(excluded);
        var columns = new List<TableColumn>();
        foreach (var column in selected.Where(column => column != response))
        {
            var isAskedFor = options.Table.Columns is not [] || Forced.Contains(column);
            if (categorical.Contains(column) || WhyNot(column, isAskedFor) is not { } reason)
                columns.Add(column);
            else
                notes.Add($"Left out {Quote(column.Name)}, which {reason}.");
        }

        return columns;
    }

    public double[] Numbers(TableColumn column, int[] rows)
    {
        table.RequireNumbers(column, column == response ? "" : "; --categorical takes it as text");
        foreach (var huge in column.Present.Where(row => Math.Abs(column.Number(row)) > Largest))
            throw table.Error(column, huge, $"{Quote(column[huge])} is too large; the limit is {Largest:0e0}.");
        var known = column.Present.Select(column.Number);
        if (options.Table.MissingCodes is [] && known.Append(0).Min() is var code && Cells.MissingCodes.Contains(code)
            && known.Where(value => value != code).DefaultIfEmpty(code).Min() > code / 2)
        {
            throw table.Error(column, column.Present.First(row => column.Number(row) == code),
                $"{code} lies far below the other values, and often means missing. Give --na {code} if it does, or --na NA if it does not.");
        }

        if (column.Unit == "%")
            notes.Add($"The percentages in {Quote(column.Name)} are read as fractions: 5% is 0.05.");
        if (column.HasSuffixes)
            notes.Add($"In {Quote(column.Name)}, the suffixes K, M, B and T are read as thousands, millions and so on (see --categorical).");
        return Array.ConvertAll(rows, column.Number);
    }

    /// <summary>Null for all that hold numbers.</summary>
    private static HashSet<TableColumn>? Signed(Table table, string[] names, string flag) =>
        names is ["all"] && table.Names().Find("all") is null ? null : table.FindAll(names, flag);

    /// <summary>In a column that the user calls categorical, "NA" may well be North America.</summary>
    private bool IsMissing(TableColumn column, int row) => categorical.Contains(column)
        ? column[row] == "" || options.Table.MissingCodes.Contains(column[row], StringComparer.OrdinalIgnoreCase)
        : column.IsMissing(row);

    private string? WhyNot(TableColumn column, bool isAskedFor)
    {
        if (column.IsEmpty)
            return "has no values";
        if (column.IsNumeric)
            return isAskedFor ? null : WhyNotNumbers(column);
        if (column.IsDates)
            return "holds dates; to use them, give --categorical or turn them into numbers";

        var levels = column.Present.Select(row => column[row]).Distinct().ToList();
        var tooMany = levels.Count > MostLevels || (levels.Count > 2 && 3 * levels.Count > 2 * column.PresentCount);
        // Such as <5 and ~20, or numbers with the other decimal mark.
        if (tooMany && 2 * levels.Count(level => level.TrimStart('-', '+', '<', '>', '~') is [>= '0' and <= '9', ..]) > levels.Count)
            Numbers(column, []);
        return tooMany ? $"has {levels.Count} different texts in {column.PresentCount} rows; --categorical makes dummies of them" : null;
    }

    private string? WhyNotNumbers(TableColumn column)
    {
        var numbers = column.Present.Select(column.Number);
        if (Cells.IdName().IsMatch(column.Header) && numbers.All(double.IsInteger)
            && (column.Header.Length > 1 || numbers.Distinct().Count() == column.PresentCount))
        {
            return "looks like an identifier; to use it, give --columns, --force or --categorical";
        }

        if (column.CountsRows && column.Count > 7)
            notes.Add($"{Quote(column.Name)} counts the rows. It is used as a predictor; --exclude leaves it out.");
        return null;
    }
}
