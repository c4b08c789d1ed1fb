using OnOffQp.Kernels;
using OnOffQp.Kernels.Formulas;
using OnOffQp.Numerics;

namespace OnOffQp.Problems;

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

    /// <summary>The rows of a term that may have offsets, each with the constant that they add to it.</summary>
    public static IEnumerable<(SparseVector Row, double Offset)> WithOffsets(QuadraticTerm term) => term switch
    {
        DiagonalTerm => Of(term).Select((row, k) => (row, row.Values[0] * term.OffsetOf(k))),
        PairsTerm pairs => pairs.Pairs.SelectMany((pair, k) => Of(pair.First, pair.Second, pair.Cost).Select(row =>
            (row, row.Entries().Sum(entry => entry.Value * term.OffsetOf((2 * k) + (entry.Index == pair.First ? 0 : 1)))))),
        DenseTerm dense => Symmetric.Factor(dense.Matrix).Select(row => (SparseVector.Of(dense.Variables.Zip(row)), Dense.Dot(term.Offsets, row))),
        _ => Of(term).Select((row, k) => (row, term.OffsetOf(k))),
    };

    /// <summary>The terms as one sum of squares, with their offsets.</summary>
    public static SquaresTerm Merged(IEnumerable<QuadraticTerm> terms) => Merged([.. terms.SelectMany(WithOffsets)]);

    public static SquaresTerm Merged((SparseVector Row, double Offset)[] roots) =>
        new(Array.ConvertAll(roots, root => root.Row)) { Offsets = QuadraticTerm.OffsetsOf(Array.ConvertAll(roots, root => root.Offset)) };

    public static SparseVector Of(int variable, double weight) => new([variable], [Math.Sqrt(Math.Max(weight, 0))]);

    public static SparseVector[] Of(int first, int second, PairMatrix cost)
    {
        var (l11, l21, l22) = RelaxedSets.Cholesky(new Pair(cost, 0, 0, 0, 0));
        return [SparseVector.Of([(first, l11), (second, l21)]), SparseVector.Of([(second, l22)])];
    }
}
