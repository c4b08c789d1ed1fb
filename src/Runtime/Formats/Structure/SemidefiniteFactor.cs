using OnOffQp.Numerics;

namespace OnOffQp.Formats;

/// <summary>
/// Cholesky's method for a sparse matrix that may be singular or indefinite, scaled to a unit diagonal and in a fill-reducing order.
/// Unlike the conic layer's factorisation it never mends a pivot: its rows are the model.
/// </summary>
internal sealed class SemidefiniteFactor
{
    private const double NegligiblePivot = 1e-13;
    private readonly List<int> order;
    private readonly double[] scales;

    /// <summary>The entries below the diagonal, by position in the order.</summary>
    private readonly ILookup<int, (int Row, double Value)> below;

    /// <summary>Takes the order in which to eliminate, such as that of <see cref="MinimumDegree"/>.</summary>
    public SemidefiniteFactor(double[] diagonal, (int Row, int Column, double Value)[] edges, List<int> order)
    {
        this.order = order;
        scales = Array.ConvertAll(diagonal, Math.Sqrt);
        var rank = new int[diagonal.Length];
        foreach (var (position, index) in order.Index())
            rank[index] = position;
        below = edges.ToLookup(
            edge => Math.Min(rank[edge.Row], rank[edge.Column]),
            edge => (Math.Max(rank[edge.Row], rank[edge.Column]), edge.Value / scales[edge.Row] / scales[edge.Column]));
    }

    /// <summary>Rows f with Σ ff' equal to the matrix less this share of its diagonal; null if that is not semidefinite.</summary>
    public List<SparseVector>? Rows(double share)
    {
        var (columns, work, touched) = (new List<SparseVector>(), new double[order.Count], new List<int>());
        var updates = new List<(int Column, int Position)>?[order.Count];
        for (var k = 0; k < order.Count; k++)
        {
            foreach (var (row, value) in below[k].Prepend((k, 1 - share)))
                Add(row, value);
            foreach (var (earlier, position) in updates[k] ?? [])
            {
                var (rows, values) = columns[earlier];
                for (var p = position; p < rows.Length; p++)
                    Add(rows[p], -values[position] * values[p]);
            }

            var column = Gather(work, touched);
            var pivot = column.Count > 0 && column.Indices[0] == k ? column.Values[0] : 0;
            if (pivot <= Symmetric.ConvexityTolerance && Dense.LargestMagnitude(column.Values) <= Symmetric.ConvexityTolerance)
                continue;
            if (pivot <= NegligiblePivot)
                return null;
            for (var p = 1; p < column.Count; p++)
                (updates[column.Indices[p]] ??= []).Add((columns.Count, p));
            columns.Add(column.Times(1 / Math.Sqrt(pivot)));
        }

        return columns.ConvertAll(column =>
            SparseVector.Of(column.Entries().Select(entry => (order[entry.Index], entry.Value * scales[order[entry.Index]]))));

        void Add(int row, double value)
        {
            if (work[row] == 0)
                touched.Add(row);
            work[row] += value;
        }
    }

    /// <summary>Takes the nonzeros out of the work vector, and leaves it clear.</summary>
    private static SparseVector Gather(double[] work, List<int> touched)
    {
        int[] rows = [.. touched.Distinct().Where(row => work[row] != 0).Order()];
        var column = new SparseVector(rows, Array.ConvertAll(rows, row => work[row]));
        touched.ForEach(row => work[row] = 0);
        touched.Clear();
        return column;
    }
}
