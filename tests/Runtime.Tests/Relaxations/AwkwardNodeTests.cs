using OnOffQp.Kernels;
using OnOffQp.NodeSolvers.Conic;
using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Solving;
using OnOffQp.Splitting;
using OnOffQp.Tests.Oracles;

namespace OnOffQp.Tests.Relaxations;

public class AwkwardNodeTests
{
    private const double Absent = double.PositiveInfinity;

    [Fact]
    public void Wide_bounds_change_neither_the_bound_nor_what_a_cutoff_prunes()
    {
        var random = new Random(8);
        for (var trial = 0; trial < 60; trial++)
        {
            var model = new RandomSplit(random, Relaxation.Hull);
            var variables = model.Split.Problem.Variables.Select(x => x with { Lower = Math.Max(x.Lower, -1e10), Upper = Math.Min(x.Upper, 1e10) });
            var wide = model.Split with { Problem = model.Split.Problem with { Variables = [.. variables] } };
            var expected = new ConicRelaxation(model.Split).Solve(new Domain(model.Split.Problem)).Bound;

            var node = new ConicRelaxation(wide).Solve(new Domain(wide.Problem), cutoff: expected + 0.01);

            Assert.Equal(NodeStatus.Solved, node.Status);
            Assert.Equal(expected, node.Bound, 1e-6 * (1 + Math.Abs(expected)));
        }
    }

    [Fact]
    public void A_wide_bound_holds_where_it_matters()
    {
        var node = Solve([new("x", VariableKind.Continuous, 0, 1e9, 1), Variable.Binary("z")], [-1, 0], []);

        Assert.Equal(-1, node.Bound / 1e9, 1e-7);
    }

    [Fact]
    public void A_big_M_row_with_its_switch_off_leaves_exactly_zero()
    {
        Variable[] variables =
            [new("x", VariableKind.Continuous, 0, Absent), new("z", VariableKind.Binary, 0, 0), new("y", VariableKind.Continuous, 0, 5)];
        LinearRow[] rows = [new("BigM", SparseVector.FromDense([1, -1e5, 0]), -Absent, 0), new("Sum", SparseVector.FromDense([1, 0, 1]), 1, 1)];

        Assert.Equal(0, Solve(variables, [-1, 0, 0], rows).Point[0]);
    }

    [Fact]
    public void Fixed_terms_that_cancel_up_to_rounding_demand_nothing()
    {
        var fixedAtOne = new Variable("one", VariableKind.Binary, 1, 1);
        Variable[] variables = [fixedAtOne, fixedAtOne, new("x", VariableKind.Continuous, 0, 4), new("y", VariableKind.Continuous, 0, 4)];

        var node = Solve(variables, [0, 0, 1, 1], [new("Row", SparseVector.FromDense([0.1, 0.2, 1, 1]), -Absent, 0.3)]);

        Assert.Equal(NodeStatus.Solved, node.Status);
    }

    [Fact]
    public void A_variable_with_one_value_when_on_follows_its_switch()
    {
        var linear = new QuadraticFunction(0, SparseVector.Empty, []);
        var problem = new Problem([new("x", VariableKind.Continuous, 4, 4, 1), Variable.Binary("z")], linear, [new("Row", new([0], [1]), 1, 1)]);

        var node = new ConicRelaxation(new(problem, new(linear, [new(0, 1, BlockKernel.General)], []), [])).Solve(new Domain(problem));

        Assert.Equal(4, node.Bound, 1e-6);
        Assert.Equal(0.25, node.Point[1], 1e-8);
    }

    [Fact]
    public void A_tiny_linear_part_of_a_quadratic_row_still_stops_a_ray()
    {
        Variable[] variables = [new("x", VariableKind.Continuous, -1, 1), new("t", VariableKind.Continuous, -Absent, Absent)];
        var epigraph = new QuadraticFunction(0, SparseVector.FromDense([-6e-6, -3e-15]), [new DiagonalTerm(new([0], [2]))]);
        var problem = new Problem(variables, new(0, new([1], [1]), []), []) { QuadraticRows = [new("Epigraph", epigraph)] };

        // The least t is at x = 1.5e-6.
        Assert.Null(Agreement.Fault(problem, Solver.Solve(problem, new() { Form = RelaxationForm.Cones }), -1500, 1e-4));
    }

    private static RelaxedNode Solve(Variable[] variables, double[] costs, LinearRow[] rows)
    {
        var problem = new Problem(variables, new(0, SparseVector.FromDense(costs), []), rows);
        return new ConicRelaxation(new(problem, SplitFunction.Whole(problem.Objective), [])).Solve(new Domain(problem));
    }
}
