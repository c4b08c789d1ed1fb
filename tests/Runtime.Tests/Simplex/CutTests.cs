using OnOffQp.NodeSolvers.Conic;
using OnOffQp.NodeSolvers.Simplex;
using OnOffQp.NodeSolvers.Simplex.Cuts;
using OnOffQp.Numerics;
using OnOffQp.Numerics.Simplex;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.Tests.Simplex;

public class CutTests
{
    [Fact]
    public void No_rounding_cut_removes_a_point_at_any_whole_values()
    {
        var found = 0;
        for (var seed = 0; seed < 150; seed++)
        {
            var (master, simplex, pool) = Relax(seed % 3 == 0 ? RandomNetwork.Make(seed, 3) : Mixed(new Random(seed)));
            var separators = new Separators(master, simplex, pool);
            for (var round = 0; round < 4 && Solve(simplex, pool); round++)
                separators.Separate(long.MaxValue / 2, default);

            foreach (var cut in pool.Active.ToArray().Where(cut => cut.Kind == CutKind.Rounding))
            {
                Assert.True(Least(master, cut.Row) >= cut.Lower - 1e-9, $"seed {seed}");
                found++;
            }
        }

        Assert.True(found > 200, $"{found} cuts");
    }

    /// <summary>A plant gives 2 to 10 when on, and at most 3 more than in the hour before.</summary>
    [Fact]
    public void Probing_ties_a_ramp_to_both_switches()
    {
        Variable[] variables =
        [
            new("before", VariableKind.Continuous, 2, 10, 2), new("after", VariableKind.Continuous, 2, 10, 3),
            Variable.Binary("u"), Variable.Binary("v"),
        ];
        LinearRow[] rows = [new("ramp", new([0, 1], [-1, 1]), double.NegativeInfinity, 3)];
        var (master, simplex, pool) = Relax(new(variables, new(0, new([1, 2, 3], [-1, 8, 4]), []), rows));
        var (separator, found) = (new ImpliedBoundSeparator(master, simplex.Basis), new List<Cut>());
        Solve(simplex, pool);
        Assert.True(simplex.Basis.Objective < -1);

        separator.Separate(found, long.MaxValue / 2, default);
        found.ForEach(cut => pool.Add(cut));
        Solve(simplex, pool);

        // after ≤ 3·v + 7·u leaves no gain.
        Assert.Equal(0, simplex.Basis.Objective, 1e-6);
    }

    [Fact]
    public void A_slack_row_leaves_the_program_and_comes_back_when_it_is_violated()
    {
        var floors = Enumerable.Range(1, 30).Select(k => new LinearRow($"r{k}", new([0, 1], [1, 1]), k, double.PositiveInfinity));
        Variable[] variables = [new("x", VariableKind.Continuous, 0, 99), new("y", VariableKind.Continuous, 0, 99)];
        var (master, simplex, pool) = Relax(new(variables, new(0, new([0, 1], [1, 2]), []), [.. floors]));
        Assert.Equal(0, master.Program.RowCount);
        Solve(simplex, pool);
        Assert.Equal(30, master.Program.RowCount);

        simplex.SetBounds(0, 50, 99);
        for (var solves = 0; solves < 100; solves++)
        {
            Solve(simplex, pool);
            pool.Age();
            pool.RemoveOld();
        }

        Assert.InRange(master.Program.RowCount, 0, 1);
        simplex.SetBounds(0, 0, 99);
        Solve(simplex, pool);
        Assert.Equal(30, simplex.Basis.Objective, 1e-9);
    }

    private static (LinearMaster, DualSimplex, CutPool) Relax(Problem problem)
    {
        var linear = problem.Objective with { Terms = [] };
        var master = new LinearMaster(problem, new OuterApproximation(new(problem, SplitFunction.Whole(linear), [])));
        var simplex = new DualSimplex(master.Program);
        return (master, simplex, new(master, simplex));
    }

    private static bool IsSolved(DualSimplex simplex) => simplex.Solve(double.PositiveInfinity, long.MaxValue, default) == SimplexStatus.Optimal;

    private static bool Solve(DualSimplex simplex, CutPool pool)
    {
        while (IsSolved(simplex))
        {
            if (pool.ActivateViolated(CutKind.Row, 1e-8) == 0)
                return true;
        }

        return false;
    }

    /// <summary>The least of a function over the master's rows, by enumeration of the integers.</summary>
    private static double Least(LinearMaster master, SparseVector function)
    {
        var simplex = new DualSimplex(new(function.ToDense(master.Lower.Length), master.Lower, master.Upper));
        foreach (var row in master.Rows)
            simplex.Basis.AddRow(row.Row, row.Lower, row.Upper);
        return From(0);

        double From(int column)
        {
            if (column == master.Lower.Length)
                return IsSolved(simplex) ? simplex.Basis.Objective : double.MaxValue;
            if (!master.IsInteger[column])
                return From(column + 1);
            var least = double.MaxValue;
            for (var value = master.Lower[column]; value <= master.Upper[column]; value++)
            {
                simplex.SetBounds(column, value, value);
                least = Math.Min(least, From(column + 1));
            }

            return least;
        }
    }

    /// <summary>On-off variables of both signs, a general integer and a plain variable, under rows that a planted point meets.</summary>
    private static Problem Mixed(Random random)
    {
        var lowers = Enumerable.Range(0, 4).Select(_ => random.Next(-2, 3) / 2.0).ToArray();
        Variable[] variables =
        [
            .. lowers.Select((lower, j) => new Variable($"x{j}", VariableKind.Continuous, lower, lower + random.Next(1, 6), 4 + j)),
            .. lowers.Select((_, j) => Variable.Binary($"z{j}")),
            new("n", VariableKind.Integer, -2, 3),
            new("y", VariableKind.Continuous, -1, 2.5),
        ];
        double[] point = [lowers[0] + 0.3, 0, lowers[2] + 0.7, 0, 1, 0, 1, 0, 1, 0.4];
        var rows = Enumerable.Range(0, 4).Select(i => (Row: Vector(4), IsEquality: random.Next(3) == 0)).Select(row =>
            new LinearRow("r", row.Row, row.Row.Dot(point), row.IsEquality ? row.Row.Dot(point) : double.PositiveInfinity));
        return new(variables, new(0, Vector(15), []), [.. rows]);

        SparseVector Vector(int count) => SparseVector.Of(Enumerable.Range(0, count).Select(_ => (random.Next(10), random.Next(-9, 10) / 2.0)));
    }
}
