using System.Numerics;
using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics.Simplex;

/// <summary>
/// The order in which a matrix is triangular, and solves with that matrix. A bit for each rank marks the nonzeros still to come,
/// so a solve costs its arithmetic and a sixty-fourth of the dimension.
/// </summary>
internal sealed class PivotOrder
{
    private const double Negligible = 1e-14, DenseShare = 0.15;

    private int[] pivots = [];
    private int[] ranks = [];
    private ulong[] pending = [];
    private int first;
    private int end;
    private double forwardCount, backwardCount;

    public long Work { get; private set; }

    public bool HasRoomInFront => first > 0;

    public void Reset(int roomInFront) => first = end = roomInFront;

    public void PutFirst(int pivot) => Put(pivot, --first);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PutLast(int pivot) => Put(pivot, end++);

    /// <summary>
    /// Solves from the first pivot to the last. List i holds what pivot i subtracts from later ones. The diagonal is ones, or has these reciprocals.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveForward(SparseLists lists, double[]? reciprocals, IndexedVector vector)
    {
        if (IsDense(forwardCount, vector))
        {
            SolveDense(lists, reciprocals, vector, first, end, 1);
        }
        else
        {
            var (bits, entries) = (Mark(vector), 0);
            for (var word = first >> 6; word <= (end - 1) >> 6; word++)
            {
                while (bits[word] is not 0 and var set)
                {
                    bits[word] = set & (set - 1);
                    entries += Eliminate(pivots[(word << 6) + BitOperations.TrailingZeroCount(set)], lists, reciprocals, vector);
                }
            }

            Count(vector, entries);
        }

        forwardCount += (vector.Count - forwardCount) / 4;
    }

    /// <summary>The same from the last pivot to the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveBackward(SparseLists lists, double[]? reciprocals, IndexedVector vector)
    {
        if (IsDense(backwardCount, vector))
        {
            SolveDense(lists, reciprocals, vector, end - 1, first - 1, -1);
        }
        else
        {
            var (bits, entries) = (Mark(vector), 0);
            for (var word = (end - 1) >> 6; word >= first >> 6; word--)
            {
                while (bits[word] is not 0 and var set)
                {
                    var bit = BitOperations.Log2(set);
                    bits[word] = set ^ (1UL << bit);
                    entries += Eliminate(pivots[(word << 6) + bit], lists, reciprocals, vector);
                }
            }

            Count(vector, entries);
        }

        backwardCount += (vector.Count - backwardCount) / 4;
    }

    private bool IsDense(double usualCount, IndexedVector vector) => Math.Max(usualCount, vector.Count) > DenseShare * (end - first);

    /// <summary>
    /// Visits every rank, which is faster than marking once the result is dense. A pivot that was put last again has left a stale rank.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveDense(SparseLists lists, double[]? reciprocals, IndexedVector vector, int from, int to, int step)
    {
        var (dense, pivotAt, rankOf, entries) = (vector.Values, pivots, ranks, 0);
        vector.Unlist();
        for (var rank = from; rank != to; rank += step)
        {
            var pivot = pivotAt[rank];
            var value = dense[pivot];
            if (value == 0 || rankOf[pivot] != rank)
                continue;
            if (!(Math.Abs(value) > Negligible))
            {
                dense[pivot] = 0;
                continue;
            }

            if (reciprocals is not null)
                dense[pivot] = value *= reciprocals[pivot];
            vector.List(pivot);
            entries += lists.Subtract(pivot, value, dense);
        }

        Work += 20 + (2 * (end - first)) + (8 * vector.Count) + entries;
    }

    private void Count(IndexedVector vector, int entries) => Work += 20 + ((end - first) >> 6) + (10 * vector.Count) + (2 * entries);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(int pivot, int rank)
    {
        if (pivot >= ranks.Length || rank >= pivots.Length)
        {
            Buffers.Reserve(ref ranks, pivot + 1);
            Buffers.Reserve(ref pivots, rank + 1);
            Buffers.Reserve(ref pending, (pivots.Length >> 6) + 1);
        }

        (pivots[rank], ranks[pivot]) = (pivot, rank);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong[] Mark(IndexedVector vector)
    {
        Buffers.Reserve(ref pending, (end >> 6) + 1);
        foreach (var index in vector.Indices)
            pending[ranks[index] >> 6] |= 1UL << ranks[index];
        vector.Unlist();
        return pending;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Eliminate(int pivot, SparseLists lists, double[]? reciprocals, IndexedVector vector)
    {
        var (dense, rankOf, bits) = (vector.Values, ranks, pending);
        var value = dense[pivot];
        if (!(Math.Abs(value) > Negligible))
        {
            dense[pivot] = 0;
            return 1;
        }

        if (reciprocals is not null)
            dense[pivot] = value *= reciprocals[pivot];
        vector.List(pivot);
        var indices = lists.Indices(pivot);
        var values = lists.Values(pivot);
        for (var k = 0; k < indices.Length; k++)
        {
            var rank = rankOf[indices[k]];
            dense[indices[k]] -= value * values[k];
            bits[rank >> 6] |= 1UL << rank;
        }

        return indices.Length;
    }
}
