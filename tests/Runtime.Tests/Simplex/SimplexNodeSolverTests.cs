using OnOffQp.NodeSolvers.Conic;
using OnOffQp.NodeSolvers.Simplex;
using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Solving;
using OnOffQp.Splitting;

namespace OnOffQp.Tests.Simplex;

public class SimplexNodeSolverTests
{
    private static readonly NodeGoal Exact = new(double.PositiveInfinity, Accuracy.Exact);

    private readonly SplitProblem split = RandomNetwork.Split(1, 20);

    [Fact]
    public void A_saved_basis_is_optimal_again_after_other_nodes_and_serves_another_solver()
    {
        var (solver, other, start, root) = (new SimplexNodeSolver(split), new SimplexNodeSolver(split), new WarmStart(), new Domain(split.Problem));
        solver.Solve(root, Exact, default);
        var (bound, coldPivots) = (solver.Bound, solver.Pivots);
        solver.Save(start, root);
        foreach (var binary in Fractional(solver))
            solver.Solve(With(binary, 1), Exact, default);

        var before = solver.Pivots;
        foreach (var loaded in new[] { solver, other })
        {
            loaded.Load(start, root);
            Assert.Equal(NodeStatus.Solved, loaded.Solve(root, Exact, default));
            Assert.Equal(bound, loaded.Bound, 1e-6 * bound);
        }

        Assert.InRange(solver.Pivots - before, 0, coldPivots / 20);
        Assert.Equal(0, solver.Fallbacks + other.Fallbacks);
    }

    [Fact]
    public void Too_little_work_ends_in_trouble_with_a_valid_bound()
    {
        var (solver, root) = (new SimplexNodeSolver(split), new Domain(split.Problem));
        var expected = new ConicRelaxation(split).Solve(root).Bound;

        Assert.Equal(NodeStatus.Trouble, solver.Solve(root, Exact with { MaxWork = 100_000 }, default));
        Assert.InRange(solver.Bound, 0, expected);
        Assert.Equal(NodeStatus.Solved, solver.Solve(root, Exact, default));
        Assert.Equal(expected, solver.Bound, 1e-5 * expected);
    }

    [Fact]
    public void Flipping_a_switch_adds_at_least_its_reduced_cost()
    {
        var (solver, cones) = (new SimplexNodeSolver(split), new ConicRelaxation(split));
        solver.Solve(new Domain(split.Problem), Exact, default);
        var priced = solver.ReducedCosts.Index().Where(cost => Math.Abs(cost.Item) > 1e-3).ToArray();

        Assert.NotEmpty(priced);
        Assert.All(priced, cost =>
            Assert.True(cones.Solve(With(cost.Index, cost.Item > 0 ? 1 : 0)).Bound >= solver.Bound + Math.Abs(cost.Item) - 1e-5));
    }

    [Fact]
    public void Rounding_cuts_close_half_of_the_gap_of_a_network()
    {
        var (solver, root) = (new SimplexNodeSolver(split), new Domain(split.Problem));
        var relaxed = new ConicRelaxation(split).Solve(root).Bound;
        var optimum = Solver.Solve(split.Problem, new() { Form = RelaxationForm.Cuts }).Objective!.Value;

        solver.Solve(root, new(double.PositiveInfinity, Accuracy.Guiding, IsRoot: true), default);

        Assert.InRange(solver.Bound, (relaxed + optimum) / 2, optimum);
    }

    [Theory]
    [InlineData(63, 10, "active set")]
    [InlineData(64, 10, "dual simplex")]
    [InlineData(64, 21, "dual simplex")]
    [InlineData(64, 22, "active set")]
    public void It_goes_first_where_the_rows_far_outnumber_the_curved_variables(int rows, int curved, string method)
    {
        var (random, all) = (new Random(rows), Enumerable.Range(0, curved).ToArray());
        Variable[] variables = [.. all.Select(j => new Variable($"x{j}", j < 2 ? VariableKind.Integer : VariableKind.Continuous, -9, 9))];
        var objective = new QuadraticFunction(0, SparseVector.Empty, [new DiagonalTerm(SparseVector.Of(all.Select(j => (j, 1.0))))]);
        var floors = Enumerable.Range(0, rows).Select(i =>
            new LinearRow($"r{i}", SparseVector.Of(all.Select(j => (j, 0.1 + random.NextDouble()))), 3, double.PositiveInfinity));

        var outcome = Solver.Solve(new(variables, objective, [.. floors]), new());

        Assert.Equal(SolveStatus.Optimal, outcome.Status);
        Assert.StartsWith(method, outcome.Statistics!.Method, StringComparison.Ordinal);
    }

    private int[] Fractional(SimplexNodeSolver solver) =>
        [.. solver.Point.Index().Where(x => split.Problem.Variables[x.Index].IsInteger && x.Item is > 0.01 and < 0.99).Select(x => x.Index)];

    private Domain With(int binary, int value)
    {
        var domain = new Domain(split.Problem);
        domain.Fix(binary, value);
        return domain;
    }
}
