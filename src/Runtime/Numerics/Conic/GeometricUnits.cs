namespace OnOffQp.Numerics.Conic;

/// <summary>
/// Units that bring the logarithms of the data nearest to 0 in least squares (Curtis and Reid 1972). Unlike Ruiz's, they do not depend on the
/// units in which the program was written, but a few tiny entries mislead them.
/// </summary>
internal static class GeometricUnits
{
    /// <summary>
    /// Whether the costs differ so much in size that the variables must be in very different units. The rows are no witness of that, since
    /// a big-M or a stray tiny entry looks the same.
    /// </summary>
    public static bool AreNeeded(StandardForm form) => Spread(form.P.Diagonal()) > 1e8 || Spread(form.Q) > 1e6;

    public static double[] Of(StandardForm form, int passes)
    {
        var (n, m) = (form.Q.Length, form.B.Length);
        var entries = Logarithms(form);
        var (rows, columns) = (new double[m + 2 + n], new double[n + 1]);
        var (rowCounts, columnCounts) = (new int[m + 2 + n], new int[n + 1]);
        foreach (var (row, column, _) in entries)
            (rowCounts[row], columnCounts[column]) = (rowCounts[row] + 1, columnCounts[column] + 1);

        for (var pass = 0; pass < passes; pass++)
        {
            Array.Clear(rows);
            foreach (var (row, column, logarithm) in entries)
                rows[row] -= (logarithm + columns[column]) / rowCounts[row];
            Array.Clear(columns);
            foreach (var (row, column, logarithm) in entries)
                columns[column] -= (logarithm + rows[row]) / columnCounts[column];
        }

        return Array.ConvertAll(columns[..n], column => Math.Exp(column - columns[n]));
    }

    private static double Spread(double[] values) =>
        Dense.LargestMagnitude(values) / values.Where(value => value != 0).Select(Math.Abs).DefaultIfEmpty(1).Min();

    /// <summary>A with b as a column, and q, the roots of P's diagonal and the bounds as rows. The rows of a cone's norm count as one.</summary>
    private static List<(int Row, int Column, double Logarithm)> Logarithms(StandardForm form)
    {
        var (n, m) = (form.Q.Length, form.B.Length);
        var entries = new List<(int, int, double)>(form.A.Count + m + (2 * n));
        foreach (var (kind, start, count) in form.Groups)
        {
            for (var i = start; i < start + count; i++)
            {
                var row = kind switch { ConeKind.SecondOrder => start, ConeKind.Rotated => Math.Min(i, start + 2), _ => i };
                Add(row, n, form.B[i]);
                for (var p = form.A.Starts[i]; p < form.A.Starts[i + 1]; p++)
                    Add(row, form.A.Columns[p], form.A.Values[p]);
            }
        }

        var diagonal = form.P.Diagonal();
        for (var j = 0; j < n; j++)
        {
            var limit = form.LargestFiniteBound(j);
            Add(m + 2 + j, j, Math.Sign(limit));
            Add(m + 2 + j, n, limit);
            Add(m, j, form.Q[j]);
            Add(m + 1, j, Math.Sqrt(diagonal[j]));
        }

        return entries;

        void Add(int row, int column, double value)
        {
            if (double.IsNormal(value))
                entries.Add((row, column, Math.Log(Math.Abs(value))));
        }
    }
}
