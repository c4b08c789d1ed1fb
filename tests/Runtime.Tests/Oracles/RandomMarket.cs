using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Tests.Oracles;

/// <summary>Seeded portfolio problems whose trees are deep enough for tuning, swaps and fixings to act. Weights come first, then switches.</summary>
internal static class RandomMarket
{
    public const int ReturnRow = 2;

    public static Problem Make(int seed, int assets)
    {
        var random = new Random(seed);
        var all = Enumerable.Range(0, assets).ToArray();
        var periods = Enumerable.Range(0, seed % 5 == 0 ? assets - 2 : assets + 4)
            .Select(_ => Array.ConvertAll(all, _ => random.NextDouble() - 0.45)).ToArray();
        var own = Array.ConvertAll(all, _ => seed % 5 == 0 ? 0 : random.NextDouble() / 2);
        var covariance = SquareMatrix.Of(assets, (i, j) => periods.Sum(row => row[i] * row[j]) + (i == j ? own[i] : 0));
        var (lower, upper) = (seed % 4) switch
        {
            0 => (0, 1),
            1 => (0.08, 0.6),
            2 => (-0.5, 0.8),
            _ => (double.NegativeInfinity, double.PositiveInfinity),
        };
        var fees = SparseVector.Of(all.Select(j => (assets + j, seed % 3 == 0 ? 0.02 * random.NextDouble() : 0)));
        return new Problem(
            [
                .. all.Select(j => new Variable($"x{j}", VariableKind.Continuous, lower, upper, assets + j)),
                .. all.Select(j => Variable.Binary($"z{j}")),
            ],
            new QuadraticFunction(0, fees, [new DenseTerm(all, covariance)]),
            [
                new("Budget", SparseVector.Of(all.Select(j => (j, 1.0))), 1, 1),
                new("Size", SparseVector.Of(all.Select(j => (assets + j, 1.0))), double.NegativeInfinity, 2 * assets / 5),
                new("Return", SparseVector.FromDense(Array.ConvertAll(all, _ => random.NextDouble())), 0.6, double.PositiveInfinity),
                new("Group", SparseVector.Of(all.Where(j => j % 3 == 0).Select(j => (assets + j, 1.0))), 1, 1 + (assets / 8)),
            ]);
    }

    /// <summary>Fixes about a third of the switches, most of them off.</summary>
    public static Domain Node(Problem problem, Random random)
    {
        var domain = new Domain(problem);
        for (var index = 0; index < problem.Variables.Length; index++)
        {
            if (problem.Variables[index].Kind == VariableKind.Binary && random.Next(3) == 0)
                domain.Fix(index, random.Next(4) == 0 ? 1 : 0);
        }

        return domain;
    }

    public static Problem Within(Problem problem, Domain domain) => problem with
    {
        Variables = [.. problem.Variables.Select((variable, index) => variable with { Lower = domain.Lower[index], Upper = domain.Upper[index] })],
    };
}
