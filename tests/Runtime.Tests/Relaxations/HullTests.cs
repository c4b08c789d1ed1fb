using OnOffQp.Kernels;
using OnOffQp.NodeSolvers.Conic;
using OnOffQp.Numerics;
using OnOffQp.Numerics.Conic;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.Tests.Relaxations;

public class HullTests
{
    private readonly Random random = new(6);

    [Fact]
    public void The_compact_hull_is_Proposition_2_1_and_the_conic_set_holds_it()
    {
        var weaker = 0;
        for (var trial = 0; trial < 150; trial++)
        {
            var (a11, a22) = (random.Between(0.5, 3), random.Between(0.5, 3));
            var a12 = a22 * random.OneOf(random.Between(-3, 0), 0, random.NextDouble(), 1, random.Between(1, 3));
            var (z1, z2) = (random.Between(0.05, 1), random.Between(0.05, 1));
            double[] point = [z1 * random.Between(0.02, 0.98), z2 * random.Between(0.02, 0.98), z1, z2];

            var (l11, l21, l22) = (1 / a11, -a12 / (a11 * a22), 1 / a22);
            var pair = new Pair(new(l11 * l11, l11 * l21, (l21 * l21) + (l22 * l22)), 0, 1, 0, 1);
            LinearRow[] pinned = [.. point.Select((value, j) => new LinearRow("", new([j], [1]), value, value))];
            var (hull, conic) = (Bound(pair, Relaxation.Hull, SparseVector.Empty, pinned), Bound(pair, Relaxation.Conic, SparseVector.Empty, pinned));

            Assert.Equal(LeastCostInProposition(a11, a12, a22, (l11 * point[0]) + (l21 * point[1]), l22 * point[1], z1, z2), hull, 1e-6 * (1 + hull));
            Assert.True(conic <= hull + 1e-6);
            weaker += conic < hull - 1e-3 ? 1 : 0;
        }

        Assert.True(weaker > 10);
    }

    [Fact]
    public void Over_any_box_the_hull_has_the_least_value_of_the_four_patterns()
    {
        for (var trial = 0; trial < 300; trial++)
        {
            var pair = PieceChecks.RandomPair(random, signed: true);
            var (b, lower1, upper1, lower2, upper2) = pair;
            if (b.B11 == 0 || b.B22 == 0 || (b.Determinant < 0.05 && !double.IsFinite(upper1 + upper2 - lower1 - lower2)))
                continue;

            double[] c = [random.Between(-4, 4), random.Between(-4, 4), random.Between(-1, 2), random.Between(-1, 2)];
            Pair[] patterns = [pair with { Lower2 = 0, Upper2 = 0 }, pair with { Lower1 = 0, Upper1 = 0 }, pair];
            var prices = new double[3];
            BlockKernel.General.PricePairs(patterns, [c[0], c[1], c[0], c[1], c[0], c[1]], new double[6], prices);
            var least = new[] { 0, prices[0] + c[2], prices[1] + c[3], prices[2] + c[2] + c[3] }.Min();

            Assert.Equal(least, Bound(pair, Relaxation.Hull, SparseVector.FromDense(c), []), 1e-5 * (1 + Math.Abs(least)));
        }
    }

    [Fact]
    public void The_conic_set_refuses_a_variable_that_may_be_negative()
    {
        var error = Assert.Throws<ModelException>(() => Bound(new(new(2, 1, 2), 0, 1, -1, 1), Relaxation.Conic, SparseVector.Empty, []));

        Assert.Contains("x2 may be negative. Use Hull", error.Message, StringComparison.Ordinal);
    }

    private static double Bound(Pair pair, Relaxation relaxation, SparseVector linear, LinearRow[] rows)
    {
        Variable[] variables =
        [
            new("x1", VariableKind.Continuous, pair.Lower1, pair.Upper1, 2),
            new("x2", VariableKind.Continuous, pair.Lower2, pair.Upper2, 3),
            Variable.Binary("z1"),
            Variable.Binary("z2"),
        ];
        var problem = new Problem(variables, new(0, linear, [new PairsTerm([new(0, 1, pair.Cost)])]), rows);
        var split = new SplitProblem(problem, new(new(0, linear, []), [], [new(0, 1, pair.Cost, relaxation, BlockKernel.General)]), []);
        return new ConicRelaxation(split).Solve(new Domain(problem)).Bound;
    }

    /// <summary>The least t1 + t2 at (y, z), with the proposition's 17 more variables and its system line by line.</summary>
    private static double LeastCostInProposition(double a11, double a12, double a22, double y1, double y2, double z1, double z2)
    {
        var program = new ConicProgram();
        var (t1, t2) = (program.AddVariable(cost: 1), program.AddVariable(cost: 1));
        var (y011, y012, y101, y111, y112) = (Free(), Free(), Free(), Free(), Free());
        var (t001, t002, t102, t011, t012, t101, t111, t112) = (Positive(), Positive(), Positive(), Free(), Free(), Free(), Free(), Free());
        var (l00, l01, l10, l11) = (Positive(), Positive(), Positive(), Positive());

        program.AddEquality([(y011, 1), (y101, 1), (y111, 1)], y1);
        program.AddEquality([(y012, 1), (y112, 1)], y2);
        program.AddEquality([(t001, 1), (t011, 1), (t101, 1), (t111, 1), (t1, -1)], 0);
        program.AddEquality([(t002, 1), (t012, 1), (t102, 1), (t112, 1), (t2, -1)], 0);
        program.AddEquality([(l10, 1), (l11, 1)], z1);
        program.AddEquality([(l01, 1), (l11, 1)], z2);
        program.AddEquality([(l00, 1), (l01, 1), (l10, 1), (l11, 1)], 1);
        program.AddEquality([(y011, a11), (y012, a12)], 0);
        Between(l01, (y012, a22));
        Between(l10, (y101, a11));
        Between(l11, (y111, a11), (y112, a12));
        Between(l11, (y112, a22));
        foreach (var (share, t, y) in new[] { (l01, t011, y011), (l01, t012, y012), (l10, t101, y101), (l11, t111, y111), (l11, t112, y112) })
        {
            program.AddRow(0, (share, 1));
            program.AddRow(0, (t, 1));
            program.AddRow(0, (y, 1));
            program.Close(ConeKind.Rotated);
        }

        return ConicSolver.Solve(program).Objective;

        int Free() => program.AddVariable();

        int Positive() => program.AddVariable(lower: 0);

        void Between(int share, params (int, double)[] terms)
        {
            program.AddAtLeast(terms, 0);
            program.AddAtMost([.. terms, (share, -1)], 0);
        }
    }
}
