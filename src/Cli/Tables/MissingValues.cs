using OnOffQp.Cli.Common;

namespace OnOffQp.Cli.Tables;

/// <summary>A column or asset, and the rows in which it has no value.</summary>
internal sealed record Gap(string Name, int[] Rows, string Hint = "");

/// <summary>Applies the user's policy on missing values. None is ever filled in.</summary>
/// <param name="table">The table.</param>
/// <param name="places">Says where some rows are.</param>
/// <param name="policy">The policy.</param>
/// <param name="notes">Told what is left out.</param>
internal sealed class MissingValues(Table table, Func<IEnumerable<int>, string> places, MissingPolicy policy, Notes notes)
{
    private const int Shown = 12;

    /// <summary>The columns that stay, and which of the given rows are complete in them.</summary>
    public (List<T> Columns, int[] Rows) Resolve<T>(List<T> columns, int[] rows, Func<T, Gap> gapOf)
    {
        var all = columns.ConvertAll(column => gapOf(column));
        var gaps = all.FindAll(gap => gap.Rows is not []);
        if (gaps.Count == 0)
            return (columns, rows);
        var incomplete = gaps.SelectMany(gap => gap.Rows).ToHashSet();
        var (wholeRows, wholeColumns) = (rows.Except(incomplete).ToArray(), columns.Where((_, index) => all[index].Rows is []).ToList());
        var names = Wording.List(gaps.Select(gap => gap.Name));

        if (policy == MissingPolicy.DropRows && wholeRows.Length > 0)
        {
            notes.Add($"Left out {Wording.Count(incomplete.Count, "row")} with missing values in {names}: {places(incomplete)}.");
            return (columns, wholeRows);
        }

        if (policy == MissingPolicy.DropColumns && wholeColumns.Count > 0)
        {
            notes.Add($"Left out {Wording.Count(gaps.Count, "column")} with missing values: {names}.");
            return (wholeColumns, rows);
        }

        var list = gaps.Take(Shown).Select(gap => $"\n  {gap.Name}: {Wording.Count(gap.Rows.Length, "row")}, {places(gap.Rows)}{gap.Hint}");
        throw table.Error($"values are missing in {Wording.Count(gaps.Count, "column")}.{string.Concat(list)}"
            + (gaps.Count > Shown ? $"\n  and {gaps.Count - Shown} more" : "")
            + $"\nGive --missing drop-rows to keep {wholeRows.Length} of {rows.Length} rows, --missing drop-columns to keep {wholeColumns.Count} of "
            + $"{columns.Count} columns, or --exclude some columns.");
    }
}
