using OnOffQp.Kernels;
using OnOffQp.Kernels.Formulas;
using OnOffQp.LinearAlgebra;
using OnOffQp.Problems;

namespace OnOffQp.Relaxations;

/// <summary>Writes quadratics as Σ (a'x)², one row a for each square.</summary>
internal static class Squares
{
    public static IEnumerable<SparseVector> Of(QuadraticTerm term) => term switch
    {
        DiagonalTerm diagonal => diagonal.Weights.Entries().Select(entry => Of(entry.Index, entry.Value)),
        PairsTerm pairs => pairs.Pairs.SelectMany(pair => Of(pair.First, pair.Second, pair.Cost)),
        DenseTerm dense => Symmetric.Factor(dense.Matrix).Select(row => SparseVector.Of(dense.Variables.Zip(row))),
        _ => ((SquaresTerm)term).Rows,
    };

    public static SparseVector Of(int variable, double weight) => new([variable], [Math.Sqrt(Math.Max(weight, 0))]);

    public static SparseVector[] Of(int first, int second, PairMatrix cost)
    {
        var (l11, l21, l22) = RelaxedSets.Cholesky(new Pair(cost, 0, 0, 0, 0));
        return [SparseVector.Of([(first, l11), (second, l21)]), SparseVector.Of([(second, l22)])];
    }
}
