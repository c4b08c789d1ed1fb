using OnOffQp.Kernels;
using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Tests.Oracles;

/// <summary>
/// Small seeded problems of every kind: both signs, missing bounds, shared switches, integers, singular and structured quadratics, equalities.
/// The numbers are small halves, so that ties and degenerate corners are common.
/// </summary>
internal sealed class RandomProblem(int seed, bool nonnegative)
{
    private const double Infinity = double.PositiveInfinity;

    private readonly Random random = new(seed);

    public static Problem Make(int seed, bool nonnegative = false) => new RandomProblem(seed, nonnegative).Make();

    private Problem Make()
    {
        var (items, switches) = (random.Next(2, 7), random.Next(1, 6));
        var mayLackBounds = Chance(0.5);
        Variable[] variables =
        [
            .. Enumerable.Range(0, items).Select(index => Item(index, items + (index < switches ? index : random.Next(switches)), mayLackBounds)),
            .. Enumerable.Range(0, switches).Select(index => Variable.Binary($"z{index}")),
        ];
        var linear = SparseVector.Of(variables.Select((_, index) => (index, index < items ? Half(-8, 6) : Chance(0.5) ? Half(-1, 4) : 0)));
        var objective = new QuadraticFunction(Half(-2, 2), linear, Terms(Chance(0.1) ? items + 1 : items));
        return new Problem(variables, objective, [.. Enumerable.Range(0, random.Next(0, 5)).Select(index => Row($"r{index}", items, switches))]);
    }

    private Variable Item(int index, int governor, bool mayLackBounds)
    {
        var lower = Chance(0.4) ? 0 : Half(nonnegative ? 0 : -6, 3);
        var variable = new Variable($"x{index}", VariableKind.Continuous, lower, lower + Half(Chance(0.03) ? -1 : 0, 8), governor);
        if (Chance(0.15))
            variable = variable with { Switch = Variable.NoSwitch, Upper = Math.Max(variable.Upper, lower) };
        if (Chance(0.07))
            return variable with { Kind = VariableKind.Integer, Lower = Math.Floor(variable.Lower), Upper = Math.Ceiling(variable.Upper) };
        return !mayLackBounds ? variable : variable with
        {
            Lower = !nonnegative && Chance(0.4) ? -Infinity : variable.Lower,
            Upper = Chance(0.5) ? Infinity : variable.Upper,
        };
    }

    private QuadraticTerm[] Terms(int size)
    {
        var rank = Chance(0.5) ? size + 1 : random.Next(0, size);
        var factor = Enumerable.Range(0, rank).Select(_ => Enumerable.Range(0, size).Select(_ => (double)random.Next(-2, 3)).ToArray()).ToArray();
        var squares = new SquaresTerm([.. factor.Select(row => SparseVector.FromDense(row))]);
        var diagonal = new DiagonalTerm(SparseVector.Of(Enumerable.Range(0, size).Select(index => (index, Half(0, 4)))));
        var dense = new DenseTerm([.. Enumerable.Range(0, size)], SquareMatrix.Of(size, (i, j) => factor.Sum(row => row[i] * row[j])));
        var pairs = new PairsTerm([.. Enumerable.Range(0, size / 2).Select(index => new PairBlock(2 * index, (2 * index) + 1, Block()))]);
        return random.Next(8) switch
        {
            0 => [diagonal],
            1 => [squares],
            2 => [squares, diagonal],
            3 => [pairs],
            4 => [dense, pairs with { Relaxation = Relaxation.Hull }],
            _ => [dense],
        };
    }

    private PairMatrix Block()
    {
        var (a, b, c) = (random.Next(0, 3), random.Next(-2, 3), random.Next(0, 3));
        return new PairMatrix(a * a, a * b, (b * b) + (c * c));
    }

    private LinearRow Row(string name, int items, int switches)
    {
        if (Chance(0.3))
        {
            var count = SparseVector.Of(Enumerable.Range(items, switches).Select(index => (index, 1.0)));
            var limit = random.Next(1, switches + 1);
            return new LinearRow(name, count, Chance(0.25) ? limit : -Infinity, limit);
        }

        var width = Chance(0.6) ? items : items + switches;
        var coefficients = SparseVector.Of(Enumerable.Range(0, width).Select(index => (index, Chance(0.7) ? Half(-3, 4) : 0)));
        var side = Half(-3, 5);
        return random.Next(4) switch
        {
            0 => new LinearRow(name, coefficients, side, side),
            1 => new LinearRow(name, coefficients, side, Infinity),
            2 => new LinearRow(name, coefficients, -Infinity, side),
            _ => new LinearRow(name, coefficients, side - Half(1, 4), side),
        };
    }

    private bool Chance(double probability) => random.NextDouble() < probability;

    private double Half(int least, int most) => random.Next(least, most + 1) / 2.0;
}
