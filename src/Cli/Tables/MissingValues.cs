using OnOffQp.Cli.Common;

namespace OnOffQp.Cli.Tables;

/// <summary>Applies the user's policy on missing values. None is ever filled in.</summary>
internal static class MissingValues
{
    /// <summary>The columns that stay, and which of the given rows are complete in them.</summary>
    public static (List<TableColumn> Columns, int[] Rows) Resolve(
        Table table, List<TableColumn> columns, int[] rows, Func<TableColumn, int, bool> isMissing, MissingPolicy policy, Notes notes)
    {
        var gaps = columns.Select(column => (Column: column, Rows: Array.FindAll(rows, row => isMissing(column, row)))).ToList();
        gaps.RemoveAll(gap => gap.Rows is []);
        if (gaps.Count == 0)
            return (columns, rows);
        var incomplete = gaps.SelectMany(gap => gap.Rows).ToHashSet();
        var (wholeRows, wholeColumns) = (rows.Except(incomplete).ToArray(), columns.Except(gaps.Select(gap => gap.Column)).ToList());
        var names = Wording.List(gaps.Select(gap => gap.Column.Name));

        if (policy == MissingPolicy.DropRows && wholeRows.Length > 0)
        {
            notes.Add($"Left out {Wording.Count(incomplete.Count, "row")} with missing values in {names}: {table.LinesOf(incomplete)}.");
            return (columns, wholeRows);
        }

        if (policy == MissingPolicy.DropColumns && wholeColumns.Count > 0)
        {
            notes.Add($"Left out {Wording.Count(gaps.Count, "column")} with missing values: {names}.");
            return (wholeColumns, rows);
        }

        const int Shown = 12;
        var list = gaps.Take(Shown).Select(gap => $"\n  {gap.Column.Name}: {Wording.Count(gap.Rows.Length, "row")}, {table.LinesOf(gap.Rows)}");
        throw table.Error($"values are missing in {Wording.Count(gaps.Count, "column")}.{string.Concat(list)}"
            + (gaps.Count > Shown ? $"\n  and {gaps.Count - Shown} more" : "")
            + $"\nGive --missing drop-rows to keep {wholeRows.Length} of {rows.Length} rows, --missing drop-columns to keep {wholeColumns.Count} of "
            + $"{columns.Count} columns, or --exclude some columns.");
    }
}
