using OnOffQp.LinearAlgebra;

namespace OnOffQp.Problems;

/// <summary>Σ weight·x², the weights being positive.</summary>
internal sealed record DiagonalTerm(SparseVector Weights) : QuadraticTerm
{
    public override double Evaluate(ReadOnlySpan<double> x)
    {
        var sum = 0.0;
        for (var k = 0; k < Weights.Count; k++)
            sum += Weights.Values[k] * x[Weights.Indices[k]] * x[Weights.Indices[k]];
        return sum;
    }

    public override void VisitEntries(Action<int, int, double> visit)
    {
        foreach (var (index, weight) in Weights.Entries())
            visit(index, index, weight);
    }

    public override IEnumerable<int> UsedVariables() => Weights.Indices;

    public override QuadraticTerm Times(double factor) => this with { Weights = Weights.Times(factor) };
}
