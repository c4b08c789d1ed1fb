using static OnOffQp.Formats.FileReport;

namespace OnOffQp.Cli.Tables;

/// <summary>Named columns over some rows of a sheet. Names may repeat.</summary>
internal sealed record Table(Sheet Sheet, int[] SheetRows, TableColumn[] Columns)
{
    public int RowCount => SheetRows.Length;

    public string Places(params IEnumerable<int> rows) => Sheet.Places(rows.Select(row => Sheet.LineOf(SheetRows[row])));

    public ModelException Error(string message) => new($"{Sheet.Name}: {message}");

    public ModelException Error(TableColumn column, int row, string message) =>
        new($"{Sheet.Name}, {Places(row)}, {(Sheet.IsTransposed ? "row" : "column")} {Quote(column.Name)}: {message}");

    public TableColumn Find(string given, string flag)
    {
        var name = Names().Require(given, $"{Sheet.Name}: {flag}", "columns");
        return Columns.First(column => column.Name == name);
    }

    public HashSet<TableColumn> FindAll(string[] given, string flag)
    {
        var names = Names().RequireAll(given, $"{Sheet.Name}: {flag}", "columns");
        return [.. Columns.Where(column => names.Contains(column.Name))];
    }

    public NameIndex Names() => new(Columns.Select(column => column.Name));

    public void RefuseRepeats(IEnumerable<string> names)
    {
        if (names.CountBy(name => name).FirstOrDefault(count => count.Value > 1) is { Key: { } repeated })
            throw Error($"two columns are named {Quote(repeated)}. Rename one, or give --header-line.");
    }

    /// <summary>Refuses a cell that is neither missing nor a number like the others in its column.</summary>
    public void RequireNumbers(TableColumn column, string otherWay = "")
    {
        if (column.FirstMisfit is not (>= 0 and var row))
            return;
        var cell = column[row];
        var fault = NumberFormat.IsNumber(cell) ? "is not written like the other numbers (see --decimal)" : "is not a number";
        throw Error(column, row, $"{Quote(cell)} {fault}. Mend it, give --na {Quote(cell)} if it means missing, or --exclude the column{otherWay}.");
    }
}
