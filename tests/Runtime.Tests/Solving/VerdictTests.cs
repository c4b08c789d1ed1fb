using OnOffQp.Formats;
using OnOffQp.Numerics;
using OnOffQp.Presolve;
using OnOffQp.Problems;
using OnOffQp.Search;
using OnOffQp.Solving;
using OnOffQp.Tests.Oracles;

namespace OnOffQp.Tests.Solving;

public class VerdictTests
{
    private const double Infinity = double.PositiveInfinity;

    [Theory]
    [InlineData(1, 2, true)]
    [InlineData(1e12, 2, true)]
    [InlineData(1, 2.000001, false)]
    [InlineData(1e12, 2.01, false)]
    public void A_big_M_widens_a_row_only_by_its_rounding(double bigM, double x, bool holds)
    {
        var problem = new Problem([Real(0, 4), Variable.Binary("z")], QuadraticFunction.Zero, [new("", new([0, 1], [1, bigM]), -Infinity, bigM + 2)]);
        Assert.Equal(holds, SolutionCheck.Holds(problem, [x, 1]));
    }

    [Theory]
    [InlineData(0.3333333333, SolveStatus.Optimal)]
    [InlineData(0.333333, SolveStatus.Infeasible)]
    public void Thirds_printed_to_ten_digits_reach_one(double third, SolveStatus status)
    {
        var problem = new Problem([Real(0, third), Real(0, third), Real(0, third)], QuadraticFunction.Zero,
            [new("", new([0, 1, 2], [1, 1, 1]), 1, 1)]);
        Assert.Equal(status, Solver.Solve(problem, new()).Status);
    }

    /// <summary>(a'n − 0.4)² is least at the multiple of the coefficients' divisor that is nearest to 0.4.</summary>
    [Theory]
    [InlineData(new double[] { 1, -1 }, 0.16)]
    [InlineData(new double[] { 2, -3 }, 0.16)]
    [InlineData(new double[] { 0.5, -1.5, 2.5 }, 0.01)]
    [InlineData(new double[] { 6, 10, -15 }, 0.16)]
    public void Integers_that_can_move_together_for_ever_are_still_proven(double[] row, double optimum)
    {
        var term = new SquaresTerm([SparseVector.FromDense(row)]) { Offsets = [-0.4] };
        var problem = new Problem([.. row.Select(_ => new Variable("n", VariableKind.Integer, 0, Infinity))], new(0, SparseVector.Empty, [term]), []);
        var outcome = Solver.Solve(problem, new() { NodeLimit = 1000 });
        Assert.Null(Agreement.Fault(problem, outcome, optimum, 1e-4));
        Assert.Equal(row.Length, outcome.Values!.Length);
    }

    /// <summary>When on, x is at most 0.3 and at least 1000000.3 − 1000000, which in doubles is a little more.</summary>
    [Fact]
    public void Limits_that_cross_by_the_rounding_of_a_big_M_meet()
    {
        LinearRow[] rows = [new("", new([0, 1], [1, -1000000.3]), -1000000, Infinity), new("", new([0, 1], [1, -0.3]), -Infinity, 0)];
        var problem = new Problem([Real(0, Infinity), Variable.Binary("z")], new(0, new([0, 1], [-20, 1]), []), rows);
        Assert.Null(Agreement.Fault(problem, Solver.Solve(problem, new()), -5, 1e-4));
    }

    [Theory]
    [InlineData(0, 2048, false)]
    [InlineData(3952, 8192, true)]
    [InlineData(31976, 8192, true)]
    [InlineData(31976, 32768, false)]
    public void A_slight_slope_along_a_flat_direction_is_unbounded(double shift, double run, bool isWhole)
    {
        // (1000x − y + shift)² − x/run, multiplied out.
        var matrix = SquareMatrix.Of(2, (i, j) => new[] { 1000.0, -1 }[i] * new[] { 1000.0, -1 }[j]);
        var y = new Variable("y", isWhole ? VariableKind.Integer : VariableKind.Continuous, 0, Infinity);
        var problem = new Problem([Real(-Infinity, Infinity), y],
            new((shift * shift) + 281250, new([0, 1], [(2000 * shift) - (1 / run), -2 * shift]), [new DenseTerm([0, 1], matrix)]), []);
        Assert.Equal(SolveStatus.Unbounded, Solver.Solve(problem, new()).Status);
    }

    [Fact]
    public void The_interior_point_method_leaves_no_dust()
    {
        var values = Enumerable.Range(0, 300)
            .SelectMany(seed => Solver.Solve(RandomProblem.Make(seed), new() { Form = RelaxationForm.Cones }).Values ?? [])
            .ToArray();
        Assert.True(values.Count(value => value == 0) > 100);
        Assert.DoesNotContain(values, value => value != 0 && Math.Abs(value) < 1e-8);
    }

    [Fact]
    public void The_debug_solution_objects_to_a_high_bound_a_fixing_and_a_reduction()
    {
        var problem = new Problem([Variable.Binary("y"), Variable.Binary("z")], new(0, new([0, 1], [1, 2]), []),
            [new("", new([0, 1], [1, 1]), 1, 2)]);
        var preparation = Preparation.Of(problem)!;
        var (known, domain) = (DebugSolution.Of(problem, [1, 0], preparation)!, new Domain(preparation.Problem));
        known.Check("Step", domain, 1 / preparation.ObjectiveUnit);
        Assert.Throws<InvalidOperationException>(() => known.Check("Step", domain, 1.01 / preparation.ObjectiveUnit));
        domain.Fix(0, 0);
        Assert.Throws<InvalidOperationException>(() => known.Check("Step", domain, 0));
        Assert.Throws<InvalidOperationException>(() => DebugSolution.Of(problem, [1, 0], Preparation.Of(problem.Within(domain))));
    }

    [Fact]
    public void A_bound_that_passes_a_solution_is_dropped()
    {
        var problem = RandomMarket.Make(1, assets: 6);
        var outcome = Solver.Solve(problem, new() { Backend = new Overclaiming() });
        Assert.Null(Agreement.Fault(problem, outcome, Solver.Solve(problem, new() { Gap = 0 }).Objective!.Value, 1e-4));
        Assert.Equal("extra precision", outcome.Statistics.Method);
    }

    /// <summary>Its rows are so ill-conditioned that missing them by 1e-9 lowers the objective by a third.</summary>
    [SharedFact]
    public void Liswet1_is_solved()
    {
        var outcome = Solver.Solve(ModelFile.Read(SharedFolder.PathOf("data/convex/maros-meszaros/LISWET1.qps.gz")).Problem, new());
        Assert.Equal(SolveStatus.Optimal, outcome.Status);
        Assert.Equal(36.122402, outcome.Objective!.Value, 1e-4);
    }

    private static Variable Real(double lower, double upper) => new("x", VariableKind.Continuous, lower, upper);

    private sealed class Overclaiming : Backend
    {
        internal override SearchResult Search(SearchTask task) => Managed.Search(task) with { Bound = 2 * task.Incumbent.Objective };
    }
}
