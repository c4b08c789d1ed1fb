using System.Runtime.CompilerServices;
using OnOffQp.Numerics;
using OnOffQp.Numerics.Simplex;

namespace OnOffQp.NodeSolvers.Simplex.Cuts;

/// <summary>
/// Rounds each tight row, and then its sums with the rows that cancel the continuous columns farthest from their bounds.
/// On flow balances the sums are sets of nodes, and the cuts their cutset and flow cover inequalities.
/// </summary>
internal sealed class PathSeparator : ISeparator
{
    private const int MaxRows = 14, MaxInequalities = 3, MaxLength = 1000;
    private const double Tight = 1e-6, MaxMultiplier = 1e4;

    private readonly LinearMaster master;
    private readonly Basis basis;
    private readonly MixedIntegerRounding rounding;
    private readonly Aggregation sum;
    private readonly Cut[] rows;
    private readonly SparseVector[] columns;
    private readonly double[] slacks;
    private readonly List<int> used = [];
    private readonly Random random = new(1);
    private long ownWork;
    private int next;

    public PathSeparator(LinearMaster master, Basis basis)
    {
        (this.master, this.basis, rounding, sum) = (master, basis, new(master, new(master)), new(master.Lower.Length));
        rows = Array.FindAll(master.Rows, row => row.Row.Count <= MaxLength && !VariableBounds.IsOne(row, master));
        (columns, slacks) = (SparseVector.Transpose(Array.ConvertAll(rows, row => row.Row), master.Lower.Length), new double[rows.Length]);
    }

    public long Work => ownWork + rounding.Work;

    public void Separate(List<Cut> found, long maxWork, Deadline deadline)
    {
        var end = Work + maxWork;
        for (var row = 0; row < rows.Length; row++)
            (slacks[row], ownWork) = (-rows[row].BreachAt(basis.Values), ownWork + 5 + rows[row].Row.Count);
        for (var tried = 0; tried < rows.Length && Work < end && (tried % 64 > 0 || !deadline.HasPassed); tried++)
        {
            next = (next + 1) % rows.Length;
            if (slacks[next] > Tight)
                continue;
            Follow(next, 1, found);
            if (rows[next].Lower == rows[next].Upper)
                Follow(next, -1, found);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Follow(int row, double multiplier, List<Cut> found)
    {
        sum.Clear();
        used.Clear();
        for (var inequalities = 0; row >= 0 && used.Count < MaxRows && inequalities < MaxInequalities; (row, multiplier) = NextRow())
        {
            sum.Add(rows[row], multiplier);
            used.Add(row);
            inequalities += rows[row].Lower == rows[row].Upper ? 0 : 1;
            foreach (var asFlowCover in (ReadOnlySpan<bool>)[true, false])
            {
                if (rounding.From(sum, 1, basis.Values, asFlowCover) is { } cut)
                    found.Add(cut);
            }
        }
    }

    /// <summary>The row to add and its multiplier; a negative row if there is none. Chance varies the paths from round to round.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Row, double Multiplier) NextRow()
    {
        var (best, bestScore, point) = ((-1, 0.0), 0.0, basis.Values);
        ownWork += 15 * sum.Coefficients.Count;
        foreach (var column in sum.Coefficients.Indices)
        {
            if (master.IsInteger[column] || sum.CoefficientOf(column) is not (not 0 and var coefficient) || sum.Coefficients.Count > MaxLength)
                continue;
            var distance = Math.Min(Math.Abs(point[column] - rounding.NearestBound(column, point).Bound.At(point)), 1e6);
            if (distance < Tight)
                continue;
            var (indices, values) = columns[column];
            var weight = distance * Math.Abs(coefficient);
            for (var k = 0; k < indices.Length; k++)
            {
                var multiplier = -coefficient / values[k];
                if (slacks[indices[k]] > Tight || Math.Abs(multiplier) is > MaxMultiplier or < 1 / MaxMultiplier || used.Contains(indices[k]))
                    continue;
                if (weight * (0.1 + random.NextDouble()) / rows[indices[k]].Row.Count is var score && score > bestScore)
                    (best, bestScore) = ((indices[k], multiplier), score);
            }

            ownWork += 8 * indices.Length;
        }

        return best;
    }
}
