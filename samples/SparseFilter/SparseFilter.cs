using OnOffQp;

namespace Samples;

/// <summary>The symmetric low-pass filter with the fewest taps whose squared error, over a grid of frequencies, stays under a limit.</summary>
[Model]
public sealed partial class SparseFilter
{
    /// <summary>Tap k stands for the two at ±k from the centre.</summary>
    [Index] public required int Taps { get; init; }

    /// <summary>In radians a sample, leaving out the band between pass and stop.</summary>
    [Index] public required double[] Frequencies { get; init; }

    public required double Cutoff { get; init; }
    public required double MaxError { get; init; }

    [Data(nameof(Frequencies), nameof(Taps))]
    double[][] Cosines => [.. Frequencies.Select(omega => Enumerable.Range(0, Taps).Select(k => k == 0 ? 1 : 2 * Math.Cos(k * omega)).ToArray())];

    [Data(nameof(Frequencies))] double[] Wanted => [.. Frequencies.Select(omega => omega < Cutoff ? 1.0 : 0)];

    [Binary(nameof(Taps))] public partial Variables Used { get; }
    [OnOff(nameof(Used))] public partial Variables Gain { get; }
    [SquaresBlock(nameof(Gain), nameof(Cosines), nameof(Wanted))] public partial Quadratic Error { get; }

    [Minimize] Linear Multipliers => Used.Sum();
    [Constraint] Constraint Accuracy => Error <= MaxError;
}
