using MathNet.Numerics.LinearAlgebra;
using OnOffQp.Building;
using OnOffQp.Problems;

namespace OnOffQp.Tests;

public partial class MathNetTests
{
    [Theory]
    [InlineData(5, false)]
    [InlineData(5, true)]
    [InlineData(300, true)]
    public void Matrices_serve_as_they_are(int size, bool isSparse)
    {
        var (stiffness, load) = (Chain(size), Vector<double>.Build.Dense(size, i => Math.Sin(i)));
        var dense = Matrix<double>.Build.DenseOfMatrix(stiffness);
        var result = new Springs(isSparse ? stiffness : dense, load).Solve(Close.Exact);

        // The gradient of (x − 1)'K(x − 1) + ‖Kx − f‖² vanishes.
        var x = (dense + (dense * dense)).Solve(dense * (load + 1));
        Close.To([.. x], result.X.ToVector(), 1e-5);
        Close.To([.. dense * x], result.Value(m => m.Stiffness * m.X), 1e-5);
        Close.To((x - 1) * (dense * (x - 1)), result.Energy, 1e-5);
    }

    [Fact]
    public void A_sparse_matrix_of_20000_rows_never_becomes_dense()
    {
        const int Size = 20_000;
        var (model, before) = (new Springs(Chain(Size), Vector<double>.Build.Dense(Size)), GC.GetAllocatedBytesForCurrentThread());
        var problem = CompiledModel.Of(model).Problem;
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20_000L * Size);
        Assert.InRange(problem.Objective.Terms.Sum(term => term.EntryCount), Size, 10 * Size);
        Assert.DoesNotContain(problem.Objective.Terms, term => term is DenseTerm);
    }

    [Theory]
    [InlineData(7, 8, 5, "Stiffness[7,8] is 5")]
    [InlineData(7, 7, -1, "Stiffness is not convex")]
    [InlineData(7, 7, 0.1, "Stiffness is not convex")]
    [InlineData(7, 9, double.NaN, "Stiffness[7,9] is NaN")]
    public void A_bad_sparse_matrix_is_refused(int row, int column, double value, string phrase)
    {
        var stiffness = Chain(300);
        stiffness[row, column] = value;
        Close.Refused(() => new Springs(stiffness, Vector<double>.Build.Dense(300)).Solve(), phrase);
    }

    [Fact]
    public void A_table_goes_in_and_comes_out_as_a_matrix()
    {
        var wanted = Matrix<double>.Build.DenseOfRowArrays([1, 2, 3], [4, 5, 6]);
        var result = new Table(wanted).Solve(Close.Exact);
        Close.To([.. (wanted / 2).Enumerate()], result.X.ToMatrix().Enumerate());
        Close.Refused(() => new Table(wanted.Transpose()).Solve(), "Wanted is 3 × 2, but Rows × Columns is 2 × 3");
    }

    [Fact]
    public void A_matrix_turned_into_an_array_keeps_its_sets() => Assert.Equal(
        "3 over Points", new Springs(Chain(3), Vector<double>.Build.Dense(3)) is var model ? (model.Stiffness.ToArray() * model.X).ToString() : "");

    [Theory]
    [InlineData(3)]
    [InlineData(200)]
    public void A_reflection_is_repaired_to_a_projection(int size)
    {
        var u = Vector<double>.Build.Dense(size, i => i + 1).Normalize(2);
        var (nearest, distance) = Numerics.NearestConvex.Of(Numerics.SquareMatrix.Of(size, (i, j) => (i == j ? 1 : 0) - (2 * (u[i] * u[j]))));
        Close.To(1, distance, 1e-12);
        Close.To([.. u.Select((entry, j) => (j == 1 ? 1 : 0) - (u[1] * entry))], nearest.Row(1).ToArray(), 1e-12);
    }

    private static Matrix<double> Chain(int size) => Matrix<double>.Build.SparseOfIndexed(
        size,
        size,
        from i in Enumerable.Range(0, size) from j in new[] { i - 1, i, i + 1 } where j >= 0 && j < size select (i, j, i == j ? 2.5 : -1));

    [Model]
    private sealed partial record Springs(
        [property: Data("Points", "Points")] Matrix<double> Stiffness, [property: Data("Points")] Vector<double> Load)
    {
        [Index] public int Points => Load.Count;
        [Continuous(nameof(Points))] public partial Variables X { get; }
        [QuadraticBlock(nameof(X), nameof(Stiffness), Around = 1)] public partial Quadratic Energy { get; }
        [SquaresBlock(nameof(X), nameof(Stiffness), nameof(Load))] public partial Quadratic Misfit { get; }
        [Minimize] Quadratic Objective => Energy + Misfit;
        [Constraint] Constraints Force => Stiffness * X <= 100;
    }

    [Model]
    private sealed partial record Table([property: Data("Rows", "Columns")] Matrix<double> Wanted)
    {
        [Index] public int Rows { get; } = 2;
        [Index] public int Columns { get; } = 3;
        [Continuous(nameof(Rows), nameof(Columns))] public partial Variables X { get; }
        [Minimize] Quadratic Objective => (X - Wanted).SumOfSquares() + X.Dot(Wanted);
        [Constraint] Constraints Cap => X <= Wanted;
    }
}
