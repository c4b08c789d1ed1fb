namespace OnOffQp.Numerics;

/// <summary>Definiteness and factors of dense symmetric matrices. Tolerances apply to the matrix scaled to a unit diagonal.</summary>
internal static class Symmetric
{
    /// <summary>An eigenvalue of the scaled matrix this little below zero is taken for rounding.</summary>
    public const double ConvexityTolerance = 1e-10;

    /// <summary>A diagonal entry this small beside the largest is rounding, and no scale for its row.</summary>
    private const double NegligibleDiagonal = 1e-14;

    /// <summary>A pivot this small beside its diagonal entry ends the rank.</summary>
    private const double NegligiblePivot = 1e-13;

    public static bool IsPositiveSemidefinite(SquareMatrix matrix, double tolerance = ConvexityTolerance)
    {
        var rounding = Math.Max(NegligibleDiagonal * Dense.LargestMagnitude(Diagonal(matrix)), 1e-300);
        var cholesky = new Cholesky();
        cholesky.Load(matrix);
        for (var i = 0; i < matrix.Size; i++)
            cholesky.Row(i)[i] += Math.Max(tolerance * matrix[i, i], rounding);
        return cholesky.TryFactor();
    }

    public static double LeastEigenvalue(SquareMatrix matrix) => matrix.Size == 0 ? 0 : Tridiagonal.SimilarTo(matrix).LeastEigenvalue();

    /// <summary>Rows f with matrix = Σ ff', as many as the rank of the positive semidefinite matrix.</summary>
    public static double[][] Factor(SquareMatrix matrix) => Factor(matrix, [.. Enumerable.Range(0, matrix.Size)]);

    /// <summary>What is left on the <paramref name="kept"/> indices once the others are minimised out: the Schur complement.</summary>
    public static SquareMatrix Complement(SquareMatrix matrix, int[] kept)
    {
        var complement = matrix.Submatrix(kept);
        foreach (var row in Factor(matrix, [.. Enumerable.Range(0, matrix.Size).Except(kept)]))
        {
            Interruption.Poll((long)kept.Length * kept.Length / 4);
            var part = Array.ConvertAll(kept, index => row[index]);
            for (var i = 0; i < kept.Length; i++)
                Dense.AddScaled(-part[i], part, complement.Row(i));
        }

        return complement;
    }

    public static double[] Diagonal(SquareMatrix matrix)
    {
        var diagonal = new double[matrix.Size];
        for (var i = 0; i < diagonal.Length; i++)
            diagonal[i] = matrix[i, i];
        return diagonal;
    }

    /// <summary>Cholesky's method, taking the largest scaled pivot among the candidates each time.</summary>
    private static double[][] Factor(SquareMatrix matrix, List<int> candidates)
    {
        var diagonal = Diagonal(matrix);
        var pivots = Diagonal(matrix);
        candidates.RemoveAll(index => diagonal[index] <= 0);
        var rows = new List<double[]>();
        var done = new List<int>();
        while (candidates.Count > 0)
        {
            Interruption.Poll((30L + (rows.Count / 4)) * matrix.Size);
            var next = candidates.MaxBy(index => pivots[index] / diagonal[index]);
            if (pivots[next] <= NegligiblePivot * diagonal[next])
                break;

            var row = matrix.Row(next).ToArray();
            foreach (var earlier in rows)
                Dense.AddScaled(-earlier[next], earlier, row);

            // What cancellation leaves would tie a variable to a flat direction that it has no part in.
            var written = matrix.Row(next);
            for (var index = 0; index < row.Length; index++)
                row[index] = Math.Abs(row[index]) <= Tolerances.Rounding * Math.Abs(written[index]) ? 0 : row[index];
            Dense.Scale(1 / Math.Sqrt(pivots[next]), row);
            foreach (var index in done)
                row[index] = 0;
            candidates.Remove(next);
            foreach (var index in candidates)
            {
                // In a semidefinite matrix no entry exceeds what is left of its diagonal; more is rounding over a tiny pivot.
                var limit = Math.Sqrt(Math.Max(pivots[index], 0) + (ConvexityTolerance * diagonal[index]));
                row[index] = Math.Clamp(row[index], -limit, limit);
                pivots[index] -= row[index] * row[index];
            }

            rows.Add(row);
            done.Add(next);
        }

        return [.. rows];
    }
}
