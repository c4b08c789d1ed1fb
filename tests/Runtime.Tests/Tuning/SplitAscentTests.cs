using OnOffQp.Kernels;
using OnOffQp.NodeSolvers;
using OnOffQp.NodeSolvers.ActiveSet;
using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Splitting;
using OnOffQp.Tests.Oracles;

namespace OnOffQp.Tests.Tuning;

public class SplitAscentTests
{
    private static readonly NodeGoal Goal = new(double.PositiveInfinity, Accuracy.Guiding, IsRoot: true);

    [Fact]
    public void Dense_blocks_that_overlap_do_not_overwrite_each_others_split()
    {
        var market = RandomMarket.Make(4, 130);
        var blocks = Enumerable.Range(0, 25).Select(k => new DenseTerm(
            [.. Enumerable.Range(5 * k, 10)], ((DenseTerm)RandomMarket.Make(1 + (5 * k), 10).Objective.Terms[0]).Matrix));
        var problem = market with { Objective = market.Objective with { Terms = [.. blocks] } };
        var (solver, support, tuner) = SolverFor(problem, Relaxation.Perspective);

        Assert.Equal(NodeStatus.Solved, solver.Solve(new Domain(problem), Goal, default));
        Assert.NotNull(solver.Strengthen(new Domain(problem), Goal, default));
        Assert.True(Symmetric.IsPositiveSemidefinite(((DenseRemainder)support.CostsOf(row: false).Remainder).Matrix));
        double[] weights = [.. support.CostsOf(row: false).Weights];
        Assert.All(tuner.Parts.Select(part => part.Split), split =>
        {
            for (var entry = 0; entry < split.Values.Length; entry++)
                split.Set(entry, split.Values[entry]);
            Assert.Equal(weights, support.CostsOf(row: false).Weights);
        });
    }

    [Fact]
    public void New_partners_with_no_solve_after_them_leave_the_switch_costs_as_they_were() => Assert.All([1, 9, 13, 17], seed =>
    {
        var problem = RandomMarket.Make(seed, 20);
        var (domain, (solver, _, _)) = (RandomMarket.Node(problem, new Random(seed)), SolverFor(problem, Relaxation.Hull));
        solver.Solve(domain, Goal, default);
        double[] costs = [.. solver.ReducedCosts];
        solver.Strengthen(domain, Goal, new Deadline(TimeSpan.Zero, default));

        Assert.Equal(costs, solver.ReducedCosts);
    });

    [Theory]
    [InlineData(0, true)]
    [InlineData(-1, false)]
    public void Pairs_change_partners_only_if_their_kernel_suits_every_variable_in_both_places(double lowerOfSeconds, bool expected)
    {
        var market = RandomMarket.Make(4, 6);
        var problem = market with
        {
            Variables = [.. market.Variables.Select((variable, j) => j is 1 or 3 or 5 ? variable with { Lower = lowerOfSeconds } : variable)],
            Objective = market.Objective with { Terms = [market.Objective.Terms[0] with { Kernel = BlockKernel.Of<FirstFromZero>() }] },
        };
        var splitter = new Splitter(problem, new SplitSettings(Relaxation.Hull));
        var part = splitter.Parts.Single();
        splitter.SplitByRule(part, default);

        Assert.Equal(expected, new TunedSplit(part, ActiveSetSolver.TryCreate(splitter.Current())!).CanRegroup);
    }

    private static (NodeSolver Solver, ActiveSetSolver Support, SplitAscent SplitAscent) SolverFor(Problem problem, Relaxation relaxation)
    {
        var splitter = new Splitter(problem, new SplitSettings(relaxation));
        var chooser = new SplitChooser(splitter, default);
        chooser.Choose();
        var split = splitter.Current();
        var support = ActiveSetSolver.TryCreate(split)!;
        var tuner = new SplitAscent(support, chooser.TunableAtNodes());
        return (new ActiveSetNodeSolver(split, support, tuner), support, tuner);
    }

    private readonly struct FirstFromZero : IBlockKernel
    {
        public static Pair Known => new(new(double.NaN, double.NaN, double.NaN), 0, double.NaN, double.NaN, double.NaN);
    }
}
