using OnOffQp.LinearAlgebra;

namespace OnOffQp.Problems;

/// <summary>Constant + Linear'x + the sum of the terms, each of them convex. Terms may share variables.</summary>
internal sealed record QuadraticFunction(double Constant, SparseVector Linear, QuadraticTerm[] Terms)
{
    public static QuadraticFunction Zero { get; } = new(0, SparseVector.Empty, []);

    public double Evaluate(ReadOnlySpan<double> x) => Constant + Linear.Dot(x) + EvaluateTerms(x);

    public double EvaluateTerms(ReadOnlySpan<double> x)
    {
        var sum = 0.0;
        foreach (var term in Terms)
            sum += term.Evaluate(x);
        return sum;
    }
}
