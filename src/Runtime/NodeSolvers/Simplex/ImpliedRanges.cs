using OnOffQp.NodeSolvers.Conic;
using OnOffQp.Numerics;

namespace OnOffQp.NodeSolvers.Simplex;

/// <summary>
/// Finds bounds for the columns that have none, over which a proof can pay for their slopes. Each is wider than the rows imply,
/// so that it never binds and no rounding matters.
/// </summary>
internal static class ImpliedRanges
{
    private const int MaxPasses = 8;
    private const double Margin = 0.01;

    public static void Narrow(double[] lower, double[] upper, Cut[] rows, List<NodePiece> pieces)
    {
        for (var (pass, absent) = (0, int.MaxValue); pass < MaxPasses && Absent() is > 0 and var left && left < absent; pass++)
        {
            absent = left;
            foreach (var row in rows)
            {
                AtLeast(row.Row, 1, row.Lower, lower, upper);
                AtLeast(row.Row, -1, -row.Upper, lower, upper);
            }

            foreach (var piece in pieces)
                Narrow(piece, lower, upper);
        }

        int Absent() => lower.Count(double.IsInfinity) + upper.Count(double.IsInfinity);
    }

    public static (double Least, double Most) Of(SparseVector row, double[] lower, double[] upper)
    {
        var (least, most) = (-1.0, 1.0);
        for (var k = 0; k < row.Count; k++)
        {
            var (from, to) = (row.Values[k] * lower[row.Indices[k]], row.Values[k] * upper[row.Indices[k]]);
            (from, to) = from < to ? (from, to) : (to, from);
            (least, most) = (least + from - (Margin * Math.Abs(from)), most + to + (Margin * Math.Abs(to)));
        }

        return (least, most);
    }

    /// <summary>
    /// Where each share is 0 or at least 1, no part of the cost need exceed the largest square. A bounded cost bounds its root.
    /// </summary>
    private static void Narrow(NodePiece piece, double[] lower, double[] upper)
    {
        var square = piece.HasWholeShares ? piece.Cones.Max(cone => Math.Pow(Reach(cone[2], lower, upper), 2)) : double.PositiveInfinity;
        foreach (var column in piece.CostColumns)
            upper[column] = double.IsFinite(upper[column]) ? upper[column] : 2 * square;
        foreach (var cone in piece.Cones)
        {
            var reach = Math.Sqrt(Reach(cone[0], lower, upper) * Reach(cone[1], lower, upper));
            var root = SparseVector.Of(cone[2].Terms.ToArray());
            AtLeast(root, 1, -reach - cone[2].Constant, lower, upper);
            AtLeast(root, -1, -reach + cone[2].Constant, lower, upper);
        }
    }

    private static double Reach(ColumnExpression expression, double[] lower, double[] upper)
    {
        var reach = Math.Abs(expression.Constant);
        foreach (var (column, value) in expression.Terms)
            reach += Math.Abs(value) * Math.Max(Math.Abs(lower[column]), Math.Abs(upper[column]));
        return reach;
    }

    /// <summary>Fills in the absent bounds that sign·row ≥ side implies.</summary>
    private static void AtLeast(SparseVector row, int sign, double side, double[] lower, double[] upper)
    {
        if (!double.IsFinite(side))
            return;
        var (most, size, unbounded) = (0.0, Math.Abs(side), 0);
        for (var k = 0; k < row.Count; k++)
        {
            if (Most(k) is var term && double.IsFinite(term))
                (most, size) = (most + term, size + Math.Abs(term));
            else
                unbounded++;
        }

        for (var k = 0; k < row.Count && unbounded <= 1; k++)
        {
            var (column, value, own) = (row.Indices[k], sign * row.Values[k], Most(k));
            ref var bound = ref value > 0 ? ref lower[column] : ref upper[column];
            if (double.IsInfinity(bound) && double.IsFinite(own) == (unbounded == 0))
                bound = ((side - (most - (unbounded == 0 ? own : 0)) - (Margin * size)) / value) - (Margin * Math.Sign(value));
        }

        double Most(int k) => sign * row.Values[k] * (sign * row.Values[k] > 0 ? upper[row.Indices[k]] : lower[row.Indices[k]]);
    }
}
