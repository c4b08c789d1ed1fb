using OnOffQp.Kernels;
using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.Tests.Relaxations;

/// <summary>A small split problem with every kind of piece and term, built around a point that is known to be feasible.</summary>
internal sealed class RandomSplit
{
    public const int Size = 5;

    private readonly Random random;
    private readonly Relaxation relaxation;

    public RandomSplit(Random random, Relaxation relaxation)
    {
        (this.random, this.relaxation) = (random, relaxation);
        var variables = new Variable[2 * Size];
        for (var j = Size - 1; j >= 0; j--)
        {
            var (lower, upper) = PieceChecks.RandomBounds(random, relaxation != Relaxation.Conic);
            variables[j] = new($"x{j}", VariableKind.Continuous, lower, upper, Size + (random.Next(4) == 0 ? Size - 1 : j));
            variables[Size + j] = Variable.Binary($"z{j}");
            Feasible[Size + j] = random.Next(2);
            Feasible[j] = Feasible[variables[j].Switch] * PieceChecks.RandomValue(random, lower, Math.Min(upper, 3));
        }

        var objective = Function();
        SplitFunction[] caps = random.Next(2) == 0 ? [] : [Function()];
        caps = Array.ConvertAll(caps, cap => cap with { Remainder = cap.Remainder with { Constant = -0.5 - Whole(cap).Evaluate(Feasible) } });
        var (equality, floor) = (Vector(2 * Size), Vector(2 * Size));
        LinearRow[] rows =
        [
            new("Equality", equality, equality.Dot(Feasible), equality.Dot(Feasible)),
            new("Floor", floor, floor.Dot(Feasible) - 0.3, double.PositiveInfinity),
        ];
        var problem = new Problem(variables, Whole(objective), rows) { QuadraticRows = [.. caps.Select(cap => new QuadraticRow("Cap", Whole(cap)))] };
        Split = new(problem, objective, caps);
    }

    public SplitProblem Split { get; }

    public double[] Feasible { get; } = new double[2 * Size];

    /// <summary>A node that holds the feasible point, with each switch fixed at this rate.</summary>
    public Domain Node(double rate)
    {
        var domain = new Domain(Split.Problem);
        foreach (var z in Enumerable.Range(Size, Size).Where(_ => random.NextDouble() < rate))
            domain.Fix(z, Feasible[z]);
        return domain;
    }

    private static QuadraticFunction Whole(SplitFunction function) => function.Remainder with
    {
        Terms =
        [
            .. function.Remainder.Terms,
            new DiagonalTerm(SparseVector.Of(function.Singles.Select(single => (single.Variable, single.Weight)))),
            new PairsTerm([.. function.Pairs.Select(pair => new PairBlock(pair.First, pair.Second, pair.Cost))]),
        ],
    };

    private SparseVector Vector(int length) => SparseVector.Of(Enumerable.Range(0, length).Select(j => (j, random.Between(-2, 2))));

    private SplitFunction Function()
    {
        var factor = Vector(Size).Values;
        var term = random.OneOf<QuadraticTerm>(
            new DenseTerm([.. Enumerable.Range(0, Size)], SquareMatrix.Of(Size, (i, j) => factor[i] * factor[j])),
            new SquaresTerm([Vector(Size), Vector(2)]),
            new PairsTerm([new(1, 4, PieceChecks.RandomCost(random))]),
            new DiagonalTerm(new([0, 3], [0.5, 2])));
        return new(
            new(0, Vector(2 * Size), [term]),
            [.. Enumerable.Range(0, Size).Select(j => new SinglePiece(j, random.Between(0.2, 1), BlockKernel.General))],
            [Pair(0, 1), Pair(4, 2), Pair(1, 3)]);

        PairPiece Pair(int first, int second) => new(first, second, PieceChecks.RandomCost(random), relaxation, BlockKernel.General);
    }
}
