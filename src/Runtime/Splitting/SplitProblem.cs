using OnOffQp.Kernels;
using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Splitting;

/// <summary>A problem with its objective and each of its quadratic rows split. It defines a relaxation.</summary>
internal sealed record SplitProblem(Problem Problem, SplitFunction Objective, SplitFunction[] QuadraticRows)
{
    /// <summary>The same split with every pair relaxed by its hull, which the support solver can price.</summary>
    public SplitProblem WithHulls() => new(Problem, Objective.WithHulls(), Array.ConvertAll(QuadraticRows, row => row.WithHulls()));
}

/// <summary>
/// A quadratic function as a convex remainder, left as it is, plus pieces that are strengthened. A variable may be in several pieces.
/// </summary>
internal sealed record SplitFunction(QuadraticFunction Remainder, SinglePiece[] Singles, PairPiece[] Pairs)
{
    /// <summary>The natural relaxation: nothing is split off.</summary>
    public static SplitFunction Whole(QuadraticFunction function) => new(function, [], []);

    public SparseVector Linear => Remainder.Linear;

    public SplitFunction WithHulls() => this with { Pairs = Array.ConvertAll(Pairs, pair => pair with { Relaxation = Relaxation.Hull }) };
}

/// <summary>Weight·x² on an on-off variable, relaxed by its perspective. The weight is positive.</summary>
internal readonly record struct SinglePiece(int Variable, double Weight, BlockKernel Kernel);

/// <summary>A positive semidefinite block on two on-off variables, which may share a switch, relaxed as Conic or Hull.</summary>
internal readonly record struct PairPiece(int First, int Second, PairMatrix Cost, Relaxation Relaxation, BlockKernel Kernel);
