using System.Numerics;
using MathNet.Numerics.Providers.LinearAlgebra;

namespace OnOffQp.Numerics;

/// <summary>The positive semidefinite matrix nearest to a symmetric one in the Frobenius norm: its negative eigenvalues become zero.</summary>
internal static class NearestConvex
{
    /// <summary>A matrix with no more rows is decomposed in a few milliseconds.</summary>
    private const int QuickSize = 150;

    public static (SquareMatrix Matrix, double Distance) Of(SquareMatrix matrix)
    {
        var size = matrix.Size;
        var (values, vectors) = size <= QuickSize ? Decompose(matrix) : Watched(() => Decompose(matrix));
        var (nearest, squaredDistance) = (new SquareMatrix(size), 0.0);
        for (var k = 0; k < size; k++)
        {
            Interruption.Poll((long)size * size / 4);
            var vector = vectors.AsSpan(k * size, size);
            squaredDistance += Math.Pow(Math.Min(values[k].Real, 0), 2);
            for (var i = 0; i < size && values[k].Real > 0; i++)
                Dense.AddScaled(values[k].Real * vector[i], vector, nearest.Row(i));
        }

        return (SquareMatrix.Of(size, (i, j) => nearest[Math.Min(i, j), Math.Max(i, j)]), Math.Sqrt(squaredDistance));
    }

    /// <summary>The eigenvalues, and the vectors in a row. The provider is named because Math.NET's choice of one cannot be trimmed.</summary>
    private static (Complex[] Values, double[] Vectors) Decompose(SquareMatrix matrix)
    {
        var size = matrix.Size;
        var (entries, values, vectors) = (new double[size * size], new Complex[size], new double[size * size]);
        for (var i = 0; i < size; i++)
            matrix.Row(i).CopyTo(entries.AsSpan(i * size));
        ManagedLinearAlgebraProvider.Instance.EigenDecomp(isSymmetric: true, size, entries, vectors, values, new double[size * size]);
        return (values, vectors);
    }

    /// <summary>Math.NET cannot be interrupted. So it gets a thread of its own, which is left to finish if the deadline passes.</summary>
    private static T Watched<T>(Func<T> work)
    {
        var task = Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        while (Task.WaitAny([task], millisecondsTimeout: 5) < 0)
            Interruption.Poll(Interruption.Grace);
        return task.GetAwaiter().GetResult();
    }
}
