namespace OnOffQp.Numerics.Simplex;

/// <summary>How a simplex solve ended. None of these is a proof: <see cref="DualBound"/> makes one.</summary>
internal enum SimplexStatus
{
    Optimal,
    CutOff,
    Infeasible,
    WorkLimit,
    Interrupted,
    Stalled,
}
