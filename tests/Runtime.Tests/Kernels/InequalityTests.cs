using OnOffQp.Kernels;

namespace OnOffQp.Tests.Kernels;

public class InequalityTests
{
    [Theory]
    [InlineData(PieceKind.Natural)]
    [InlineData(PieceKind.Perspective)]
    [InlineData(PieceKind.SharedSwitch)]
    [InlineData(PieceKind.Conic)]
    [InlineData(PieceKind.Hull)]
    public void No_row_cone_or_cut_removes_a_point_of_the_set(PieceKind kind)
    {
        var random = new Random(3);
        var cuts = Enumerable.Range(0, 600)
            .Sum(_ => PieceChecks.AssertKeepsEveryPoint(BlockKernel.General, kind, PieceChecks.RandomPair(random, kind != PieceKind.Conic), random));

        Assert.True(kind == PieceKind.Natural ? cuts == 0 : cuts > 1000);
    }

    [Theory]
    [InlineData(PieceKind.Perspective)]
    [InlineData(PieceKind.SharedSwitch)]
    [InlineData(PieceKind.Conic)]
    [InlineData(PieceKind.Hull)]
    public void Each_violated_cone_gives_a_cut(PieceKind kind)
    {
        var random = new Random(4);
        var (relaxed, separated) = (new Inequalities(), new Inequalities());
        for (var trial = 0; trial < 1000; trial++)
        {
            var (pair, point) = (PieceChecks.RandomPair(random, kind != PieceKind.Conic), PieceChecks.RandomOutsider(random));
            BlockKernel.General.Relax(kind, pair, relaxed);
            BlockKernel.General.Separate(kind, pair, point, separated);

            var violated = relaxed.Cones.Count(cone => cone.Cost.Dot(point) * cone.Share.Dot(point) < Math.Pow(cone.Root.Dot(point), 2));
            Assert.Equal(violated, separated.Cuts.Count);
        }
    }

    [Theory]
    [InlineData(5, -9, 6, 0, 0)]
    [InlineData(8, 2, 9, 1.0 / 1296, 32.0 / 81)]
    [InlineData(7, 5, 5, 1.0 / 49, 1)]
    [InlineData(3, 5, 1, 1, 1)]
    public void The_lifting_coefficients_are_those_of_the_paper(double a11, double a12, double a22, double kappa, double nu)
    {
        var (l11, l21, l22) = (1 / a11, -a12 / (a11 * a22), 1 / a22);
        var cones = ConesOf(new(new(l11 * l11, l11 * l21, (l21 * l21) + (l22 * l22)), 0, 1, 0, 1));

        Assert.Equal(kappa, cones[2].Cost[Local.Z1], 1e-12);
        Assert.Equal(nu, a11 * a11 * cones[3].Cost[Local.Z2], 1e-12);
    }

    [Theory]
    [InlineData(1, double.PositiveInfinity, double.PositiveInfinity, 5)]
    [InlineData(-1, 1, double.PositiveInfinity, 4)]
    [InlineData(-1, double.PositiveInfinity, 1, 4)]
    [InlineData(-1, double.PositiveInfinity, double.PositiveInfinity, 3)]
    public void An_absent_upper_bound_leaves_out_only_the_cones_that_need_it(double b12, double upper1, double upper2, int count) =>
        Assert.Equal(count, ConesOf(new(new(2, b12, 2), 0, upper1, 0, upper2)).Count);

    [Fact]
    public void A_block_that_rounding_made_indefinite_is_not_overstated()
    {
        var cones = ConesOf(new(new(1e-14, 1e-6, 1), 0, 1, 0, 1));

        Assert.InRange(Math.Pow(cones[0].Root[Local.X2], 2), 0, 1);
    }

    private static List<OnOffQp.Kernels.Formulas.Cone> ConesOf(Pair pair)
    {
        var output = new Inequalities();
        BlockKernel.General.Relax(PieceKind.Conic, pair, output);
        return output.Cones;
    }
}
