using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>The matrix R that is left when the pieces are split off, over the items.</summary>
internal abstract class Remainder
{
    private const int MaxDenseItems = 3000;
    private const long MaxFactorEntries = 20_000_000;

    /// <summary>The remainder of these terms, or null if it is too large to keep dense in either form.</summary>
    public static Remainder? Of(ActiveSetLayout layout, QuadraticTerm[] terms)
    {
        var size = layout.Items.Length;
        var rows = terms.OfType<SquaresTerm>().SelectMany(term => term.Rows).ToArray();
        if (terms.All(term => term is SquaresTerm) && 4 * rows.Length <= size)
            return (long)rows.Length * size <= MaxFactorEntries ? new FactorRemainder(layout, rows) : null;
        if (size > MaxDenseItems)
            return null;

        var matrix = new SquareMatrix(size);
        foreach (var term in terms)
            term.AddTo(matrix, layout.ItemOf);
        return new DenseRemainder(matrix);
    }

    /// <summary>The work of two gradients and one curvature, in about nanoseconds.</summary>
    public abstract long WorkOfStep(long support, long moves);

    /// <summary>Adds weight·2Rx to the gradient and returns weight·x'Rx, for x taken as zero off the support.</summary>
    public abstract double AddGradient(double weight, ReadOnlySpan<double> x, ReadOnlySpan<int> support, Span<double> gradient);

    /// <summary>Adds weight·2V'RV for the matrix V of the moves.</summary>
    public abstract void AddCurvature(double weight, FreeDirections moves, Cholesky hessian);
}

/// <summary>A weighted sum of two remainders.</summary>
internal sealed class BlendedRemainder(Remainder first, Remainder second) : Remainder
{
    public (double First, double Second) Weights { get; set; }

    public override long WorkOfStep(long support, long moves) => first.WorkOfStep(support, moves) + second.WorkOfStep(support, moves);

    public override double AddGradient(double weight, ReadOnlySpan<double> x, ReadOnlySpan<int> support, Span<double> gradient) =>
        first.AddGradient(weight * Weights.First, x, support, gradient) + second.AddGradient(weight * Weights.Second, x, support, gradient);

    public override void AddCurvature(double weight, FreeDirections moves, Cholesky hessian)
    {
        first.AddCurvature(weight * Weights.First, moves, hessian);
        second.AddCurvature(weight * Weights.Second, moves, hessian);
    }
}
