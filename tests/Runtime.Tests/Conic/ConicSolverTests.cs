using OnOffQp.Numerics;
using OnOffQp.Numerics.Conic;

namespace OnOffQp.Tests.Conic;

public class ConicSolverTests
{
    [Theory]
    [InlineData(2000, 12, 0)]
    [InlineData(100, 80, 0)]
    [InlineData(1000, 12, 8)]
    public void Finds_planted_optima_and_never_bounds_above_them(int cases, int size, double decades)
    {
        for (var seed = 0; seed < cases; seed++)
        {
            var planted = new PlantedProgram(seed, ConicStatus.Optimal, size, decades);
            var solution = ConicSolver.Solve(planted.Program);
            Assert.True(solution.IsSolved, $"seed {seed}: {solution.Status}");
            Assert.InRange((solution.Objective - planted.Optimum) / planted.CostSize, -1e-6, 1e-6);
            Assert.InRange((solution.Bound - planted.Optimum) / planted.CostSize, -1e-5, 1e-8);
        }
    }

    [Fact]
    public void Solutions_meet_the_optimality_conditions()
    {
        for (var seed = 0; seed < 500; seed++)
        {
            var program = new PlantedProgram(seed, ConicStatus.Optimal).Program;
            var (_, x, duals, slopes) = ConicSolver.Solve(program);
            var rows = Rows(program, x, constants: 1);
            AssertInCones(program, rows, dual: false);
            AssertInCones(program, duals, dual: true);
            Assert.Equal(0, Dense.Dot(rows, duals), 1e-4);
            for (var j = 0; j < x.Length; j++)
            {
                Assert.InRange(x[j], program.Lower[j] - 1e-6, program.Upper[j] + 1e-6);
                Assert.InRange(Math.Abs(slopes[j]) * Math.Min(1, slopes[j] > 0 ? x[j] - program.Lower[j] : program.Upper[j] - x[j]), -1e-4, 1e-4);
            }
        }
    }

    [Fact]
    public void Infeasibility_comes_with_multipliers_that_no_point_can_satisfy()
    {
        foreach (var (program, solution) in Certified(ConicStatus.Infeasible))
        {
            AssertInCones(program, solution.Duals, dual: true);
            var most = program.RowConstants.Zip(solution.Duals, (constant, dual) => constant * dual).Sum();
            foreach (var (j, slope) in solution.ReducedCosts.Index())
                most -= slope * Math.Clamp(slope > 0 ? program.Lower[j] : program.Upper[j], -1e4, 1e4);
            Assert.True(most < 0);
        }
    }

    [Fact]
    public void Unboundedness_comes_with_a_ray()
    {
        foreach (var (program, solution) in Certified(ConicStatus.Unbounded))
        {
            var ray = Array.ConvertAll(solution.X, value => value / Dense.LargestMagnitude(solution.X));
            AssertInCones(program, Rows(program, ray, constants: 0), dual: false);
            Assert.True(Dense.Dot([.. program.Cost], ray) < 0);
            Assert.Equal(0, program.Products.Sum(product => product.Value * ray[product.First] * ray[product.Second]), 1e-9);
        }
    }

    [Fact]
    public void A_cutoff_stops_early_only_below_the_optimum()
    {
        var saved = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            var planted = new PlantedProgram(seed, ConicStatus.Optimal);
            var above = ConicSolver.Solve(planted.Program, new() { Cutoff = planted.Optimum + 1e-5 });
            var below = ConicSolver.Solve(planted.Program, new() { Cutoff = planted.Optimum - 1 });
            Assert.True(above.IsSolved);
            Assert.InRange(below.Bound, planted.Optimum - 1, planted.Optimum + 1e-6);
            saved += above.Iterations - below.Iterations;
        }

        Assert.True(saved > 300);
    }

    [Theory]
    [InlineData(0.1, true)]
    [InlineData(0.0999999, false)]
    public void Ten_tenths_reach_one(double cap, bool feasible)
    {
        var program = new ConicProgram();
        program.AddEquality([.. Enumerable.Range(0, 10).Select(j => (program.AddVariable(0, cap, j), 1.0))], 1);
        Assert.Equal(feasible ? ConicStatus.Optimal : ConicStatus.Infeasible, ConicSolver.Solve(program).Status);
    }

    [Theory]
    [InlineData(1, 5)]
    [InlineData(0, 1e9)]
    public void A_far_bound_is_harmless_whether_or_not_it_binds(double curvature, double expected)
    {
        var program = new ConicProgram();
        var (x, y) = (program.AddVariable(0, 1e9, -10), program.AddVariable(0, 1, 1));
        program.AddProduct(x, x, curvature);
        program.AddAtLeast([(x, 1), (y, 1)], 1);
        var solution = ConicSolver.Solve(program);
        Assert.True(solution.IsSolved);
        Assert.Equal(1, solution.X[x] / expected, 1e-6);
    }

    [Theory]
    [InlineData(1e6)]
    [InlineData(1e10)]
    public void A_big_M_changes_neither_the_optimum_nor_the_bound(double bigM)
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var (program, optimum) = (Perspectives(seed, bigM), ConicSolver.Solve(Perspectives(seed, 300)).Objective);
            var solution = ConicSolver.Solve(program, new() { Cutoff = optimum + 1e-3 });
            Assert.True(solution.IsSolved, $"seed {seed}: {solution.Status}");
            Assert.Equal(optimum, solution.Bound, 1e-5 * (1 + Math.Abs(optimum)));
        }
    }

    [Fact]
    public void Stray_tiny_entries_do_not_mislead_the_scaling()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var planted = new PlantedProgram(seed, ConicStatus.Optimal, size: 5);
            for (var j = 1; j < planted.Program.VariableCount; j++)
                planted.Program.AddAtMost([(j, 1), (j - 1, 1e-14)], 5);
            Assert.Equal(planted.Optimum, ConicSolver.Solve(planted.Program).Objective, 1e-6 * planted.CostSize);
        }
    }

    [Fact]
    public void An_empty_program_has_its_constant() => Assert.Equal(3, ConicSolver.Solve(new() { Constant = 3 }).Bound, 1e-8);

    [Fact]
    public void Cancellation_interrupts()
    {
        var settings = new ConicSettings { Deadline = new(null, new CancellationToken(canceled: true)) };
        Assert.Equal(ConicStatus.Interrupted, ConicSolver.Solve(new PlantedProgram(1, ConicStatus.Optimal).Program, settings).Status);
    }

    [Fact]
    public void A_cone_of_twenty_thousand_rows_stays_sparse()
    {
        const int Size = 20_000;
        var program = new ConicProgram();
        program.AddRow(1);
        for (var j = 0; j < Size; j++)
            program.AddRow(0, (program.AddVariable(cost: 1), 1));
        program.Close(ConeKind.SecondOrder);
        Assert.Equal(-Math.Sqrt(Size), ConicSolver.Solve(program).Objective, 1e-5);
    }

    private static ConicProgram Perspectives(int seed, double bigM)
    {
        var (random, program) = (new Random(seed), new ConicProgram());
        for (var count = random.Next(1, 5); count > 0; count--)
        {
            var x = program.AddVariable(-bigM, bigM, random.Next(-6, 5) / 2.0);
            var (z, t) = (program.AddVariable(0, 1, random.Next(3) / 4.0), program.AddVariable(0, cost: 1));
            program.AddProduct(x, x, random.Next(3) / 4.0);
            program.AddAtMost([(x, 1), (z, -bigM)], 0);
            program.AddRow(0, (t, 1));
            program.AddRow(0, (z, 1));
            program.AddRow(0, (x, 0.3 + random.NextDouble()));
            program.Close(ConeKind.Rotated);
        }

        return program;
    }

    /// <summary>A few planted cases are so nearly solvable that the method may give up, but it must never give a wrong answer.</summary>
    private static List<(ConicProgram Program, ConicSolution Solution)> Certified(ConicStatus outcome)
    {
        var programs = Enumerable.Range(0, 500).Select(seed => new PlantedProgram(seed, outcome).Program);
        var ended = programs.Select(program => (program, ConicSolver.Solve(program))).Where(run => run.Item2.Status != ConicStatus.Stalled).ToList();
        Assert.InRange(ended.Count, 498, 500);
        Assert.All(ended, run => Assert.Equal(outcome, run.Item2.Status));
        return ended;
    }

    private static double[] Rows(ConicProgram program, double[] x, double constants)
    {
        double[] rows = [.. program.RowConstants.Select(constant => constant * constants)];
        foreach (var (row, variable, value) in program.Entries)
            rows[row] += value * x[variable];
        return rows;
    }

    private static void AssertInCones(ConicProgram program, double[] values, bool dual)
    {
        foreach (var (kind, start, count) in program.Groups)
        {
            var v = values[start..(start + count)];
            var violation = kind switch
            {
                ConeKind.Zero => dual ? 0 : Dense.LargestMagnitude(v),
                ConeKind.Nonnegative => -v.Min(),
                ConeKind.SecondOrder => Norm(v[1..]) - v[0],
                _ => Norm([v[0] - v[1], .. v[2..].Select(value => dual ? value : 2 * value)]) - v[0] - v[1],
            };
            Assert.True(violation <= 1e-6 * (1 + Norm(v)), $"{kind} is violated by {violation}");
        }

        static double Norm(double[] v) => Math.Sqrt(Dense.Dot(v, v));
    }
}
