using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Solving;

namespace OnOffQp.Tests.Solving;

public class ScalingTests
{
    [Fact]
    public void A_slope_left_over_from_cancellation_does_not_freeze_its_variable()
    {
        var free = new Variable("x", VariableKind.Continuous, double.NegativeInfinity, double.PositiveInfinity);
        var matrix = SquareMatrix.Of(2, (i, j) => i == j ? 2 : 1);
        var problem = new Problem([free, free], new(0, new([0, 1], [-6, 1e-17]), [new DenseTerm([0, 1], matrix)]), []);

        // The minimiser is (2, −1).
        Assert.Equal(-6, Solver.Solve(problem, new()).Objective!.Value, 1e-9);
    }
}
