using OnOffQp.Numerics;

namespace OnOffQp.NodeSolvers.Simplex.Cuts;

/// <summary>Finds cuts that rest on integrality. It reads only the root's bounds, so they hold at every node.</summary>
internal interface ISeparator
{
    long Work { get; }

    /// <summary>Adds cuts that the simplex's point violates, for about so much work.</summary>
    void Separate(List<Cut> found, long maxWork, Deadline deadline);
}
