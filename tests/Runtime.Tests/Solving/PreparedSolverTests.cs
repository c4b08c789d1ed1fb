using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Solving;
using OnOffQp.Tests.Oracles;

namespace OnOffQp.Tests.Solving;

using Variable = OnOffQp.Problems.Variable;

public class PreparedSolverTests
{
    [Fact]
    public void A_series_with_changing_vectors_agrees_with_enumeration()
    {
        var (faults, resident) = (new List<string>(), 0);
        for (var seed = 0; seed < 1000; seed++)
        {
            var (random, problem, solver, start) = (new Random(seed), RandomProblem.Make(seed), new PreparedSolver(null), default(double[]));
            for (var step = 0; step < 4; step++, problem = Moved(problem, random))
            {
                var outcome = solver.Solve(problem, new(), start, default);
                if (Agreement.Fault(problem, outcome, Enumeration.Optimum(problem), 1e-4) is { } fault)
                    faults.Add($"seed {seed}, step {step}: {fault}");
                (start, resident) = (outcome.Values ?? start, resident + (outcome.Statistics.Method == ResidentSearch.Name ? 1 : 0));
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.InRange(resident, 1200, 4000);
    }

    /// <summary>The changes in some weights add up to what rounding left of 1 − Σ weights. Changing none is a solution.</summary>
    [Theory]
    [InlineData(-5.6e-17, false)]
    [InlineData(2.2e-16, false)]
    [InlineData(-5.6e-17, true)]
    [InlineData(2.2e-16, true)]
    public void A_residue_of_rounding_turns_no_switch_on(double residue, bool isPrepared)
    {
        Variable[] variables =
        [
            Variable.Binary("a"), Variable.Binary("b"),
            new("x", VariableKind.Continuous, -0.3, 0.7, 0), new("y", VariableKind.Continuous, -0.7, 0.3, 1),
        ];
        SparseVector fees = new([0, 1], [0.01, 0.01]), both = new([2, 3], [1, 1]);
        var risk = new DiagonalTerm(both) { Offsets = [0.002, -0.002] };
        var problem = new Problem(variables, new(0, fees, [risk]), [new("budget", both, residue, residue)]);

        var outcome = isPrepared ? new PreparedSolver(null).Solve(problem, new(), null, default) : Solver.Solve(problem, new());

        Assert.Equal(8e-6, outcome.Objective!.Value, 1e-12);
    }

    private static Problem Moved(Problem problem, Random random)
    {
        double Step() => random.Next(-2, 3) / 2.0;
        var linear = problem.Objective.Linear.ToDense(problem.Variables.Length).Select(cost => random.Next(3) == 0 ? cost + Step() : cost);
        return problem with
        {
            Objective = problem.Objective with { Linear = SparseVector.FromDense([.. linear]), Constant = Step() },
            Rows = Array.ConvertAll(problem.Rows, row => Step() is var shift && random.Next(8) == 0
                ? row with { Upper = row.Upper + Math.Abs(shift) }
                : row with { Lower = row.Lower + shift, Upper = row.Upper + shift }),
        };
    }
}
