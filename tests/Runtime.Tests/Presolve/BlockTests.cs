using OnOffQp.Presolve;
using OnOffQp.Problems;
using OnOffQp.Search;
using OnOffQp.Solving;
using OnOffQp.Tests.Oracles;
using OnOffQp.Tests.Soak;

namespace OnOffQp.Tests.Presolve;

public class BlockTests
{
    /// <summary>One asset under random prices. Its hull has the least value of the asset itself, with no branching.</summary>
    [Fact]
    public void The_price_of_a_block_is_that_of_enumeration()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var specimen = new AssetFamily(new(seed), new()).Write(1, nearMiss: false);
            var block = Assert.Single(Find(specimen.Problem));
            Assert.Equal(specimen.Problem.Rows.Length, block.Rows.Length);

            var root = Solver.Solve(new Disjunction(specimen.Problem, [block]).Problem, new() { RootOnly = true });

            Assert.True(Math.Abs(root.Bound!.Value - specimen.Optimum!.Value) < 1e-6, $"seed {seed}: {root.Bound} against {specimen.Optimum}");
        }
    }

    [Fact]
    public void Linked_assets_are_solved_as_blocks_to_the_optimum_of_enumeration()
    {
        var asBlocks = 0;
        for (var seed = 0; seed < 100; seed++)
        {
            var specimen = new AssetFamily(new(seed), new()).Write(2, nearMiss: false);
            var outcome = Solver.Solve(specimen.Problem, new() { Gap = 1e-7 });
            Assert.Null(Agreement.Fault(specimen.Problem, outcome, specimen.Optimum!.Value, 1e-7));
            asBlocks += outcome.Statistics.Method == "asset blocks" ? 1 : 0;
        }

        Assert.InRange(asBlocks, 70, 100);
    }

    [Fact]
    public void A_solution_has_a_counterpart_that_leads_back_to_one_no_worse()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var specimen = new AssetFamily(new(seed), new()).Write(2, nearMiss: false);
            var (problem, planted) = (specimen.Problem, specimen.Planted!);
            var disjunction = new Disjunction(problem, Find(problem));

            var point = disjunction.Reduce(planted);
            var restored = disjunction.Restore(point);

            Assert.True(SolutionCheck.Holds(disjunction.Problem, point) && SolutionCheck.Holds(problem, restored), $"seed {seed}");
            Assert.Equal(disjunction.Problem.Objective.Evaluate(point), problem.Objective.Evaluate(restored), 1e-9);
            Assert.True(problem.Objective.Evaluate(restored) <= problem.Objective.Evaluate(planted) + 1e-9, $"seed {seed}");
        }
    }

    [Fact]
    public void An_asset_whose_solutions_are_no_path_keeps_its_row()
    {
        for (var seed = 0; seed < 30; seed++)
        {
            var problem = new AssetFamily(new(seed), new()).Write(1, nearMiss: true).Problem;
            Assert.DoesNotContain(0, Find(problem).SelectMany(block => block.Rows));
        }
    }

    private static List<AssetBlock> Find(Problem problem) => new AssetBlocks(problem, new IntegerVariables(problem).Curvatures).Find();
}
