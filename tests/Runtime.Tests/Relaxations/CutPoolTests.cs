using OnOffQp.Kernels;
using OnOffQp.NodeSolvers.Conic;

namespace OnOffQp.Tests.Relaxations;

public class CutPoolTests
{
    private readonly CutPool pool = new();

    [Fact]
    public void Cuts_are_scaled_and_a_hopeless_one_is_refused()
    {
        Assert.True(pool.Add(default, Tangent(4)));
        Assert.False(pool.Add(default, Tangent(1e6)));

        var cut = Assert.Single(pool.CutsOf(default));
        Assert.Equal((1.0 / 16, 1, -0.5), (cut[Local.T1], cut[Local.Z1], cut[Local.X1]));
    }

    [Fact]
    public void A_cut_that_stays_slack_is_dropped_and_a_tight_one_stays()
    {
        pool.Add(default, Tangent(1));
        pool.Add(default, Tangent(0.5));
        for (var round = 0; round <= CutPool.MaxAge; round++)
        {
            Assert.Equal(2, pool.Count);
            pool.Age(default, Affine.One + Affine.X1 + Affine.Z1 + Affine.T1, 1e-6);
        }

        Assert.Equal(0.5, Assert.Single(pool.CutsOf(default))[Local.Z1]);
    }

    [Fact]
    public void A_piece_holds_a_bounded_number_of_cuts()
    {
        for (var k = 0; k < 3 * CutPool.MaxCutsPerPiece; k++)
            pool.Add(default, Tangent(k));

        Assert.Equal(CutPool.MaxCutsPerPiece, pool.Count);
    }

    private static Affine Tangent(double r) => Affine.T1 + (r * r * Affine.Z1) - (2 * r * Affine.X1);
}
