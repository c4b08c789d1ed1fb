using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Solving;
using OnOffQp.Tests.Oracles;

namespace OnOffQp.Tests.Presolving;

public class SharedCurvatureTests
{
    /// <summary>x² − 2x and two fees of 0.4 is least at −0.2. With all of the square on one switch, the root would be at −0.56.</summary>
    [Fact]
    public void Two_switches_on_one_amount_are_as_strong_as_their_hull()
    {
        var problem = Tied([(1, 0)], [-2], fee: 0.4);
        Assert.Equal(-0.2, Solver.Solve(problem, new() { RootOnly = true }).Bound!.Value, 1e-6);
    }

    [Fact]
    public void Holdings_and_trades_agree_with_enumeration() => Assert.All(Enumerable.Range(0, 200), seed =>
    {
        var random = new Random(seed);
        var ties = Enumerable.Range(0, 3).Select(_ => (random.Next(1, 4) * (random.Next(2) - 0.5), random.Next(-2, 3) / 2.0)).ToArray();
        var problem = Tied(ties, [.. ties.Select(_ => (6 * random.NextDouble()) - 3)], random.NextDouble());
        problem = problem with { Rows = [.. problem.Rows, new("Budget", new([0, 4, 8], [1, 1, 1]), 1, 1)] };
        Assert.Null(Agreement.Fault(problem, Solver.Solve(problem, new()), Enumeration.Optimum(problem), 1e-4));
    });

    /// <summary>For each tie, x = a·y + c with the cost x² + slope·x, and a fee on each one's switch.</summary>
    private static Problem Tied((double A, double C)[] ties, double[] slopes, double fee) => new(
        [
            .. ties.SelectMany((_, k) => new Variable[]
            {
                new("x", VariableKind.Continuous, -10, 10, (4 * k) + 2), new("y", VariableKind.Continuous, -10, 10, (4 * k) + 3),
                Variable.Binary("held"), Variable.Binary("traded"),
            }),
        ],
        new(
            0,
            SparseVector.FromDense([.. slopes.SelectMany(slope => new[] { slope, 0, fee, fee })]),
            [new DiagonalTerm(SparseVector.Of(ties.Select((_, k) => (4 * k, 1.0))))]),
        [.. ties.Select((tie, k) => new LinearRow("Tie", new([4 * k, (4 * k) + 1], [1, -tie.A]), tie.C, tie.C))]);
}
