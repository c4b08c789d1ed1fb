using OnOffQp.Numerics.Conic;
using OnOffQp.OrTools;
using OnOffQp.Problems;
using Native = Google.OrTools.LinearSolver.Solver;

namespace OnOffQp.Tests.OrTools;

public class MasterTests
{
    private static readonly Problem OneWhole = new([new("n", VariableKind.Integer, 0, 10)], QuadraticFunction.Zero, []);

    [Fact]
    public void The_same_master_can_be_solved_with_a_hint_any_number_of_times()
    {
        var request = Request(Covering(cost: 1, coefficient: 1)) with { Hint = [4] };
        for (var round = 0; round < 12; round++)
            Assert.InRange(Master.SolveMixed(request).Bound, 2.5 - 1e-6, 2.5);
    }

    [Fact]
    public void A_cutoff_below_every_solution_is_no_failure() =>
        Assert.InRange(Master.SolveMixed(Request(Covering(cost: 1, coefficient: 1)) with { Cutoff = -1 }).Bound, -1, 2.5);

    [Fact]
    public void An_unbounded_or_infeasible_master_claims_no_bound()
    {
        var infeasible = Covering(cost: 1, coefficient: 1);
        infeasible.AddAtMost([(0, 1), (1, 1)], 1);
        Assert.Same(MasterResult.Failed, Master.SolveMixed(Request(infeasible)));
        Assert.Same(MasterResult.Failed, Master.SolveMixed(Request(Covering(cost: -1, coefficient: 1))));
    }

    [Theory]
    [InlineData(1e12, 3)]
    [InlineData(1e-12, 2.5e-12)]
    public void A_cost_out_of_range_is_relaxed(double cost, double optimum) =>
        Assert.InRange(Master.SolveMixed(Request(Covering(cost, coefficient: 1))).Bound, optimum - 1e-6, optimum);

    [Fact]
    public void A_big_M_or_a_faint_gain_without_end_does_not_fit()
    {
        Assert.Null(Scale(Covering(cost: 1, coefficient: 1e9)));
        Assert.Null(Scale(Covering(cost: -1e-12, coefficient: 1)));
    }

    [Fact]
    public void Only_the_errors_of_our_own_solves_are_muted()
    {
        var (console, written) = (Console.Error, new StringWriter());
        Console.SetError(written);
        try
        {
            ScipErrors.Muted(HintAfterSolving);
            Assert.Equal("", written.ToString());
            HintAfterSolving();
            Assert.Contains("ERROR", written.ToString(), StringComparison.Ordinal);
        }
        finally
        {
            Console.SetError(console);
        }

        static void HintAfterSolving()
        {
            using var solver = Native.CreateSolver("SCIP");
            var (first, second) = (solver.MakeIntVar(0, 3, "first"), solver.MakeIntVar(0, 3, "second"));
            solver.Add(first + second >= 1);
            solver.SetHint([first], [1]);
            solver.Solve();
            Assert.Equal(Native.ResultStatus.ABNORMAL, solver.Solve());
        }
    }

    /// <summary>Minimise n + cost·x with coefficient·n + x ≥ 2.5.</summary>
    private static ConicProgram Covering(double cost, double coefficient)
    {
        var program = new ConicProgram();
        program.AddAtLeast([(program.AddVariable(0, 10, 1), coefficient), (program.AddVariable(0, cost: cost), 1)], 2.5);
        return program;
    }

    private static ScaledMaster? Scale(ConicProgram program) => ScaledMaster.Of(program, [], new([0, 0], [1, 1], 1));

    private static MasterRequest Request(ConicProgram program) => new(Scale(program)!, OneWhole, default, () => { });
}
