using OnOffQp.Numerics;
using OnOffQp.Presolve;
using OnOffQp.Problems;
using OnOffQp.Solving;
using OnOffQp.Splitting;
using static OnOffQp.Tests.Oracles.RandomRegression;

namespace OnOffQp.Tests.Splitting;

public class DeclaredStructureTests
{
    [Theory]
    [InlineData(10, Components.AlwaysDense, 1, false)]
    [InlineData(10, Components.AlwaysDense + 1, 0, false)]
    [InlineData(99, 200, 0, false)]
    [InlineData(100, 200, 1, false)]
    [InlineData(199, 200, 1, false)]
    [InlineData(200, 200, 1, true)]
    [InlineData(800, Components.LargestSplit, 1, false)]
    [InlineData(800, Components.LargestSplit + 1, 0, false)]
    public void A_ridge_is_split_off_from_the_start_and_only_a_tall_table_becomes_a_matrix(int rows, int columns, int parts, bool becomesMatrix)
    {
        var table = Table(rows, columns);
        var splitter = new Splitter(Make(columns, 3, table), new());
        var split = splitter.Current().Objective;

        Assert.Equal(parts, splitter.Parts.Count());
        Assert.Equal(Enumerable.Repeat(Ridge, columns), split.Singles.Select(single => single.Weight));
        var rest = Assert.Single(split.Remainder.Terms);
        var x = Array.ConvertAll(table.Rows[0].Indices, j => Math.Sin(j));
        Assert.Equal(table.Evaluate(x), rest.Evaluate(x), 1e-9);
        if (becomesMatrix)
            Assert.IsType<DenseTerm>(rest);
        else
            Assert.Same(table.Rows[0].Values, Assert.IsType<SquaresTerm>(rest).Rows[0].Values);
    }

    [Fact]
    public void Rows_still_share_their_indices_when_presolve_has_fixed_a_column()
    {
        var problem = Make(50, 3, Table(20, 50));
        problem.Variables[50] = problem.Variables[50] with { Upper = 0 };
        var rows = Preparation.Of(problem)!.Problem.Objective.Terms.OfType<SquaresTerm>().Single().Rows;
        Assert.Equal((49, 20), (rows[0].Count, SparseVector.EndOfRun(rows, 0)));
    }

    [Fact]
    public void The_gradient_of_a_table_loses_nothing_to_cancellation()
    {
        int[] indices = [.. Enumerable.Range(0, 19)];
        double[] offsets = [1e17, .. Enumerable.Repeat(0.1, 30), -1e17];
        var row = new SparseVector(indices, [.. indices.Select(j => j + 0.3)]);
        var table = new SquaresTerm(Array.ConvertAll(offsets, _ => row)) { Offsets = offsets };
        var gradient = (QuadraticFunction.Zero with { Terms = [table] }).Gradient(new double[19], new(19));
        Assert.All(indices, j => Assert.Equal(6 * (j + 0.3), gradient.Values[j], 1e-10));
    }

    [Fact]
    public void A_wide_regression_is_proven_in_memory_that_follows_its_table()
    {
        const int Rows = 400, Columns = 6000;
        var problem = Make(Columns, 3, Table(Rows, Columns));
        var before = GC.GetAllocatedBytesForCurrentThread();
        var outcome = Solver.Solve(problem, new() { Threads = 1 });
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 6 * sizeof(double) * Rows * Columns);
        Assert.Equal(SolveStatus.Optimal, outcome.Status);
        Assert.Equal([0, 2000, 4000], Enumerable.Range(0, Columns).Where(j => outcome.Values![j] != 0));
    }
}
