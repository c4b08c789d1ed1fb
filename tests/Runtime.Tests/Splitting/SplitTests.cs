using MathNet.Numerics.LinearAlgebra;
using OnOffQp.NodeSolvers.ActiveSet;
using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Solving;
using OnOffQp.Splitting;
using OnOffQp.Tests.Oracles;
using OnOffQp.Tests.Relaxations;
using Xunit.Abstractions;

namespace OnOffQp.Tests.Splitting;

public class SplitTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(Relaxation.Perspective, Split.Eigenvalue)]
    [InlineData(Relaxation.Perspective, Split.Paper)]
    [InlineData(Relaxation.Perspective, Split.Best)]
    [InlineData(Relaxation.Hull, Split.Paper)]
    [InlineData(Relaxation.Hull, Split.Best)]
    public void Pieces_and_a_convex_remainder_sum_to_the_matrix(Relaxation relaxation, Split split) => Assert.All(Enumerable.Range(0, 20), seed =>
    {
        var problem = RandomMarket.Make(seed, 11);
        var function = Choose(problem, new SplitSettings(relaxation, split));
        var remainder = Sum(function.Remainder.Terms, 11);
        var singles = new DiagonalTerm(SparseVector.Of(function.Singles.Select(piece => (piece.Variable, piece.Weight))));
        var pieces = Sum([singles, new PairsTerm([.. function.Pairs.Select(pair => new PairBlock(pair.First, pair.Second, pair.Cost))])], 11);

        Assert.True((remainder + pieces - Sum(problem.Objective.Terms, 11)).FrobeniusNorm() < 1e-12);
        Assert.True(LeastEigenvalue(remainder) > -1e-12 && LeastEigenvalue(pieces) > -1e-12);
        Assert.Equal(seed % 5 != 0, pieces.Trace() > 0.1);
    });

    [Fact]
    public void The_eigenvalue_split_is_the_least_eigenvalue()
    {
        var problem = RandomMarket.Make(1, 9);
        var singles = Choose(problem, new SplitSettings(Relaxation.Perspective, Split.Eigenvalue)).Singles;

        Assert.Equal(9, singles.Length);
        Assert.All(singles, single => Assert.Equal(LeastEigenvalue(Sum(problem.Objective.Terms, 9)), single.Weight, 1e-7));
    }

    [Fact]
    public void Of_a_singular_matrix_only_what_its_null_space_misses_is_split()
    {
        var problem = RandomMarket.Make(1, 6);
        var q = ((DenseTerm)problem.Objective.Terms[0]).Matrix;
        var twins = new DenseTerm([0, 1, 2, 3, 4, 5], q.Submatrix([0, 0, 2, 3, 4, 5]));
        var function = Choose(
            problem with { Objective = problem.Objective with { Terms = [twins] } },
            new SplitSettings(Relaxation.Perspective, Split.Paper));

        Assert.Equal([2, 3, 4, 5], function.Singles.Select(single => single.Variable));
        Assert.InRange(LeastEigenvalue(Sum(function.Remainder.Terms, 6)), -1e-12, 1e-12);
    }

    [SharedFact]
    public void The_paper_split_has_the_reference_trace() => Assert.All(ReferenceInstance.ReadAll(), instance =>
    {
        var singles = Choose(instance.ToProblem(), new SplitSettings(Relaxation.Perspective, Split.Paper)).Singles;
        Assert.Equal(1, singles.Sum(single => single.Weight) / instance.D.Sum(), 1e-4);
    });

    [SharedTheory]
    [InlineData("zeta100", false, 1)]
    [InlineData("gamma100", false, 1)]
    [InlineData("zeta100", true, 1.5)]
    [InlineData("gamma100", true, 1.5)]
    public void The_best_split_comes_near_the_best_bound_on_the_planted_pairs(string family, bool shuffled, double points)
    {
        var instances = ReferenceInstance.ReadAll().Where(instance => instance.Name.Contains(family, StringComparison.Ordinal)).ToArray();
        var options = new SolveOptions { Relaxation = Relaxation.Hull, Split = Split.Best, RootOnly = true };
        var gaps = instances.Select(instance =>
            100 * (1 - (Solver.Solve((shuffled ? Shuffle(instance) : instance).ToProblem(), options).Bound!.Value / instance.Optimum))).ToArray();
        var reference = instances.Average(instance => 100 * (1 - (instance.BestFixedPairs / instance.Optimum)));

        output.WriteLine($"Mean root gap {gaps.Average():F2}%, the best on the planted pairs {reference:F2}%");
        Assert.True(gaps.Min() > -1e-4);
        Assert.True(gaps.Average() <= reference + points);
    }

    private static ReferenceInstance Shuffle(ReferenceInstance instance)
    {
        var order = Enumerable.Range(0, instance.Alpha.Length).ToArray();
        new Random(7).Shuffle(order);
        return instance with
        {
            Alpha = Array.ConvertAll(order, i => instance.Alpha[i]),
            Q = Array.ConvertAll(order, i => Array.ConvertAll(order, j => instance.Q[i][j])),
        };
    }

    private static SplitFunction Choose(Problem problem, SplitSettings settings)
    {
        var splitter = new Splitter(problem, settings);
        new SplitChooser(splitter, default).Choose();
        return splitter.Current().Objective;
    }

    private static Matrix<double> Sum(QuadraticTerm[] terms, int size)
    {
        var sum = Matrix<double>.Build.Dense(size, size);
        Array.ForEach(terms, term => term.VisitEntries((i, j, entry) => sum[i, j] += entry));
        return sum;
    }

    private static double LeastEigenvalue(Matrix<double> matrix) => matrix.Evd(Symmetricity.Symmetric).EigenValues.Min(value => value.Real);
}
