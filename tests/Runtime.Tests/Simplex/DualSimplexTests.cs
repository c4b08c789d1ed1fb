using OnOffQp.Numerics;
using OnOffQp.Numerics.Simplex;

namespace OnOffQp.Tests.Simplex;

public class DualSimplexTests
{
    private const double Tolerance = 1e-6;

    [Theory]
    [InlineData(4, 3, 300)]
    [InlineData(20, 30, 100)]
    [InlineData(300, 250, 5)]
    public void It_finds_the_planted_optimum_and_its_bound_never_passes_it(int columns, int rows, int trials)
    {
        var proven = 0;
        for (var seed = 0; seed < trials; seed++)
        {
            var planted = new PlantedLinearProgram(seed, columns, rows);

            AssertOptimal(planted.Simplex);

            Assert.Equal(planted.Optimum, planted.Simplex.Basis.Objective, Tolerance);
            var bound = new DualBound(planted.Simplex).OfBasis();
            Assert.True(bound <= planted.Optimum);
            proven += bound >= planted.Optimum - Tolerance ? 1 : 0;
        }

        Assert.InRange(proven, 0.8 * trials, trials);
    }

    [Fact]
    public void It_stays_optimal_as_rows_come_and_go_and_bounds_close_in()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var (planted, random) = (new PlantedLinearProgram(seed, 40, 25), new Random(seed));
            var (simplex, program) = (planted.Simplex, planted.Simplex.Program);
            for (var j = 0; j < program.ColumnCount; j++)
            {
                simplex.SetBounds(j, Math.Max(program.Lower[j], -9), Math.Min(program.Upper[j], 9));
                program.Cost[j] = random.Next(-3, 4);
            }

            for (var step = 0; step < 40; step++)
            {
                AssertOptimal(simplex);
                var tight = Enumerable.Range(0, program.RowCount).Where(i => simplex.Basis.Rests[program.ColumnCount + i] != Rest.Basic);
                if (step % 8 == 7)
                    simplex.Basis.KeepRows([.. tight]);
                var (row, column) = (planted.Row(), random.Next(program.ColumnCount));
                simplex.Basis.AddRow(row, row.Dot(planted.Point) - random.NextDouble(), double.PositiveInfinity);
                simplex.SetBounds(column, planted.Point[column], program.Upper[column]);
            }
        }
    }

    [Fact]
    public void Any_set_of_basic_variables_is_mended()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var (planted, random) = (new PlantedLinearProgram(seed, 15, 15), new Random(seed));
            for (var j = 0; j < planted.Simplex.Program.VariableCount; j++)
                planted.Simplex.SetRest(j, random.Next(60) < seed ? Rest.Basic : Rest.AtLower);

            AssertOptimal(planted.Simplex);

            Assert.Equal(planted.Optimum, planted.Simplex.Basis.Objective, Tolerance);
        }
    }

    [Fact]
    public void A_row_that_asks_for_more_than_the_optimum_gives_a_ray_that_is_confirmed()
    {
        var confirmed = 0;
        for (var seed = 0; seed < 100; seed++)
        {
            var planted = new PlantedLinearProgram(seed, 15, 12);
            var simplex = planted.Simplex;
            simplex.Basis.AddRow(SparseVector.FromDense(simplex.Program.Cost), double.NegativeInfinity, planted.Optimum - 0.5);

            Assert.Equal(SimplexStatus.Infeasible, simplex.Solve(double.PositiveInfinity, long.MaxValue, default));
            confirmed += new DualBound(simplex).ConfirmsRay() ? 1 : 0;
        }

        Assert.InRange(confirmed, 90, 100);
    }

    [Fact]
    public void A_ray_that_leans_on_an_artificial_bound_is_not_confirmed()
    {
        var simplex = new DualSimplex(new([0], [0], [double.PositiveInfinity]));
        simplex.Basis.AddRow(new([0], [1e-12]), 1, double.PositiveInfinity);

        Assert.Equal(SimplexStatus.Infeasible, simplex.Solve(double.PositiveInfinity, long.MaxValue, default));
        Assert.False(new DualBound(simplex).ConfirmsRay());
    }

    [Fact]
    public void Limits_stop_it_with_a_valid_bound_and_it_goes_on_from_there()
    {
        var planted = new PlantedLinearProgram(1, 200, 200);
        var simplex = planted.Simplex;

        Assert.Equal(SimplexStatus.Interrupted, simplex.Solve(double.PositiveInfinity, long.MaxValue, new Deadline(TimeSpan.Zero, default)));
        Assert.Equal(SimplexStatus.WorkLimit, simplex.Solve(double.PositiveInfinity, 100_000, default));
        Assert.True(new DualBound(simplex).OfBasis() <= planted.Optimum);
        Assert.Equal(SimplexStatus.CutOff, simplex.Solve(planted.Optimum - 5, long.MaxValue, default));
        Assert.InRange(simplex.Basis.Objective, planted.Optimum - 5, planted.Optimum + Tolerance);
        AssertOptimal(simplex);
    }

    [Fact]
    public void Pivots_allocate_nothing_once_the_buffers_have_grown()
    {
        var simplex = new PlantedLinearProgram(2, 150, 150).Simplex;
        var least = long.MaxValue;
        for (var pass = 0; pass < 8; pass++)
        {
            var (bytes, pivots) = (GC.GetAllocatedBytesForCurrentThread(), simplex.Pivots);
            for (var j = 0; j < simplex.Program.VariableCount; j++)
                simplex.SetRest(j, j < simplex.Program.ColumnCount ? Rest.AtLower : Rest.Basic);
            simplex.Solve(double.PositiveInfinity, long.MaxValue, default);
            least = Math.Min(least, GC.GetAllocatedBytesForCurrentThread() - bytes);
            Assert.True(simplex.Pivots - pivots > 50);
        }

        Assert.Equal(0, least);
    }

    /// <summary>Solves, and checks feasibility and complementary slackness from the program as written.</summary>
    private static void AssertOptimal(DualSimplex simplex)
    {
        Assert.Equal(SimplexStatus.Optimal, simplex.Solve(double.PositiveInfinity, long.MaxValue, default));
        var (program, values) = (simplex.Program, simplex.Basis.Values);
        double[] slopes = [.. program.Cost];
        for (var i = 0; i < program.RowCount; i++)
        {
            var multiplier = simplex.Basis.ReducedCosts[program.ColumnCount + i];
            program.Row(i).AddTo(slopes, -multiplier);
            AssertRests(program.ColumnCount + i, program.Row(i).Dot(values), multiplier);
        }

        for (var j = 0; j < slopes.Length; j++)
            AssertRests(j, values[j], slopes[j]);

        void AssertRests(int variable, double value, double slope)
        {
            Assert.InRange(value, program.Lower[variable] - Tolerance, program.Upper[variable] + Tolerance);
            if (Math.Abs(slope) > Tolerance)
                Assert.Equal(slope > 0 ? program.Lower[variable] : program.Upper[variable], value, Tolerance);
        }
    }
}
