namespace OnOffQp.Problems;

/// <summary>How the solve of one node's relaxation ended. Its bound is valid in every case.</summary>
internal enum NodeStatus
{
    Solved,

    /// <summary>The bound reached the cutoff.</summary>
    CutOff,

    Infeasible,

    /// <summary>The objective falls without end along a ray, provided that the node is feasible.</summary>
    Unbounded,

    Interrupted,

    /// <summary>The iteration did not converge.</summary>
    Trouble,
}
