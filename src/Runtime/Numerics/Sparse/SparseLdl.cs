using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace OnOffQp.Numerics;

/// <summary>
/// LDL' of a quasi-definite matrix. The sign of each pivot is known beforehand, so any order works and the pattern is found once.
/// </summary>
internal sealed class SparseLdl<T>
    where T : struct, IReal<T>
{
    private readonly LdlPattern pattern;
    private readonly TrailingBlock block;
    private readonly T[] values, work;
    private readonly double[] floors;
    private readonly int head, tailSize;

    /// <summary>Analyses a pattern that gives each position once, in either triangle.</summary>
    public SparseLdl(int size, ReadOnlySpan<(int Row, int Column)> entries)
    {
        // The dense block is there to be vectorised, which only plain doubles are.
        pattern = new(size, entries, allowsBlock: Reals<T>.IsPlain);
        (head, tailSize) = (pattern.Head, size - pattern.Head);
        (values, floors, work) = (new T[pattern.Rows.Length + head], new double[size], new T[size]);
        block = new(tailSize, Enumerable.Range(0, head).Count(IsInPanel));
    }

    /// <summary>The number of entries of L that are stored.</summary>
    public long Count => pattern.Rows.Length + ((long)tailSize * (tailSize - 1) / 2);

    private Span<T> Pivots => values.AsSpan(pattern.Rows.Length);

    /// <summary>Factors these entries plus the diagonal of shifts, which have their pivots' signs. False if the deadline passed.</summary>
    public bool Factor(ReadOnlySpan<T> entries, ReadOnlySpan<double> shifts, Deadline deadline = default)
    {
        Load(entries, shifts);
        for (int column = 0, panel = 0; column < head; column++)
        {
            if (column % 32 == 31 && deadline.HasPassed)
                return false;
            FactorColumn(column);
            var tail = pattern.TailStarts[column]..pattern.Starts[column + 1];
            if (IsInPanel(column))
                block.SetPanelColumn(panel++, Pivots[column].Value, pattern.Rows.AsSpan(tail), head, Reals<T>.AsDoubles(values.AsSpan(tail)));
            else
                UpdateBlock(Pivots[column].Value, pattern.Rows.AsSpan(tail), Reals<T>.AsDoubles(values.AsSpan(tail)));
        }

        return block.Factor(floors.AsSpan(head), deadline);
    }

    /// <summary>Replaces the right-hand side by the solution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Span<T> x)
    {
        var (order, starts, rows, entries, y) = (pattern.Order, pattern.Starts, pattern.Rows, values, work);
        for (var k = 0; k < y.Length; k++)
            y[k] = x[order[k]];
        for (int column = 0, p = 0; column < head; column++)
        {
            var known = y[column];
            for (var end = starts[column + 1]; p < end; p++)
                y[rows[p]] -= entries[p] * known;
        }

        block.Solve(Reals<T>.AsDoubles(y.AsSpan(head)));
        var pivots = Pivots;
        for (int column = head - 1, p = rows.Length - 1; column >= 0; column--)
        {
            var sum = y[column] / pivots[column];
            for (var start = starts[column]; p >= start; p--)
                sum -= entries[p] * y[rows[p]];
            y[column] = sum;
        }

        for (var k = 0; k < y.Length; k++)
            x[order[k]] = y[k];
    }

    private bool IsInPanel(int column) => pattern.Starts[column + 1] - pattern.TailStarts[column] > 8 + (tailSize / 4);

    private void Load(ReadOnlySpan<T> entries, ReadOnlySpan<double> shifts)
    {
        Array.Clear(values);
        block.Clear();
        var slots = pattern.Slots;
        for (var k = 0; k < slots.Length; k++)
        {
            if (slots[k] >= 0)
                values[slots[k]] = entries[k];
            else
                block.Row(~slots[k] / tailSize)[~slots[k] % tailSize] = entries[k].Value;
        }

        for (var k = 0; k < floors.Length; k++)
        {
            floors[k] = shifts[pattern.Order[k]];
            if (k < head)
                Pivots[k] += floors[k];
            else
                block.Row(k - head)[k - head] += floors[k];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FactorColumn(int column)
    {
        var (starts, rows, entries, sums) = (pattern.Starts, pattern.Rows, values, work);
        var (start, end) = (starts[column], starts[column + 1]);
        var pivots = Pivots;
        for (var p = start; p < end; p++)
            sums[rows[p]] = entries[p];

        var pivot = pivots[column];
        var updates = CollectionsMarshal.AsSpan(pattern.Updates)[pattern.UpdateStarts[column]..pattern.UpdateStarts[column + 1]];
        foreach (var (earlier, position) in updates)
        {
            var factor = entries[position] * pivots[earlier];
            pivot -= factor * entries[position];
            for (int p = position + 1, last = starts[earlier + 1]; p < last; p++)
                sums[rows[p]] -= factor * entries[p];
        }

        pivots[column] = TrailingBlock.SafePivot(pivot, floors[column]);
        var inverse = 1 / pivots[column];
        for (var p = start; p < end; p++)
            entries[p] = sums[rows[p]] * inverse;
    }

    private void UpdateBlock(double pivot, ReadOnlySpan<int> rows, ReadOnlySpan<double> entries)
    {
        for (var i = 0; i < rows.Length; i++)
        {
            var target = block.Row(rows[i] - head);
            var factor = pivot * entries[i];
            for (var j = 0; j <= i; j++)
                target[rows[j] - head] -= factor * entries[j];
        }
    }
}
