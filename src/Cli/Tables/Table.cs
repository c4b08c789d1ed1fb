using OnOffQp.Cli.Common;
using static OnOffQp.Formats.FileReport;

namespace OnOffQp.Cli.Tables;

/// <summary>Named columns, and the line of the file that each row came from.</summary>
internal sealed record Table(string Path, int[] Lines, TableColumn[] Columns)
{
    public int RowCount => Lines.Length;

    /// <summary>The item of this name or, failing that, the only one that differs from it just in case, spaces or underscores.</summary>
    public static T? Match<T>(IEnumerable<T> items, Func<T, string> nameOf, string wanted)
        where T : class
    {
        static string Loose(string name) => string.Concat(name.Where(character => character is not (' ' or '_'))).ToUpperInvariant();
        var name = Records.Clean(wanted);
        var similar = items.Where(item => Loose(nameOf(item)) == Loose(name));
        return items.FirstOrDefault(item => nameOf(item) == name) ?? (similar.ToList() is [var only] ? only : null);
    }

    public string LinesOf(IEnumerable<int> rows) => Wording.Lines(rows.Select(row => Lines[row]));

    public ModelException Error(string message) => new($"{Path}: {message}");

    public ModelException Error(TableColumn column, int row, string message) =>
        new($"{Path}, line {Lines[row]}, column {Quote(column.Name)}: {message}");

    public TableColumn Find(string name, string flag) =>
        Match(Columns, column => column.Name, name)
        ?? throw Error($"{flag} names {Quote(name)}, which is not among the columns: {Wording.List(Columns.Select(column => column.Name), 30)}.");

    /// <summary>The columns that a flag names, one at a time or with commas between.</summary>
    public HashSet<TableColumn> FindAll(string[] names, string flag) =>
        names.SelectMany(name => Match(Columns, column => column.Name, name) is null ? name.Split(',') : [name])
            .Select(name => Find(name, flag))
            .ToHashSet();

    /// <summary>The columns that --columns and --exclude leave.</summary>
    public List<TableColumn> Selected(TableOptions options)
    {
        var (only, excluded) = (FindAll(options.Columns, "--columns"), FindAll(options.Excluded, "--exclude"));
        return [.. Columns.Where(column => (only.Count == 0 || only.Contains(column)) && !excluded.Contains(column))];
    }

    /// <summary>The numbers of a column, with NaN where one is missing. Anything else in it is refused.</summary>
    public double[] Numbers(TableColumn column, string otherWay = "")
    {
        if (column.FirstMisfit is not (>= 0 and var row))
            return [.. Enumerable.Range(0, RowCount).Select(column.Number)];
        var cell = column.Texts[row];
        var fault = NumberFormat.IsNumber(cell) ? "is not written like the other numbers (see --decimal)" : "is not a number";
        throw Error(column, row, $"{Quote(cell)} {fault}. Mend it, give --na {Quote(cell)} if it means missing, or --exclude the column{otherWay}.");
    }
}
