using System.Text.Json;
using OnOffQp.Kernels;
using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.Tests.Relaxations;

/// <summary>An instance of the paper's problem (46) from <c>paper-bounds.json</c>, with splits and bounds that were computed elsewhere.</summary>
internal sealed record ReferenceInstance(string Name, int K, double Rho, double[] Alpha, double[][] Q, double[] D, double[][] Blocks)
{
    public double Natural { get; init; }

    public double Perspective { get; init; }

    public double Conic { get; init; }

    public double Hull { get; init; }

    public double BestFixedPairs { get; init; }

    public double Optimum { get; init; }

    public static ReferenceInstance[] ReadAll() => JsonSerializer.Deserialize<ReferenceInstance[]>(
        File.ReadAllText(SharedFolder.PathOf("reference/paper-bounds.json")), JsonSerializerOptions.Web)!;

    public double BoundOf(Relaxation relaxation) => relaxation switch
    {
        Relaxation.Natural => Natural,
        Relaxation.Perspective => Perspective,
        Relaxation.Conic => Conic,
        _ => Hull,
    };

    public Problem ToProblem()
    {
        var n = Alpha.Length;
        var all = Enumerable.Range(0, n).ToArray();
        return new(
            [.. all.Select(j => new Variable($"x{j}", VariableKind.Continuous, 0, 1, n + j)), .. all.Select(j => Variable.Binary($"z{j}"))],
            new(0, SparseVector.Empty, [new DenseTerm(all, SquareMatrix.Of(n, (i, j) => Q[i][j]))]),
            [
                new("Budget", SparseVector.Of(all.Select(j => (j, 1.0))), 1, 1),
                new("Size", SparseVector.Of(all.Select(j => (n + j, 1.0))), double.NegativeInfinity, K),
                new("Return", SparseVector.FromDense(Alpha), Rho, double.PositiveInfinity),
            ]);
    }

    public SplitProblem WithStoredSplit(Relaxation relaxation)
    {
        var problem = ToProblem();
        SinglePiece[] singles = relaxation == Relaxation.Perspective ? [.. D.Select((d, j) => new SinglePiece(j, d, BlockKernel.General))] : [];
        PairPiece[] pairs = relaxation is Relaxation.Conic or Relaxation.Hull
            ? [.. Blocks.Select((b, k) => new PairPiece(2 * k, (2 * k) + 1, new(b[0], b[1], b[2]), relaxation, BlockKernel.General))]
            : [];

        var whole = (DenseTerm)problem.Objective.Terms[0];
        var rest = whole.Matrix.Copy();
        foreach (var single in singles)
            rest[single.Variable, single.Variable] -= single.Weight;
        new PairsTerm([.. pairs.Select(pair => new PairBlock(pair.First, pair.Second, pair.Cost))])
            .VisitEntries((i, j, value) => rest[i, j] -= value);
        return new(problem, new(problem.Objective with { Terms = [whole with { Matrix = rest }] }, singles, pairs), []);
    }
}
