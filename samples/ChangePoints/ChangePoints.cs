using OnOffQp;

namespace Samples;

/// <summary>Fit a level that stays the same between a few jumps, each of which has a price.</summary>
[Model]
public sealed partial class ChangePoints
{
    [Index] public int Times => Signal.Length;
    [Data(nameof(Times))] public required double[] Signal { get; init; }
    public required double Penalty { get; init; }

    [Binary(nameof(Times))] public partial Variables Changes { get; }
    [OnOff(nameof(Changes))] public partial Variables Jump { get; }
    [Continuous(nameof(Times))] public partial Variables Level { get; }
    [DiagonalBlock(nameof(Level), Around = nameof(Signal))] public partial Quadratic Misfit { get; }

    [Minimize] Quadratic Loss => Misfit + Penalty * Changes.Sum();
    [Constraint] Constraints Steps => Level[1..] == Level[..^1] + Jump[1..];
}
