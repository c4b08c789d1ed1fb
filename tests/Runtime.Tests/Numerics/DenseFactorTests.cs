using MathNet.Numerics.LinearAlgebra;
using OnOffQp.Numerics;

namespace OnOffQp.Tests.LinearAlgebra;

public class DenseFactorTests
{
    public static TheoryData<int> Sizes => [1, 2, 3, 4, 5, 8, 9, 16, 17, 37];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Cholesky_solves_and_inverts_as_MathNet_does(int size)
    {
        var matrix = Gram(size + 3, size);
        var cholesky = new Cholesky();
        cholesky.Load(Square(matrix));
        Assert.True(cholesky.TryFactor());

        var expected = matrix.Inverse();
        var inverse = cholesky.Invert();
        for (var i = 0; i < size; i++)
        {
            var column = new double[cholesky.Stride];
            column[i] = 1;
            cholesky.Solve(column);
            for (var j = 0; j < size; j++)
            {
                Assert.Equal(expected[i, j], inverse[(i * cholesky.Stride) + j], 1e-9);
                Assert.Equal(expected[i, j], column[j], 1e-9);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void The_least_eigenvalue_is_MathNets(int size)
    {
        var matrix = Gram(size, size) - Matrix<double>.Build.DenseIdentity(size);
        Assert.Equal(matrix.Evd(Symmetricity.Symmetric).EigenValues.Min(value => value.Real), Symmetric.LeastEigenvalue(Square(matrix)), 1e-11);
    }

    [Fact]
    public void A_singular_matrix_is_convex_and_its_factor_has_its_rank()
    {
        var matrix = Gram(5, 12);
        var factor = Matrix<double>.Build.DenseOfRowArrays(Symmetric.Factor(Square(matrix)));

        Assert.True(Symmetric.IsPositiveSemidefinite(Square(matrix)));
        Assert.False(Symmetric.IsPositiveSemidefinite(Square(matrix - (1e-7 * Matrix<double>.Build.DenseIdentity(12)))));
        Assert.Equal(5, factor.RowCount);
        Assert.True((factor.TransposeThisAndMultiply(factor) - matrix).FrobeniusNorm() < 1e-12);
    }

    [Fact]
    public void The_complement_inverts_to_a_block_of_the_inverse()
    {
        var matrix = Gram(9, 6);
        var complement = Symmetric.Complement(Square(matrix), [2, 3]);
        var expected = matrix.Inverse().SubMatrix(2, 2, 2, 2).Inverse();
        Assert.All([(0, 0), (0, 1), (1, 1)], at => Assert.Equal(expected[at.Item1, at.Item2], complement[at.Item1, at.Item2], 1e-11));
    }

    private static Matrix<double> Gram(int rows, int columns)
    {
        var random = new Random(rows);
        var factor = Matrix<double>.Build.Dense(rows, columns, (_, _) => (2 * random.NextDouble()) - 1);
        return factor.TransposeThisAndMultiply(factor);
    }

    private static SquareMatrix Square(Matrix<double> matrix) => SquareMatrix.Of(matrix.RowCount, (i, j) => matrix[i, j]);
}
