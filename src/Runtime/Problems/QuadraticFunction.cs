using OnOffQp.Numerics;

namespace OnOffQp.Problems;

/// <summary>Constant + Linear'x + the sum of the terms, each of them convex. Terms may share variables.</summary>
internal sealed record QuadraticFunction(double Constant, SparseVector Linear, QuadraticTerm[] Terms)
{
    public static QuadraticFunction Zero { get; } = new(0, SparseVector.Empty, []);

    public bool HasOffsets => Array.Exists(Terms, term => term.Offsets.Length > 0);

    public double Evaluate(ReadOnlySpan<double> x) => Sum(x).Value;

    public double EvaluateTerms(ReadOnlySpan<double> x) => (Zero with { Terms = Terms }).Evaluate(x);

    public ExactSum Sum(ReadOnlySpan<double> x)
    {
        var sum = ExactSum.Of(Linear, x, Constant);
        foreach (var term in Terms)
            term.AddValue(x, ref sum);
        return sum;
    }

    public SparseVector Gradient(ReadOnlySpan<double> x, SparseSum scratch)
    {
        scratch.Add(Linear, 1);
        foreach (var term in Terms)
            term.AddGradient(x, scratch);
        return scratch.Take();
    }

    /// <summary>f(v + d) as the function f(v) + ∇f(v)'d + d'Qd of d. Its terms have no offsets.</summary>
    public QuadraticFunction Around(ReadOnlySpan<double> v, SparseSum scratch) =>
        new(Evaluate(v), Gradient(v, scratch), Array.ConvertAll(Terms, term => term with { Offsets = [] }));

    /// <summary>The function of so many variables with its offsets multiplied out.</summary>
    public QuadraticFunction Expanded(int variables) => HasOffsets ? Around(new double[variables], new(variables)) : this;
}
