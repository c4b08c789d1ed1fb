using OnOffQp.LinearAlgebra;
using OnOffQp.Problems;

namespace OnOffQp.Expressions;

/// <summary>Collects Σ weight·(a'x + c)² as a diagonal, rows to square, and the linear terms that are left.</summary>
internal sealed class SquareSum(AffineSum rest)
{
    private readonly AffineSum diagonal = new();
    private readonly List<SparseVector> rows = [];

    /// <summary>Adds weight·(a'x + c)², for a weight that is not negative.</summary>
    public void Add(Affine root, double weight)
    {
        rest.Constant += weight * root.Constant * root.Constant;
        rest.Add(root.Terms, 2 * weight * root.Constant);
        Add(root.Terms, weight);
    }

    /// <summary>Adds weight·(a'x)², for a weight that is not negative.</summary>
    public void Add(SparseVector root, double weight)
    {
        if (root.Count == 1)
            diagonal.Add(root.Indices[0], weight * root.Values[0] * root.Values[0]);
        else if (root.Count > 1 && weight > 0)
            rows.Add(weight == 1 ? root : root.Times(Math.Sqrt(weight)));
    }

    public List<QuadraticTerm> Terms()
    {
        var terms = new List<QuadraticTerm>();
        if (rows.Count > 0)
            terms.Add(new SquaresTerm([.. rows]));
        if (diagonal.ToAffine().Terms is { Count: > 0 } weights)
            terms.Add(new DiagonalTerm(weights));
        return terms;
    }
}
