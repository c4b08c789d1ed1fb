using OnOffQp.Kernels;
using OnOffQp.NodeSolvers;
using OnOffQp.NodeSolvers.Conic;
using OnOffQp.NodeSolvers.Simplex;
using OnOffQp.Numerics;
using OnOffQp.Numerics.Conic;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.Tests.Relaxations;

public class NodeTests
{
    private readonly Random random = new(7);

    [Theory]
    [InlineData(Relaxation.Conic)]
    [InlineData(Relaxation.Hull)]
    public void Substituting_a_fixed_switch_gives_the_bound_of_pinning_it_by_a_row(Relaxation relaxation)
    {
        for (var trial = 0; trial < 60; trial++)
        {
            var model = new RandomSplit(random, relaxation);
            var (problem, domain) = (model.Split.Problem, model.Node(0.4));
            var pins = Enumerable.Range(RandomSplit.Size, RandomSplit.Size).Where(domain.IsFixed)
                .Select(z => new LinearRow("Pin", new([z], [1]), domain.Lower[z] - 1e-7, domain.Lower[z] + 1e-7));
            var pinned = model.Split with { Problem = problem with { Rows = [.. problem.Rows, .. pins] } };

            var node = new ConicRelaxation(model.Split).Solve(domain);

            Assert.Equal(NodeStatus.Solved, node.Status);
            Assert.True(node.Bound <= problem.Objective.Evaluate(model.Feasible) + 1e-6);
            var (expected, scale) = (new ConicRelaxation(pinned).Solve(new Domain(problem)).Bound, 1 + Math.Abs(node.Bound));
            Assert.InRange(node.Bound, expected - (1e-5 * scale), relaxation == Relaxation.Hull ? expected + (2e-2 * scale) : double.MaxValue);
        }
    }

    [Theory]
    [InlineData(Relaxation.Conic)]
    [InlineData(Relaxation.Hull)]
    public void Cuts_reach_the_bound_of_cones_at_every_node_with_one_pool(Relaxation relaxation)
    {
        var fallbacks = 0L;
        for (var trial = 0; trial < 25; trial++)
        {
            var model = new RandomSplit(random, relaxation);
            var (cones, cuts) = (new ConicRelaxation(model.Split), new SimplexNodeSolver(model.Split));
            foreach (var domain in new[] { 0, 0.3, 0.6, 0.3 }.Select(model.Node))
            {
                var expected = cones.Solve(domain).Bound;
                Assert.Equal(NodeStatus.Solved, cuts.Solve(domain, new(double.PositiveInfinity, Accuracy.Exact), default));
                Assert.Equal(expected, cuts.Bound, 1e-4 * (1 + Math.Abs(expected)));
            }

            fallbacks += cuts.Fallbacks;
        }

        Assert.InRange(fallbacks, 0, 3);
    }

    [Fact]
    public void With_every_switch_fixed_the_point_is_a_solution_and_meets_the_bound()
    {
        for (var trial = 0; trial < 150; trial++)
        {
            var model = new RandomSplit(random, Relaxation.Hull);
            var problem = model.Split.Problem;

            var node = new ConicRelaxation(model.Split).Solve(model.Node(1));

            Assert.Equal(NodeStatus.Solved, node.Status);
            Assert.Equal(problem.Objective.Evaluate(node.Point), node.Bound, 1e-6 * (1 + Math.Abs(node.Bound)));
            Assert.All(problem.Rows, row => Assert.InRange(row.Coefficients.Dot(node.Point), row.Lower - 1e-8, row.Upper + 1e-8));
            Assert.All(problem.QuadraticRows, row => Assert.True(row.Function.Evaluate(node.Point) <= 1e-6));
            foreach (var (x, value) in problem.Variables.Zip(node.Point).Take(RandomSplit.Size))
                Assert.True(node.Point[x.Switch] == 0 ? value == 0 : value >= x.Lower && value <= x.Upper);
        }
    }

    [Fact]
    public void Tangents_lift_a_linear_master_to_the_objective_and_no_cut_passes_it()
    {
        for (var trial = 0; trial < 100; trial++)
        {
            var model = new RandomSplit(random, random.OneOf(Relaxation.Conic, Relaxation.Hull));
            var isExact = model.Split.Objective.Pairs[0].Relaxation == Relaxation.Conic
                || model.Split.Problem.Variables.All(x => double.IsFinite(x.Upper - x.Lower));
            var leaf = new ConicRelaxation(model.Split).Solve(model.Node(1));
            var outer = new OuterApproximation(model.Split);
            var elsewhere = Enumerable.Range(0, outer.Master.VariableCount).Select(_ => random.NextDouble()).ToArray();
            foreach (var cut in outer.Tangents(leaf.Point).Concat(outer.Separate(elsewhere, 1e-6)))
                outer.Master.AddAtLeast(cut.Terms, -cut.Constant);
            for (var j = 0; j < leaf.Point.Length; j++)
                outer.Master.Lower[j] = outer.Master.Upper[j] = leaf.Point[j];
            foreach (var row in Enumerable.Range(0, outer.Master.RowCount))
                outer.Master.RowConstants[row] += outer.Master.Groups[row].Kind == ConeKind.Nonnegative ? 1e-8 : 0;

            Assert.Empty(outer.Master.Products);
            Assert.All(outer.Master.Groups, group => Assert.True(group.Kind is ConeKind.Zero or ConeKind.Nonnegative));
            var tolerance = 1e-4 * (1 + Math.Abs(leaf.Bound));
            Assert.InRange(ConicSolver.Solve(outer.Master).Objective, isExact ? leaf.Bound - tolerance : double.MinValue, leaf.Bound + tolerance);
        }
    }

    [Fact]
    public void Each_way_of_ending_has_its_status()
    {
        Variable[] variables = [new("x", VariableKind.Continuous, 2, double.PositiveInfinity, 1), Variable.Binary("z")];
        var falling = new QuadraticFunction(0, new([0], [-1]), []);
        var problem = new Problem(variables, falling, []);
        var (root, crossed) = (new Domain(problem), new Domain(problem));
        (crossed.Upper[0], crossed.Lower[1]) = (1, 1);
        var bounded = new SplitProblem(problem, new(falling, [new(0, 0.1, BlockKernel.General)], []), []);

        foreach (var create in new Func<SplitProblem, NodeSolver>[] { split => new ConicNodeSolver(split), split => new SimplexNodeSolver(split) })
        {
            var (solver, goal) = (create(bounded), new NodeGoal(double.PositiveInfinity, Accuracy.Exact));
            Assert.Equal(NodeStatus.Solved, solver.Solve(root, goal, default));
            Assert.Equal(-2.5, solver.Bound, 1e-4);
            Assert.Equal(NodeStatus.CutOff, solver.Solve(root, goal with { Cutoff = -3 }, default));
            Assert.Equal(NodeStatus.Infeasible, solver.Solve(crossed, goal, default));
            Assert.Equal(NodeStatus.Interrupted, create(bounded).Solve(root, goal, new Deadline(TimeSpan.Zero, default)));
            solver = create(new(problem, SplitFunction.Whole(falling), []));
            Assert.True(solver.Solve(root, goal, default) == NodeStatus.Unbounded && solver.Point is [> 0, _]);
        }
    }

    [Fact]
    public void A_factor_model_stays_as_sparse_as_its_loadings()
    {
        const int Assets = 500;
        var all = Enumerable.Range(0, Assets).ToArray();
        var factors = new SquaresTerm([.. all.Take(3).Select(_ => SparseVector.Of(all.Select(j => (j, random.Between(1, 2)))))]);
        var variables = Array.ConvertAll(all, j => new Variable($"x{j}", VariableKind.Continuous, 0, 1));
        var problem = new Problem(variables, new(0, SparseVector.Empty, [factors]), []);

        var program = new Formulator(new(problem, SplitFunction.Whole(problem.Objective), [])).Formulate(new(problem), PieceForm.Cones).Node.Program;

        Assert.Equal((3, 3 * (Assets + 1)), (program.Products.Count, program.Entries.Count));
    }
}
