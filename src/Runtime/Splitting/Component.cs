using OnOffQp.Kernels;
using OnOffQp.Numerics;

namespace OnOffQp.Splitting;

/// <summary>
/// Variables that a quadratic ties together, in increasing order, with their dense matrix and the choices of the block that leads it.
/// </summary>
internal sealed record Component(int[] Variables, SquareMatrix Matrix, Relaxation Relaxation, Split Split, BlockKernel Kernel, string Name)
{
    public bool AsksForPairs => Relaxation is Relaxation.Conic or Relaxation.Hull;

    /// <summary>Whether the split is ours to choose for the bound, and not fixed by a rule.</summary>
    public bool IsTunable => Split is Split.Auto or Split.Best;
}
