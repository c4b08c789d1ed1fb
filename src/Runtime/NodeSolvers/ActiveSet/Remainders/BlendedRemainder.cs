using OnOffQp.Numerics;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>A weighted sum of two remainders.</summary>
internal sealed class BlendedRemainder(Remainder first, Remainder second) : Remainder
{
    public (double First, double Second) Weights { get; set; } = (1, 1);

    public override long CachingWork => first.CachingWork + second.CachingWork;

    public override long WorkOfStep(long support, long moves) => first.WorkOfStep(support, moves) + second.WorkOfStep(support, moves);

    public override double AddGradient(double weight, ReadOnlySpan<double> x, ReadOnlySpan<int> support, Span<double> gradient) =>
        first.AddGradient(weight * Weights.First, x, support, gradient) + second.AddGradient(weight * Weights.Second, x, support, gradient);

    public override void AddSlopes(double weight, ReadOnlySpan<double> x, ReadOnlySpan<int> support, FreeDirections moves, Span<double> gradient)
    {
        first.AddSlopes(weight * Weights.First, x, support, moves, gradient);
        second.AddSlopes(weight * Weights.Second, x, support, moves, gradient);
    }

    public override void AddCurvature(double weight, FreeDirections moves, Cholesky hessian)
    {
        first.AddCurvature(weight * Weights.First, moves, hessian);
        second.AddCurvature(weight * Weights.Second, moves, hessian);
    }
}
