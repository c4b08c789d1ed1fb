using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Tests.Oracles;
using static System.FormattableString;
using static OnOffQp.Tests.Files.FileText;

namespace OnOffQp.Tests.Files;

/// <summary>No reformulation, on the way out or in, changes the optimum that enumeration finds.</summary>
public class EquivalenceTests
{
    private const int Cases = 300;
    private static readonly string[] Names = ["x", "y", "w", "a", "b"];

    [Theory]
    [InlineData("m.lp")]
    [InlineData("m.mps")]
    public void Random_problems_come_back_with_their_optimum(string name) => Assert.All(Enumerable.Range(0, Cases), seed =>
    {
        var problem = RandomProblem.Make(seed);
        Assert.Equal(Enumeration.Optimum(problem), Enumeration.Optimum(Read(Written(problem, name), name).Problem), 1e-6);
    });

    [Fact]
    public void Random_big_m_rows_and_indicators_keep_their_meaning()
    {
        var switched = 0;
        Assert.All(Enumerable.Range(0, 2 * Cases), seed =>
        {
            var random = new Random(seed);
            Variable[] variables = [.. Names[..3].Select(name => new Variable(name, VariableKind.Continuous, random.Next(4) == 0 ? -2 : 0, 4))];
            var costs = SparseVector.FromDense([.. Names.Select(_ => random.Next(-6, 7) + 0.5)]);
            var rows = Enumerable.Range(0, random.Next(1, 5)).Select(_ => Draw(random)).ToArray();
            var problem = Lp($"min | {Sum(costs)} + [ x^2 + y^2 + w^2 ] | st | {string.Join(" | ", rows.Select(Text))} | bounds | "
                + $"{string.Join(" | ", variables.Select(one => Invariant($"{one.Lower} <= {one.Name} <= 4")))} | bin | a b").Problem;
            switched += problem.Variables.Take(3).Any(variable => variable.IsOnOff) ? 1 : 0;

            var objective = new QuadraticFunction(0, costs, [new DiagonalTerm(SparseVector.FromDense([1, 1, 1]))]);
            var expected = new int[][] { [0, 0], [0, 1], [1, 0], [1, 1] }.Min(state => Enumeration.Optimum(new(
                [.. variables, .. state.Select(value => new Variable("", VariableKind.Continuous, value, value))],
                objective,
                [.. rows.Where(row => row.When is not { } value || state[row.Binary - 3] == value).Select(row => row.Row)])));
            Assert.Equal(expected, Enumeration.Optimum(problem), 1e-6);
        });
        Assert.InRange(switched, Cases / 2, 2 * Cases);
    }

    private static (LinearRow Row, int Binary, int? When) Draw(Random random)
    {
        var (binary, weight, sign) = (random.Next(3, 5), random.Next(-3, 4), random.Next(4) == 0 ? -1.0 : 1);
        int? when = random.Next(3) == 0 ? random.Next(2) : null;
        var terms = Enumerable.Range(0, random.Next(4) == 0 ? 2 : 1).Select(_ => (random.Next(3), sign * random.Next(1, 3)));
        var side = random.GetItems([0, 0, 0, weight, weight, 1], 1)[0];
        (double, double)[] senses = [(side, side), (double.NegativeInfinity, side), (side, double.PositiveInfinity)];
        var (lower, upper) = senses[random.Next(senses.Length)];
        return (new("", SparseVector.Of(when is null ? [.. terms, (binary, weight)] : [.. terms]), lower, upper), binary, when);
    }

    private static string Sum(SparseVector terms) => string.Concat(terms.Entries().Select(term => Invariant($" + {term.Value} {Names[term.Index]}")));

    private static string Text((LinearRow Row, int Binary, int? When) rule) =>
        (rule.When is { } value ? $"{Names[rule.Binary]} = {value} -> " : "")
        + Invariant($"{rule.Row.Lower} <= {Sum(rule.Row.Coefficients)} <= {rule.Row.Upper}");
}
