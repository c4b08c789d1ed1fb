using System.Text;
using OnOffQp.Cli.Common;

namespace OnOffQp.Cli.Tables;

/// <summary>The rows of a file or worksheet that are not blank. Its cells share one buffer, a fifth of what strings would take.</summary>
/// <param name="name">How messages name it.</param>
/// <param name="capacity">About how many bytes its cells have.</param>
internal sealed class Sheet(string name, int capacity)
{
    /// <summary>Starts a cell that a workbook stores as a number, so that no decimal mark applies to it.</summary>
    public const char Stored = '\u0001';

    /// <summary>Each cell ends in a zero byte, and the place of one cell in this many is kept.</summary>
    private const int Stride = 8;

    private readonly List<int> places = [];
    private readonly List<int> firstCells = [0];
    private readonly List<int> lines = [];
    private byte[] bytes = GC.AllocateUninitializedArray<byte>(capacity);
    private int length;

    public string Name => name;

    /// <summary>What was found between the cells of a text file.</summary>
    public string Separator { get; init; } = "";

    /// <summary>Its rows are the columns of the file.</summary>
    public bool IsTransposed { get; private init; }

    public int Count => lines.Count;

    public IEnumerable<Record> Rows => Enumerable.Range(0, Count).Select(row => this[row]);

    public Record this[int row] => new(this, row);

    /// <summary>Adds a row of clean cells, unless it is blank.</summary>
    public void Add(int line, string[] cells)
    {
        if (Array.TrueForAll(cells, cell => cell == ""))
            return;
        var count = firstCells[^1];
        foreach (var cell in cells)
        {
            if (count++ % Stride == 0)
                places.Add(length);
            if (length + Encoding.UTF8.GetByteCount(cell) + 1 is var needed && needed > bytes.Length)
                Array.Resize(ref bytes, needed + (needed / 2));
            length += Encoding.UTF8.GetBytes(cell, bytes.AsSpan(length));
            bytes[length++] = 0;
        }

        firstCells.Add(count);
        lines.Add(line);
    }

    public Sheet Transposed(int[] rows)
    {
        var turned = new Sheet(name, length) { Separator = Separator, IsTransposed = true };
        foreach (var column in Enumerable.Range(0, rows.Max(row => this[row].Extent)))
            turned.Add(column + 1, Array.ConvertAll(rows, row => Encoding.UTF8.GetString(Cell(row, column))));
        return turned;
    }

    public int LineOf(int row) => lines[row];

    public int CellCount(int row) => firstCells[row + 1] - firstCells[row];

    /// <summary>The cells of a row, each with its closing zero.</summary>
    public ReadOnlySpan<byte> Bytes(int row) => bytes.AsSpan(PlaceOf(firstCells[row])..PlaceOf(firstCells[row + 1]));

    public ReadOnlySpan<byte> Cell(int row, int column)
    {
        if (column >= CellCount(row))
            return [];
        var rest = bytes.AsSpan(PlaceOf(firstCells[row] + column));
        return rest[..rest.IndexOf((byte)0)];
    }

    /// <summary>"line 4", or "lines 2-9, 12".</summary>
    public string Places(IEnumerable<int> numbers) => Wording.Numbered(IsTransposed ? "column" : "line", numbers);

    public ModelException Error(int line, string message) => new($"{name}, {Places([line])}: {message}");

    private int PlaceOf(int cell)
    {
        if (cell == firstCells[^1])
            return length;
        var place = places[cell / Stride];
        for (var left = cell % Stride; left > 0; place++)
            left -= bytes[place] == 0 ? 1 : 0;
        return place;
    }
}
