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

    public HashSet<TableColumn> Forced { get; } = table.FindAll(options.Forced, "--force");

    public bool IsCategorical(TableColumn column) => categorical.Contains(column) || !(column.IsNumeric || column.IsEmpty);

    /// <summary>In a column that the user calls categorical, "NA" may well be North America.</summary>
    public bool IsMissing(TableColumn column, int row) => categorical.Contains(column)
        ? column.Texts[row] == "" || options.Table.MissingCodes.Contains(column.Texts[row], StringComparer.OrdinalIgnoreCase)
        : column.IsMissing(row);

    public List<TableColumn> Choose()
    {
        var selected = table.Selected(options.Table).Union(Forced.Except(table.FindAll(options.Table.Excluded, "--exclude")));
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

    public double[] Numbers(TableColumn column)
    {
        var numbers = table.Numbers(column, column == response ? "" : "; --categorical takes it as text");
        if (Array.FindIndex(numbers, value => Math.Abs(value) > Largest) is >= 0 and var huge)
            throw table.Error(column, huge, $"{Quote(column.Texts[huge])} is too large; the limit is {Largest:0e0}.");
        var lowest = column.Present.Select(row => numbers[row]).Distinct().Order().Take(2).ToList();
        if (options.Table.MissingCodes is [] && lowest is [var code, var next] && Cells.MissingCodes.Contains(code) && next > code / 2)
        {
            throw table.Error(column, Array.IndexOf(numbers, code),
                $"{code} lies far below the other values, and often means missing. Give --na {code} if it does, or --na NA if it does not.");
        }

        if (column.Unit == "%")
            notes.Add($"The percentages in {Quote(column.Name)} are read as fractions: 5% is 0.05.");
        return numbers;
    }

    private string? WhyNot(TableColumn column, bool isAskedFor)
    {
        if (column.IsEmpty)
            return "has no values";
        if (column.IsNumeric)
            return isAskedFor ? null : WhyNotNumbers(column);
        if (column.IsDates)
            return "holds dates; to use them, give --categorical or turn them into numbers";

        var levels = column.Present.Select(row => column.Texts[row]).Distinct().ToList();
        var tooMany = levels.Count > MostLevels || (levels.Count > 2 && 3 * levels.Count > 2 * column.Present.Length);
        // Such as 1.2M and 350K, or numbers with the other decimal mark.
        if (tooMany && 2 * levels.Count(level => level.TrimStart('-', '+', '<', '>', '~') is [>= '0' and <= '9', ..]) > levels.Count)
            Numbers(column);
        return tooMany ? $"has {levels.Count} different texts in {column.Present.Length} rows; --categorical makes dummies of them" : null;
    }

    private string? WhyNotNumbers(TableColumn column)
    {
        var numbers = column.Present.Select(column.Number).ToList();
        var identifies = numbers.TrueForAll(double.IsInteger) && numbers.Distinct().Count() == numbers.Count;
        if (Cells.IdName().IsMatch(column.Header) && (identifies || (column.Header.Length > 1 && numbers.TrueForAll(double.IsInteger))))
            return "looks like an identifier; to use it, give --columns, --force or --categorical";
        if (column.CountsRows && column.Texts.Length > 7)
            notes.Add($"{Quote(column.Name)} counts the rows. It is used as a predictor; --exclude leaves it out.");
        return null;
    }
}
