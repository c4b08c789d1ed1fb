using OnOffQp.Kernels;
using OnOffQp.Numerics;

namespace OnOffQp.Problems;

/// <summary>A 2×2 block on two different variables.</summary>
internal readonly record struct PairBlock(int First, int Second, PairMatrix Cost);

/// <summary>The sum of 2×2 blocks that the user declared. Pair k has the offsets 2k and 2k + 1.</summary>
internal sealed record PairsTerm(PairBlock[] Pairs) : QuadraticTerm
{
    public override long EntryCount => 3L * Pairs.Length;

    public override void AddValue(ReadOnlySpan<double> x, ref ExactSum sum)
    {
        for (var k = 0; k < Pairs.Length; k++)
        {
            var (cost, x1, x2) = (Pairs[k].Cost, x[Pairs[k].First] + OffsetOf(2 * k), x[Pairs[k].Second] + OffsetOf((2 * k) + 1));
            sum.Add(DoubleDouble.Product(x1, x1) * cost.B11);
            sum.Add(DoubleDouble.Product(x1, x2) * (2 * cost.B12));
            sum.Add(DoubleDouble.Product(x2, x2) * cost.B22);
        }
    }

    public override void AddGradient(ReadOnlySpan<double> x, SparseSum gradient)
    {
        for (var k = 0; k < Pairs.Length; k++)
        {
            var (first, second, cost) = Pairs[k];
            var (x1, x2) = (2 * (x[first] + OffsetOf(2 * k)), 2 * (x[second] + OffsetOf((2 * k) + 1)));
            gradient.Add(first, DoubleDouble.Product(cost.B11, x1) + DoubleDouble.Product(cost.B12, x2));
            gradient.Add(second, DoubleDouble.Product(cost.B12, x1) + DoubleDouble.Product(cost.B22, x2));
        }
    }

    public override void VisitEntries(Action<int, int, double> visit)
    {
        foreach (var (first, second, cost) in Pairs)
        {
            visit(first, first, cost.B11);
            visit(first, second, cost.B12);
            visit(second, first, cost.B12);
            visit(second, second, cost.B22);
        }
    }

    public override IEnumerable<int> UsedVariables() => Pairs.Select(pair => pair.First).Concat(Pairs.Select(pair => pair.Second));

    public override QuadraticTerm Times(double factor) =>
        this with { Pairs = Array.ConvertAll(Pairs, pair => pair with { Cost = pair.Cost.Times(factor) }) };
}
