using OnOffQp.NodeSolvers.ActiveSet;
using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Solving;
using OnOffQp.Splitting;
using static OnOffQp.Tests.Oracles.RandomRegression;

namespace OnOffQp.Tests.SupportSolving;

public class RemainderTests
{
    /// <summary>More than the padding of any vector width.</summary>
    private const int Step = 8;

    [Theory]
    [InlineData(Remainder.AlwaysDense, 100, 0, false, nameof(DenseRemainder))]
    [InlineData(Remainder.AlwaysDense + Step, 100, 0, false, nameof(FactorRemainder))]
    [InlineData(Remainder.AlwaysDense, 0, 0, true, nameof(DenseRemainder))]
    [InlineData(Remainder.AlwaysDense + Step, 0, 0, true, nameof(SparseRemainder))]
    [InlineData(600, Remainder.MaxFactors, 0, false, nameof(FactorRemainder))]
    [InlineData(600, Remainder.MaxFactors + 1, 0, false, nameof(TableRemainder))]
    [InlineData(300, 400, 0, false, nameof(TableRemainder))]
    [InlineData(2500, 131, 0, true, nameof(BlendedRemainder))]
    [InlineData(Remainder.MaxFilledItems, 0, 20, true, nameof(DenseRemainder))]
    [InlineData(Remainder.MaxFilledItems + Step, 0, 20, true, nameof(SparseRemainder))]
    [InlineData(Remainder.MaxFilledItems + Step, 0, 1600, false, nameof(DenseRemainder))]
    public void Every_shape_gets_a_form_that_multiplies_as_its_terms_do(int columns, int rows, int denseSize, bool hasDifferences, string form)
    {
        QuadraticTerm[] terms = [.. new QuadraticTerm[] { Table(rows, columns), Matrix(denseSize), Differences(hasDifferences ? columns : 1) }
            .Where(term => term.EntryCount > 0)];
        var layout = LayoutOf(columns, terms);
        var remainder = Remainder.Of(layout, terms);
        Assert.Equal(form, remainder.GetType().Name);
        AssertProducts(remainder, layout, terms);
    }

    [Fact]
    public void A_table_multiplies_rightly_with_rows_of_their_own_indices_and_room_for_few_columns()
    {
        var rows = Table(14, 300).Rows;
        rows[6] = new(rows[6].Indices[5..], rows[6].Values[5..]);
        QuadraticTerm[] terms = [new SquaresTerm(rows)];
        var layout = LayoutOf(300, terms);
        AssertProducts(new TableRemainder(layout, rows, minKeptEntries: 0), layout, terms);
    }

    [Theory]
    [InlineData(Remainder.MaxFilledItems - (4 * Step), true)]
    [InlineData(Remainder.MaxFilledItems + Step, false)]
    public void A_split_is_tuned_only_in_a_full_matrix_and_is_proven_either_way(int columns, bool isTuned)
    {
        var problem = Make(columns, 2, Matrix(20));
        var splitter = new Splitter(problem, new());
        var chooser = new SplitChooser(splitter, default);
        chooser.Choose();
        Assert.Equal(isTuned, ActiveSetSolver.TryCreate(splitter.Current())!.CanTune(chooser.Tunable));

        // The two steep slopes are on a variable of the matrix and on one outside it.
        var slopes = problem.Objective.Linear.Values;
        var optimum = -(Math.Pow(slopes[0], 2) / (4 * (1 + Ridge))) - (Math.Pow(slopes[columns / 2], 2) / (4 * Ridge));
        var outcome = Solver.Solve(problem, new() { Split = Split.Best });
        Assert.Equal(SolveStatus.Optimal, outcome.Status);
        Assert.Equal(optimum, outcome.Objective!.Value, 1e-6);
    }

    [Fact]
    public void A_support_that_stays_reads_the_table_no_more()
    {
        var table = Table(200, 1000);
        var layout = LayoutOf(1000, [table]);
        var (remainder, x, support) = (new TableRemainder(layout, table.Rows), new double[layout.Items.Length], Enumerable.Range(0, 10).ToArray());
        x.AsSpan().Fill(1);
        var works = Array.ConvertAll(support, _ =>
        {
            remainder.AddGradient(1, x, support, new double[layout.Coordinates]);
            return remainder.CachingWork;
        });
        Assert.Equal(3, works.Distinct().Count());
    }

    private static ActiveSetLayout LayoutOf(int columns, QuadraticTerm[] terms)
    {
        var problem = Make(columns, 3, terms);
        return LayoutBuilder.TryBuild(new(problem, SplitFunction.Whole(problem.Objective), []))!;
    }

    /// <summary>The supports overlap and move on, so that kept columns are used, lacking and given up.</summary>
    private static void AssertProducts(Remainder remainder, ActiveSetLayout layout, QuadraticTerm[] terms)
    {
        var (random, function) = (new Random(1), QuadraticFunction.Zero with { Terms = terms });
        for (var round = 0; round < 8; round++)
        {
            int[] support = [.. Enumerable.Range(2 * round, round % 2 == 0 ? 12 : 5)];
            var (x, gradient, slopes) = (new double[layout.Items.Length], new double[layout.Coordinates], new double[layout.Coordinates]);
            var moves = new FreeDirections();
            var directions = Array.ConvertAll(support, _ => new double[x.Length]);
            foreach (var (move, item) in support.Index())
            {
                x[item] = random.NextDouble();
                moves.Add(default);
                for (var other = item; other < item + (move % 3); other++)
                    moves.AddEffect(other, directions[move][other] = random.NextDouble());
            }

            var hessian = new Cholesky();
            hessian.Reset(moves.Count);
            remainder.AddSlopes(3, x, support, moves, slopes);
            remainder.AddCurvature(3, moves, hessian);
            Assert.Equal(1.5 * Dense.Dot(x, GradientAt(x)), remainder.AddGradient(3, x, support, gradient), 1e-10);
            Assert.InRange(GradientAt(x).Select((slope, item) => Math.Abs((3 * slope) - gradient[item])).Max(), 0, 1e-10);
            foreach (var (move, direction) in directions.Index())
            {
                var image = GradientAt(direction);
                Assert.Equal(3 * Dense.Dot(x, image), Dense.Dot(direction, slopes), 1e-10);
                for (var later = move; later < moves.Count; later++)
                    Assert.Equal(3 * Dense.Dot(directions[later], image), hessian.Row(move)[later], 1e-10);
            }
        }

        double[] GradientAt(double[] byItem)
        {
            var point = Array.ConvertAll(layout.ItemOf, item => item < 0 ? 0 : byItem[item]);
            return function.Gradient(point, new(point.Length)).Renumbered(layout.ItemOf).ToDense(byItem.Length);
        }
    }
}
