using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics.Simplex;

/// <summary>
/// A basis as L·U, with Forrest and Tomlin's update. Each basic variable takes the position of the row that it pivots on,
/// so every vector is indexed by row.
/// </summary>
internal sealed class BasisFactors
{
    private const int MinUpdates = 30, MaxUpdates = 500;

    private readonly Markowitz elimination = new();
    private readonly SparseLists lowerColumns = new(), lowerRows = new(), upperColumns = new(), upperRows = new(), etas = new();
    private readonly PivotOrder lowerOrder = new(), upperOrder = new();
    private readonly IndexedVector spike = new(), partialRow = new();
    private readonly int[] etaPivots = new int[MaxUpdates];
    private double[] reciprocals = [];
    private int[] pivotRows = [];
    private long ownWork;
    private long factorWork;
    private long updateWork;
    private int addedEntries;

    public long Work => ownWork + elimination.Work + lowerOrder.Work + upperOrder.Work;

    public int Updates => etas.Length;

    /// <summary>The updates have slowed the solves by as much as factoring again costs.</summary>
    public bool IsWorn => Updates == MaxUpdates || (Updates >= MinUpdates && updateWork > factorWork);

    /// <summary>
    /// Factors these structural columns with the logicals that <paramref name="basic"/> names at their own rows; its other entries are negative.
    /// Fills those in, leaving out dependent columns and taking more logicals as needed. False if time ran out.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factor(LinearProgram program, ReadOnlySpan<int> structurals, Span<int> basic, Deadline deadline)
    {
        var before = Work;
        Reset(basic.Length, structurals.Length);
        for (var row = 0; row < basic.Length; row++)
        {
            if (basic[row] >= 0)
                Pivot(row, -1);
        }

        for (var column = 0; column < structurals.Length; column++)
            Load(program, structurals[column], column, basic);
        elimination.Start();
        for (var poll = elimination.Work; elimination.ChoosePivot() is ( >= 0 and var row, var column);)
        {
            Pivot(row, elimination.Eliminate(row, column, lowerColumns));
            (basic[row], pivotRows[column]) = (structurals[column], row);
            if (elimination.Work - poll > DualSimplex.WorkBetweenPolls && (poll = elimination.Work) > 0 && deadline.HasPassed)
                return false;
        }

        for (var row = 0; row < basic.Length; row++)
        {
            if (basic[row] >= 0)
                continue;
            Pivot(row, -1);
            basic[row] = program.ColumnCount + row;
        }

        Transpose(structurals.Length);
        (factorWork, updateWork, addedEntries) = (2 * (Work - before), 0, 0);
        return true;
    }

    /// <summary>Solves B·x = vector in place. The entering column is remembered for <see cref="Replace"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(IndexedVector vector, bool isEntering = false)
    {
        lowerOrder.SolveForward(lowerColumns, null, vector);
        var dense = vector.Values;
        for (var eta = 0; eta < etas.Length; eta++)
        {
            var sum = 0.0;
            var indices = etas.Indices(eta);
            var values = etas.Values(eta);
            for (var k = 0; k < indices.Length; k++)
                sum += values[k] * dense[indices[k]];
            if (sum != 0)
                vector.Add(etaPivots[eta], sum);
        }

        if (isEntering)
            spike.CopyFrom(vector);
        upperOrder.SolveBackward(upperColumns, reciprocals, vector);
        (ownWork, updateWork) = (ownWork + (3 * etas.Length) + addedEntries, updateWork + (3 * etas.Length) + (2 * addedEntries));
    }

    /// <summary>Solves B'·y = vector in place. The unit vector of the leaving position is remembered for <see cref="Replace"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveTransposed(IndexedVector vector, bool isLeaving = false)
    {
        upperOrder.SolveForward(upperRows, reciprocals, vector);
        if (isLeaving)
            partialRow.CopyFrom(vector);
        for (var eta = etas.Length - 1; eta >= 0; eta--)
        {
            if (vector[etaPivots[eta]] is not 0 and var value)
                vector.Add(etas.Indices(eta), etas.Values(eta), value);
        }

        lowerOrder.SolveBackward(lowerRows, null, vector);
        ownWork += (2 * etas.Length) + (addedEntries / 2);
    }

    /// <summary>Puts the entering column at the leaving position, where its solve gave this pivot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Replace(int position, double pivot)
    {
        foreach (var column in upperRows.Indices(position))
            upperColumns.Remove(column, position);
        foreach (var row in upperColumns.Indices(position))
            upperRows.Remove(row, position);
        ownWork += 15 * (upperRows.Count(position) + upperColumns.Count(position) + spike.Count + partialRow.Count);
        upperRows.Clear(position);
        upperColumns.Clear(position);
        foreach (var row in spike.Indices)
        {
            if (row != position)
                AddToUpper(row, position, spike[row]);
        }

        var eta = etas.AddList();
        foreach (var row in partialRow.Indices)
        {
            if (row != position)
                etas.Add(eta, row, partialRow[row] / reciprocals[position]);
        }

        (etaPivots[eta], addedEntries) = (position, addedEntries + etas.Count(eta));
        updateWork += spike.Count;
        reciprocals[position] /= pivot;
        upperOrder.PutLast(position);
    }

    /// <summary>Adds a row whose logical is basic: [−1 a'; 0 U] is triangular with that row first. False if there is no room.</summary>
    public bool TryAddRow(SparseVector entries, int[] positions)
    {
        if (!upperOrder.HasRoomInFront)
            return false;
        var row = upperRows.AddList();
        upperColumns.AddList();
        lowerRows.AddList();
        lowerColumns.AddList();
        Buffers.Reserve(ref reciprocals, row + 1);
        reciprocals[row] = -1;
        upperOrder.PutFirst(row);
        lowerOrder.PutLast(row);
        for (var k = 0; k < entries.Count; k++)
        {
            if (positions[entries.Indices[k]] is >= 0 and var position)
                AddToUpper(row, position, entries.Values[k]);
        }

        ownWork += 40 + (10 * entries.Count);
        return true;
    }

    private void Reset(int rows, int columns)
    {
        foreach (var lists in (ReadOnlySpan<SparseLists>)[lowerColumns, lowerRows, upperColumns, upperRows])
            lists.Reset(rows);
        etas.Reset(0);
        elimination.Reset(rows, columns);
        lowerOrder.Reset(0);
        upperOrder.Reset(rows + 256);
        Buffers.Reserve(ref reciprocals, rows);
        Buffers.Reserve(ref pivotRows, columns);
        pivotRows.AsSpan(0, columns).Fill(-1);
        ownWork += 300 + (25 * rows);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Load(LinearProgram program, int variable, int column, ReadOnlySpan<int> basic)
    {
        var indices = program.Columns.Indices(variable);
        var values = program.Columns.Values(variable);
        elimination.Upper.Reserve(column, indices.Length);
        for (var k = 0; k < indices.Length; k++)
        {
            if (basic[indices[k]] >= 0)
                elimination.Upper.Add(column, indices[k], values[k]);
            else
                elimination.Add(indices[k], column, values[k]);
        }

        ownWork += 20 + (15 * indices.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Pivot(int row, double value)
    {
        reciprocals[row] = 1 / value;
        lowerOrder.PutLast(row);
        upperOrder.PutLast(row);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transpose(int columns)
    {
        for (var column = 0; column < columns; column++)
        {
            if (pivotRows[column] is not (>= 0 and var position))
                continue;
            var indices = elimination.Upper.Indices(column);
            var values = elimination.Upper.Values(column);
            upperColumns.Reserve(position, indices.Length + 2);
            for (var k = 0; k < indices.Length; k++)
                AddToUpper(indices[k], position, values[k]);
            for (var k = 0; k < lowerColumns.Count(position); k++)
                lowerRows.Add(lowerColumns.Indices(position)[k], position, lowerColumns.Values(position)[k]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddToUpper(int row, int position, double value)
    {
        upperColumns.Add(position, row, value);
        upperRows.Add(row, position, value);
    }
}
