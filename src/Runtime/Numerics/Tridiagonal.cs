namespace OnOffQp.Numerics;

/// <summary>A symmetric tridiagonal matrix, whose eigenvalues can be counted.</summary>
internal sealed class Tridiagonal(double[] diagonal, double[] beside)
{
    /// <summary>Householder's reduction, which keeps the eigenvalues.</summary>
    public static Tridiagonal SimilarTo(SquareMatrix symmetric)
    {
        var matrix = symmetric.Copy();
        var beside = new double[matrix.Size];
        var image = new double[matrix.Size];
        for (var last = matrix.Size - 1; last > 0; last--)
        {
            Interruption.Poll((long)last * last);
            var normal = matrix.Row(last)[..last];
            var length = beside[last] = Math.Sqrt(Dense.Dot(normal, normal));
            if (length == 0)
                continue;

            // With |u|² = 2 and p = Au, reflecting gives A − uq' − qu' for q = p − (u'p/2)·u.
            normal[^1] += Math.CopySign(length, normal[^1]);
            Dense.Scale(Math.Sqrt(2 / Dense.Dot(normal, normal)), normal);
            var q = image.AsSpan(0, last);
            for (var i = 0; i < last; i++)
                q[i] = Dense.Dot(normal, matrix.Row(i));
            Dense.AddScaled(-Dense.Dot(normal, q) / 2, normal, q);
            for (var i = 0; i < last; i++)
            {
                Dense.AddScaled(-normal[i], q, matrix.Row(i));
                Dense.AddScaled(-q[i], normal, matrix.Row(i));
            }
        }

        return new(Symmetric.Diagonal(matrix), beside);
    }

    /// <summary>Bisects on Sturm's test, from Gershgorin's interval, and errs low.</summary>
    public double LeastEigenvalue()
    {
        var above = diagonal.Min();
        var below = above - (2 * Dense.LargestMagnitude(beside));
        for (var halving = 0; halving < 80; halving++)
        {
            var middle = (below + above) / 2;
            (below, above) = AllEigenvaluesExceed(middle) ? (middle, above) : (below, middle);
        }

        return below;
    }

    private bool AllEigenvaluesExceed(double shift)
    {
        var pivot = 1.0;
        for (var i = 0; i < diagonal.Length && pivot > 0; i++)
            pivot = diagonal[i] - shift - (beside[i] * beside[i] / pivot);
        return pivot > 0;
    }
}
