using OnOffQp.NodeSolvers.ActiveSet;
using OnOffQp.NodeSolvers.Conic;
using OnOffQp.Problems;
using OnOffQp.Splitting;
using OnOffQp.Tests.Oracles;

namespace OnOffQp.Tests.SupportSolving;

public class NewtonSolverTests
{
    private const double Infinity = double.PositiveInfinity;

    [Theory]
    [InlineData(Relaxation.Natural, false)]
    [InlineData(Relaxation.Perspective, false)]
    [InlineData(Relaxation.Hull, false)]
    [InlineData(Relaxation.Perspective, true)]
    public void It_finds_the_interior_point_bound_and_never_passes_it_on_the_way(Relaxation relaxation, bool capped)
    {
        var (random, solved) = (new Random(1), 0);
        for (var seed = 0; seed < 40; seed++)
        {
            var problem = capped ? Capped(RandomMarket.Make(seed, 12)) : RandomMarket.Make(seed, 12);
            var split = Splitter.Split(problem, new SplitSettings(relaxation));
            if (ActiveSetSolver.TryCreate(split) is not { } solver)
                continue;
            for (var node = 0; node < 5; node++)
            {
                var domain = RandomMarket.Node(problem, random);
                var expected = new ConicRelaxation(split).Solve(domain).Bound;
                var tolerance = 1e-6 * (1 + Math.Abs(expected));

                // A cutoff just above the value stops the solve at any step whose bound is too high.
                var status = solver.Solve(domain, new NodeGoal(expected + tolerance, Accuracy.Exact), default);
                Assert.True(status is NodeStatus.Solved or NodeStatus.Trouble || expected == Infinity, $"seed {seed}: {status}");
                Assert.True(
                    status != NodeStatus.Solved || Math.Abs(solver.Bound - expected) <= tolerance, $"seed {seed}: {solver.Bound}, not {expected}");
                solved += status == NodeStatus.Solved ? 1 : 0;
            }
        }

        Assert.InRange(solved, 100, 200);
    }

    [Theory]
    [InlineData(Relaxation.Perspective)]
    [InlineData(Relaxation.Hull)]
    public void A_split_tuned_at_a_node_raises_its_bound_and_neither_that_nor_a_switch_cost_passes_the_optimum(Relaxation relaxation)
    {
        var (random, raised) = (new Random(2), 0);
        for (var seed = 1; seed < 40; seed++)
        {
            var problem = RandomMarket.Make(seed, 10);
            var splitter = new Splitter(problem, new SplitSettings(relaxation));
            var chooser = new SplitChooser(splitter, default);
            chooser.Choose();
            var (domain, goal) = (RandomMarket.Node(problem, random), new NodeGoal(Infinity, Accuracy.Exact));
            if (ActiveSetSolver.TryCreate(splitter.Current()) is not { } solver || solver.Solve(domain, goal, default) != NodeStatus.Solved)
                continue;

            var before = solver.Bound;
            new SplitAscent(solver, chooser.Tunable).Raise(domain, goal, default);
            raised += solver.Bound > before + 1e-6 ? 1 : 0;
            Assert.True(solver.Bound <= Enumeration.Optimum(RandomMarket.Within(problem, domain)) + 1e-9, $"seed {seed}");

            var costs = new double[problem.Variables.Length];
            solver.WriteReducedCosts(costs);
            var dearest = Enumerable.Range(10, 10).Where(binary => !domain.IsFixed(binary)).MaxBy(binary => Math.Abs(costs[binary]));
            domain.Fix(dearest, costs[dearest] > 0 ? 1 : 0);
            Assert.True(solver.Bound + Math.Abs(costs[dearest]) <= Enumeration.Optimum(RandomMarket.Within(problem, domain)) + 1e-9, $"seed {seed}");
        }

        Assert.True(raised >= 10, $"only {raised} bounds rose");
    }

    [Fact]
    public void Once_warm_it_solves_and_tunes_without_allocating()
    {
        var problem = RandomMarket.Make(4, 30);
        var splitter = new Splitter(problem, new SplitSettings(Relaxation.Hull));
        var chooser = new SplitChooser(splitter, default);
        chooser.Choose();
        var solver = ActiveSetSolver.TryCreate(splitter.Current())!;
        var tuner = new SplitAscent(solver, chooser.Tunable);
        var nodes = Enumerable.Range(0, 20).Select(seed => RandomMarket.Node(problem, new Random(seed))).ToArray();

        Allocations();
        Assert.Equal(0, Allocations());

        long Allocations()
        {
            var (before, goal) = (GC.GetAllocatedBytesForCurrentThread(), new NodeGoal(Infinity, Accuracy.Guiding));
            foreach (var domain in nodes)
            {
                solver.Load(tuner.Load([], domain));
                if (solver.Solve(domain, goal, default) == NodeStatus.Solved)
                    tuner.Raise(domain, goal, default);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    private static Problem Capped(Problem market) => market with
    {
        Objective = QuadraticFunction.Zero with { Linear = market.Rows[RandomMarket.ReturnRow].Coefficients.Times(-1) },
        Rows = [.. market.Rows.Where((_, index) => index != RandomMarket.ReturnRow)],
        QuadraticRows = [new("Risk", market.Objective with { Constant = -0.5 })],
    };
}
