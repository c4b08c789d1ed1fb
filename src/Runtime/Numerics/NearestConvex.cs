namespace OnOffQp.Numerics;

/// <summary>The positive semidefinite matrix nearest to a symmetric one in the Frobenius norm: its negative eigenvalues become zero.</summary>
internal static class NearestConvex
{
    private const int MostSweeps = 60;

    public static (SquareMatrix Matrix, double Distance) Of(SquareMatrix matrix)
    {
        // Q + shift·I is positive definite, so once its rows are rotated to be orthogonal, each is an eigenvector times its eigenvalue.
        var shift = -2 * Symmetric.LeastEigenvalue(matrix);
        var rows = SquareMatrix.Of(matrix.Size, (i, j) => matrix[i, j] + (i == j ? shift : 0));
        for (var sweep = 0; sweep < MostSweeps && Sweep(rows); sweep++)
        {
        }

        var (nearest, squaredDistance) = (new SquareMatrix(matrix.Size), 0.0);
        for (var k = 0; k < rows.Size; k++)
        {
            Interruption.Poll((long)rows.Size * rows.Size / 4);
            var squaredLength = Dense.Dot(rows.Row(k), rows.Row(k));
            var eigenvalue = Math.Sqrt(squaredLength) - shift;
            squaredDistance += Math.Pow(Math.Min(eigenvalue, 0), 2);
            for (var i = 0; i < rows.Size && eigenvalue > 0; i++)
                Dense.AddScaled(eigenvalue * rows[k, i] / squaredLength, rows.Row(k), nearest.Row(i));
        }

        return (SquareMatrix.Of(matrix.Size, (i, j) => nearest[Math.Min(i, j), Math.Max(i, j)]), Math.Sqrt(squaredDistance));
    }

    /// <summary>One sweep of one-sided Jacobi rotations; false if every pair of rows was orthogonal already.</summary>
    private static bool Sweep(SquareMatrix rows)
    {
        var rotated = false;
        for (var i = 0; i < rows.Size; i++)
        {
            for (var j = i + 1; j < rows.Size; j++)
                rotated |= Rotate(rows.Row(i), rows.Row(j));
        }

        return rotated;
    }

    private static bool Rotate(Span<double> u, Span<double> v)
    {
        Interruption.Poll(2L * u.Length);
        var (uu, uv, vv) = (Dense.Dot(u, u), Dense.Dot(u, v), Dense.Dot(v, v));
        if (Math.Abs(uv) <= 1e-14 * Math.Sqrt(uu * vv))
            return false;

        // The rotation as three shears, each of which can be done in place.
        var angle = 0.5 * Math.Atan(2 * uv / (vv - uu));
        Dense.AddScaled(-Math.Tan(angle / 2), v, u);
        Dense.AddScaled(Math.Sin(angle), u, v);
        Dense.AddScaled(-Math.Tan(angle / 2), v, u);
        return true;
    }
}
