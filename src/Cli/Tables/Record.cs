using System.Text;

namespace OnOffQp.Cli.Tables;

/// <summary>One row of a sheet. A cell past its end is blank.</summary>
internal readonly record struct Record(Sheet Sheet, int Index)
{
    public int Line => Sheet.LineOf(Index);

    public int Count => Sheet.CellCount(Index);

    public IEnumerable<string> Cells
    {
        get
        {
            for (var column = 0; column < Count; column++)
                yield return this[column];
        }
    }

    public int Filled
    {
        get
        {
            var filled = 0;
            foreach (var cell in Sheet.Bytes(Index).Split((byte)0))
                filled += cell.Start.Equals(cell.End) ? 0 : 1;
            return filled;
        }
    }

    /// <summary>The number of cells up to the last that is filled.</summary>
    public int Extent => Sheet.Bytes(Index).TrimEnd((byte)0).Count((byte)0) + 1;

    public string this[int column] => Encoding.UTF8.GetString(Sheet.Cell(Index, column).TrimStart((byte)Sheet.Stored));

    public bool Repeats(Record? other) =>
        other is { } row && Sheet.Cell(Index, 0).SequenceEqual(Sheet.Cell(row.Index, 0)) && Sheet.Bytes(Index).SequenceEqual(Sheet.Bytes(row.Index));

    /// <summary>Whether a blank line is above it.</summary>
    public bool StandsApart() => Index > 0 && Line > Sheet.LineOf(Index - 1) + 1;

    public bool IsStoredNumber(int column) => Sheet.Cell(Index, column) is [(byte)Sheet.Stored, ..];

    public Quantity? Number(int column, DecimalMark mark) => NumberFormat.Parse(this[column], IsStoredNumber(column) ? DecimalMark.Point : mark);
}
