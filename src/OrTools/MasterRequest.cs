using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.OrTools;

/// <summary>One solve of a mixed-integer master.</summary>
/// <param name="Master">The linear program.</param>
/// <param name="Problem">Its variables are the first columns.</param>
/// <param name="Deadline">Interrupts the solve.</param>
/// <param name="Poll">Called on the caller's thread while the solve runs.</param>
internal sealed record MasterRequest(ScaledMaster Master, Problem Problem, Deadline Deadline, Action Poll)
{
    /// <summary>Values of the variables; the solver fills in the other columns.</summary>
    public double[]? Hint { get; init; }

    /// <summary>The solve may stop with its bound this far below its solution.</summary>
    public double AbsoluteGap { get; init; }

    /// <summary>It may also stop once its bound reaches this.</summary>
    public double Cutoff { get; init; } = double.PositiveInfinity;

    public long NodeLimit { get; init; } = long.MaxValue;
}
