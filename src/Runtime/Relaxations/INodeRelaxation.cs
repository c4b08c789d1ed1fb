using OnOffQp.LinearAlgebra;
using OnOffQp.Problems;

namespace OnOffQp.Relaxations;

/// <summary>Solves the relaxation of one split problem at any node. An instance serves one thread.</summary>
internal interface INodeRelaxation
{
    /// <summary>Solves the node, or stops once its bound reaches the cutoff. The domain lies within the problem's own bounds.</summary>
    RelaxedNode Solve(Domain domain, double cutoff = double.PositiveInfinity, Deadline deadline = default);
}
