using System.Collections;

namespace OnOffQp.Cli.Tables;

/// <summary>The rows of a table, and how their cells are read.</summary>
internal sealed class TableBody(Sheet sheet, int[] rows, DecimalMark mark, string[] missingCodes)
{
    private readonly double[] missingNumbers =
        [.. missingCodes.Select(code => (NumberFormat.Parse(code, DecimalMark.Point) ?? NumberFormat.Parse(code, mark))?.Value).OfType<double>()];

    public int Count => rows.Length;

    public DecimalMark Mark => mark;

    public Record this[int row] => sheet[rows[row]];

    public bool IsMissing(string cell) => Cells.IsMissing(cell) || missingCodes.Contains(cell, StringComparer.OrdinalIgnoreCase);

    public bool IsMissing(Quantity number) => missingNumbers.Contains(number.Value);
}

/// <summary>One column of a table, as text and as far as it can be read as numbers.</summary>
internal sealed class TableColumn
{
    /// <summary>Whether a column holds dates is judged from about this many rows.</summary>
    private const int SampleRows = 500;

    private readonly TableBody body;
    private readonly BitArray missing;
    private readonly double[]? numbers;
    private readonly int numberCount;
    private bool? isDates;

    public TableColumn(string header, int position, TableBody body, bool hasSuffixes = false)
    {
        (Header, Position, this.body, HasSuffixes, missing) = (header, position, body, hasSuffixes, new(body.Count));
        var (units, firstText) = (new Dictionary<string, (int Count, int FirstNonzero)>(), int.MaxValue);
        for (var row = 0; row < body.Count; row++)
        {
            var quantity = body[row].Number(position, body.Mark) ?? (hasSuffixes ? Magnitudes.Parse(this[row], body.Mark) : null);
            missing[row] = quantity is { } code ? body.IsMissing(code) : body.IsMissing(this[row]);
            PresentCount += missing[row] ? 0 : 1;
            if (missing[row] || quantity is not var (value, unit))
            {
                firstText = missing[row] ? firstText : Math.Min(firstText, row);
                continue;
            }

            numbers ??= [.. Enumerable.Repeat(double.NaN, body.Count)];
            (numbers[row], numberCount) = (unit == "%" ? value / 100 : value, numberCount + 1);
            var (count, first) = units.GetValueOrDefault(unit, (0, int.MaxValue));
            units[unit] = (count + 1, value == 0 ? first : Math.Min(first, row));
        }

        Unit = units.Count == 0 ? "" : units.MaxBy(unit => unit.Value.Count).Key;
        var misfit = units.Where(unit => unit.Key != Unit).Select(unit => unit.Value.FirstNonzero).Append(firstText).Min();
        FirstMisfit = misfit == int.MaxValue ? -1 : misfit;
    }

    /// <summary>The name in the file, which may be blank.</summary>
    public string Header { get; }

    /// <summary>Its cell in each row of names, from the top, the header among them. A blank one continues the cell on its left.</summary>
    public string[] Labels { get; init; } = [];

    public string Name => Header == "" ? $"column {Position + 1}" : Header;

    public int Position { get; }

    public int Count => body.Count;

    /// <summary>The rows that have a value.</summary>
    public IEnumerable<int> Present => Enumerable.Range(0, Count).Where(row => !missing[row]);

    public int PresentCount { get; }

    /// <summary>The unit that most numbers carry.</summary>
    public string Unit { get; }

    /// <summary>1.4M is read as 1,400,000.</summary>
    public bool HasSuffixes { get; }

    public bool IsEmpty => PresentCount == 0;

    public bool HasNumbers => numberCount > 0;

    public bool IsNumeric => !IsEmpty && 2 * numberCount >= PresentCount;

    public bool IsDates => isDates ??= !IsNumeric && !IsEmpty && Sample().ToList() is var cells && 2 * cells.Count(Dates.IsDate) >= cells.Count;

    /// <summary>Whether the numbers go up, or down, by 1 from each row to the next.</summary>
    public bool CountsRows => Count > 2 && Number(1) - Number(0) is (1 or -1) and var step
        && double.IsInteger(Number(0)) && Enumerable.Range(0, Count).All(row => Number(row) == Number(0) + (row * step));

    /// <summary>The first row that is neither missing nor a number in the column's unit, or −1. Zero is zero in any unit.</summary>
    public int FirstMisfit { get; }

    public string this[int row] => body[row][Position];

    public bool IsMissing(int row) => missing[row];

    /// <summary>The number in a row, a percentage being a fraction; NaN if there is none.</summary>
    public double Number(int row) => numbers?[row] ?? double.NaN;

    /// <summary>Cells that have a value, spread over the column.</summary>
    public IEnumerable<string> Sample() => Present.Where((_, index) => index % ((PresentCount / SampleRows) + 1) == 0).Select(row => this[row]);
}
