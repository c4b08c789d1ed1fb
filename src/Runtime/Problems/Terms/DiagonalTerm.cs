using OnOffQp.Numerics;

namespace OnOffQp.Problems;

/// <summary>Σ weight·(x + offset)², the weights being positive.</summary>
internal sealed record DiagonalTerm(SparseVector Weights) : QuadraticTerm
{
    public override long EntryCount => Weights.Count;

    public override void AddValue(ReadOnlySpan<double> x, ref ExactSum sum)
    {
        for (var k = 0; k < Weights.Count; k++)
        {
            if (x[Weights.Indices[k]] + OffsetOf(k) is not 0 and var value)
                sum.Add(DoubleDouble.Product(value, value) * Weights.Values[k]);
        }
    }

    public override void AddGradient(ReadOnlySpan<double> x, SparseSum gradient)
    {
        for (var k = 0; k < Weights.Count; k++)
            gradient.Add(Weights.Indices[k], DoubleDouble.Product(2 * Weights.Values[k], x[Weights.Indices[k]] + OffsetOf(k)));
    }

    public override void VisitEntries(Action<int, int, double> visit)
    {
        foreach (var (index, weight) in Weights.Entries())
            visit(index, index, weight);
    }

    public override IEnumerable<int> UsedVariables() => Weights.Indices;

    public override QuadraticTerm Times(double factor) => this with { Weights = Weights.Times(factor) };
}
