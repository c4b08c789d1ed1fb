using OnOffQp.Numerics;
using OnOffQp.Presolve;
using OnOffQp.Problems;

namespace OnOffQp.Tests.Presolving;

public class PresolverTests
{
    private const double Infinity = double.PositiveInfinity;

    [Fact]
    public void Keeps_exactly_the_feasible_points_and_their_objectives()
    {
        var (feasible, removed) = (0, 0);
        for (var seed = 0; seed < 1500; seed++)
        {
            var problem = RandomProblem(new(seed));
            var presolved = Presolver.Run(problem);
            foreach (var point in Grid())
            {
                var reduced = presolved?.Map.Reduce(point);
                var isKept = reduced is not null && IsFeasible(presolved!.Problem, reduced) && IsNear(presolved.Map.Restore(reduced), point);
                Assert.True(isKept == IsFeasible(problem, point), $"seed {seed} at {string.Join(' ', point)}");
                if (isKept)
                    Assert.Equal(problem.Objective.Evaluate(point), presolved!.Problem.Objective.Evaluate(reduced), 1e-9);
                feasible += isKept ? 1 : 0;
            }

            removed += 5 - (presolved?.Map.Kept.Length ?? 5);
        }

        Assert.True(feasible > 5000 && removed > 500, $"{feasible} points, {removed} variables removed");
    }

    [Fact]
    public void Propagation_loses_no_solution_and_allocates_nothing()
    {
        var changes = 0;
        for (var seed = 0; seed < 1500; seed++)
        {
            var problem = RandomProblem(new(seed));
            var (propagator, domain) = (new Propagator(problem), new Domain(problem));
            domain.Fix(0, seed % 2);
            var allocated = GC.GetAllocatedBytesForCurrentThread();
            var isOpen = propagator.Propagate(domain, 0);
            Assert.True(seed == 0 || allocated == GC.GetAllocatedBytesForCurrentThread());
            changes += propagator.Tightened.Length;
            var narrowed = problem.Variables.Select((variable, j) => variable with { Lower = domain.Lower[j], Upper = domain.Upper[j] });
            var node = problem with { Variables = [.. narrowed] };
            foreach (var point in Grid().Where(point => point[0] == seed % 2 && IsFeasible(problem, point)))
                Assert.True(isOpen && IsFeasible(node, point), $"seed {seed}");
        }

        Assert.True(changes > 100);
    }

    [Fact]
    public void Ten_tenths_reach_one()
    {
        Assert.Equal([.. Enumerable.Repeat(0.1, 10), .. Enumerable.Repeat(1.0, 10)], Presolver.Run(Budget(10, 0.1))!.Map.Restore([]));
        Assert.Null(Presolver.Run(Budget(10, 0.099999)));
    }

    [Fact]
    public void A_plain_portfolio_is_left_alone()
    {
        var problem = Budget(100, 1);
        var reduced = Presolver.Run(problem)!.Problem;
        Assert.Equal(problem.Variables, reduced.Variables);
        Assert.Equal(problem.Rows, reduced.Rows);
    }

    [Fact]
    public void A_budget_bounds_an_on_off_variable_but_a_far_limit_does_not()
    {
        Assert.Equal(1, Presolver.Run(Budget(3, Infinity))!.Problem.Variables[0].Upper);
        Variable[] variables = [new("x", VariableKind.Continuous, 0, Infinity, 2), new("y", VariableKind.Continuous, 0, 1e9), Variable.Binary("z")];
        var problem = new Problem(variables, QuadraticFunction.Zero, [new("below", new([0, 1], [1, -1]), -Infinity, 0)]);
        Assert.Equal(Infinity, Presolver.Run(problem)!.Problem.Variables[0].Upper);
    }

    [Fact]
    public void Repeated_empty_and_implied_rows_go()
    {
        var problem = Budget(3, 1);
        var sum = problem.Rows[0].Coefficients;
        LinearRow[] needless =
            [new("twice", sum.Times(-3), -3, -3), new("empty", SparseVector.Empty, -Infinity, 1), new("loose", new([0, 1], [1, 1]), 0, 2)];
        Assert.Single(Presolver.Run(problem with { Rows = [.. problem.Rows, .. needless] })!.Problem.Rows);
        Assert.Null(Presolver.Run(problem with { Rows = [new("empty", SparseVector.Empty, -Infinity, -1)] }));
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(-1, false)]
    public void A_big_M_row_becomes_an_on_off_rule_only_if_off_means_zero(double lower, bool isOnOff)
    {
        Variable[] variables = [new("x", VariableKind.Continuous, lower, Infinity), Variable.Binary("z")];
        var reduced = Presolver.Run(new(variables, QuadraticFunction.Zero, [new("big-M", new([0, 1], [-2, 2e7]), 0, Infinity)]))!.Problem;
        Assert.Equal(isOnOff ? variables[0] with { Upper = 1e7, Switch = 1 } : variables[0], reduced.Variables[0]);
        Assert.Equal(isOnOff ? 0 : 1, reduced.Rows.Length);
    }

    private static Problem Budget(int n, double cap) => new(
        [
            .. Enumerable.Range(0, n).Select(j => new Variable($"x{j}", VariableKind.Continuous, 0, cap, n + j)),
            .. Enumerable.Range(0, n).Select(j => Variable.Binary($"z{j}")),
        ],
        QuadraticFunction.Zero,
        [new("budget", SparseVector.Of(Enumerable.Range(0, n).Select(j => (j, 1.0))), 1, 1)]);

    private static Problem RandomProblem(Random random)
    {
        Variable[] variables = [Variable.Binary("a"), Variable.Binary("b"), Next(), Next(), Next()];
        var shared = Vector();
        QuadraticTerm[] terms =
        [
            new DiagonalTerm(new([2, 4], [1, 2])),
            new PairsTerm([new(3, 2, new(2, 1, 3))]),
            new DenseTerm([4, 0, 3], SquareMatrix.Of(3, (i, j) => i == j ? 3 + i : 1)),
            new SquaresTerm([Vector(), Vector()]),
        ];
        return new(variables, new(1, Vector(), terms), [.. Enumerable.Range(0, random.Next(4)).Select(_ => Row())])
        {
            QuadraticRows = random.Next(4) == 0 ? [new("cap", new(-random.Next(9), Vector(), [terms[random.Next(4)]]))] : [],
        };

        double Limit(int sign) => random.Next(4) == 0 ? sign * Infinity : sign * random.Next(-2, 6) / 2.0;
        Variable Next() => new("x", (VariableKind)random.Next(2), Limit(-1), Limit(1), random.Next(-1, 2));
        SparseVector Vector() => SparseVector.Of(Enumerable.Range(0, 5).Select(j => (j, (double)random.Next(2) * random.Next(-2, 3))));
        SparseVector Link() => new([random.Next(2), random.Next(2, 5)], [random.Next(1, 4) * -1.0, 1]);
        LinearRow Row()
        {
            var (lower, unit) = (Limit(-1), random.Next(2) == 0 ? 1 : 0.1);
            var upper = double.IsFinite(lower) && random.Next(3) == 0 ? lower : Limit(1);
            return new("r", (random.Next(4) switch { 0 => shared, 1 => Link(), _ => Vector() }).Times(unit), lower * unit, upper * unit);
        }
    }

    private static IEnumerable<double[]> Grid()
    {
        double[] values = [-2, -1, 0, 0.5, 1, 3];
        return from switches in Enumerable.Range(0, 4)
               from x in values
               from y in values
               from z in values
               select new[] { switches % 2, switches / 2, x, y, z };
    }

    private static bool IsNear(double[] a, double[] b) => a.Zip(b).All(pair => Math.Abs(pair.First - pair.Second) < 1e-9);

    private static bool IsFeasible(Problem problem, double[] x) =>
        problem.Variables.Zip(x).All(pair => pair is var (variable, value) && (variable.IsOnOff && x[variable.Switch] == 0
            ? value == 0
            : IsWithin(value, variable.Lower, variable.Upper) && (!variable.IsInteger || double.IsInteger(value))))
        && problem.Rows.All(row => IsWithin(row.Coefficients.Dot(x), row.Lower, row.Upper))
        && problem.QuadraticRows.All(row => row.Function.Evaluate(x) <= 1e-9);

    private static bool IsWithin(double value, double lower, double upper) => value >= lower - 1e-9 && value <= upper + 1e-9;
}
