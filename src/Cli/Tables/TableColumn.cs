namespace OnOffQp.Cli.Tables;

/// <summary>One column of a table, as text and as far as it can be read as numbers.</summary>
internal sealed class TableColumn
{
    private readonly Quantity?[] quantities;
    private readonly bool[] missing;

    public TableColumn(string header, int position, string[] cells, DecimalMark mark, string[] missingCodes)
    {
        (Header, Position, Texts) = (header, position, cells);
        quantities = Array.ConvertAll(cells, cell => NumberFormat.Parse(cell, mark));
        var codes = missingCodes.Select(code => NumberFormat.Parse(code, DecimalMark.Point) ?? NumberFormat.Parse(code, mark)).ToList();
        bool IsCode(int row) => missingCodes.Contains(cells[row], StringComparer.OrdinalIgnoreCase)
            || (quantities[row] is { } number && codes.Exists(code => code?.Value == number.Value));
        missing = [.. cells.Select((cell, row) => Cells.IsMissing(cell) || IsCode(row))];
        Present = [.. Enumerable.Range(0, cells.Length).Where(row => !missing[row])];
        var units = Present.Select(row => quantities[row]?.Unit).OfType<string>().DefaultIfEmpty("");
        Unit = units.CountBy(unit => unit).MaxBy(count => count.Value).Key;
    }

    /// <summary>The name in the file, which may be blank.</summary>
    public string Header { get; }

    public string Name => Header == "" ? $"column {Position + 1}" : Header;

    public int Position { get; }

    public string[] Texts { get; }

    /// <summary>The rows that have a value.</summary>
    public int[] Present { get; }

    /// <summary>The unit that most numbers carry.</summary>
    public string Unit { get; }

    public bool IsEmpty => Present.Length == 0;

    public bool IsNumeric => Mostly(row => quantities[row] is not null);

    public bool IsDates => !IsNumeric && Mostly(row => Dates.IsDate(Texts[row]));

    /// <summary>Whether the numbers go up, or down, by 1 from each row to the next.</summary>
    public bool CountsRows => Texts.Length > 2 && Number(1) - Number(0) is (1 or -1) and var step
        && double.IsInteger(Number(0)) && Enumerable.Range(0, Texts.Length).All(row => Number(row) == Number(0) + (row * step));

    /// <summary>The first row that is neither missing nor a number in the column's unit, or −1. Zero is zero in any unit.</summary>
    public int FirstMisfit => Present.FirstOrDefault(row => quantities[row] is not { } number || (number.Unit != Unit && number.Value != 0), -1);

    public bool IsMissing(int row) => missing[row];

    /// <summary>The number in a row, a percentage being a fraction; NaN if there is none.</summary>
    public double Number(int row) => !missing[row] && quantities[row] is var (value, unit) ? (unit == "%" ? value / 100 : value) : double.NaN;

    private bool Mostly(Func<int, bool> holds) => !IsEmpty && 2 * Present.Count(holds) >= Present.Length;
}
