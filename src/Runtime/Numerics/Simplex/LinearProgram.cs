using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics.Simplex;

/// <summary>
/// Minimise Constant + Cost'x over bounded variables. The structural ones come first, and variable ColumnCount + i is the logical of row i,
/// which equals a'x. So the rows read A·x − logicals = 0.
/// </summary>
internal sealed class LinearProgram
{
    private readonly List<SparseVector> rows = [];
    private double[] lower;
    private double[] upper;

    public LinearProgram(double[] cost, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        (Cost, this.lower, this.upper) = (cost, lower.ToArray(), upper.ToArray());
        Columns.Reset(cost.Length);
    }

    public double Constant { get; init; }

    /// <summary>The sum of the magnitudes that went into the constant.</summary>
    public double ConstantSize { get; init; }

    public double[] Cost { get; }

    public double[] Lower => lower;

    public double[] Upper => upper;

    public SparseLists Columns { get; } = new();

    public int ColumnCount => Cost.Length;

    public int RowCount => rows.Count;

    public int VariableCount => Cost.Length + rows.Count;

    public int EntryCount { get; private set; }

    public SparseVector Row(int row) => rows[row];

    public void AddRow(SparseVector row, double least, double most)
    {
        Buffers.Reserve(ref lower, VariableCount + 1);
        Buffers.Reserve(ref upper, VariableCount + 1);
        (lower[VariableCount], upper[VariableCount]) = (least, most);
        rows.Add(row);
        AddToColumns(rows.Count - 1);
    }

    /// <summary>Keeps only these rows, which are in increasing order.</summary>
    public void KeepRows(ReadOnlySpan<int> kept)
    {
        for (var column = 0; column < ColumnCount; column++)
            Columns.Clear(column);
        EntryCount = 0;
        for (var row = 0; row < kept.Length; row++)
        {
            var (to, from) = (ColumnCount + row, ColumnCount + kept[row]);
            (rows[row], lower[to], upper[to]) = (rows[kept[row]], lower[from], upper[from]);
            AddToColumns(row);
        }

        rows.RemoveRange(kept.Length, rows.Count - kept.Length);
    }

    /// <summary>Adds a multiple of a variable's column to the vector, and returns its number of entries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddColumnTo(IndexedVector vector, int variable, double factor)
    {
        if (variable >= ColumnCount)
        {
            vector.Add(variable - ColumnCount, -factor);
            return 1;
        }

        vector.Add(Columns.Indices(variable), Columns.Values(variable), factor);
        return Columns.Count(variable);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddToColumns(int row)
    {
        var (indices, values) = rows[row];
        for (var k = 0; k < indices.Length; k++)
            Columns.Add(indices[k], row, values[k]);
        EntryCount += indices.Length;
    }
}
