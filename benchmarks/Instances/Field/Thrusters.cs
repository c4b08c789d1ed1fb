namespace OnOffQp.Benchmarks.Field;

/// <summary>Steers a linear system to rest with thrusters that have a least impulse.</summary>
[Model]
internal sealed partial class Thrusters
{
    private static readonly double[,] Dynamics = { { 1, 0.3, 0, 0 }, { -0.05, 1, 0, 0.12 }, { 0, 0, 1, 0.3 }, { 0, -0.12, -0.02, 1 } };

    [Index] public required int Steps { get; init; }
    [Index] public int States { get; } = 4;
    [Index] public int Axes { get; } = 2;
    [Data(nameof(States))] public required double[] Initial { get; set; }

    [Binary(nameof(Steps), nameof(Axes))] public partial Variables Fires { get; }
    [OnOff(nameof(Fires), MinWhenOn = -1, MaxWhenOn = 1, MinSize = 0.2)] public partial Variables Thrust { get; }
    [Continuous(nameof(Steps), nameof(States), Min = -10, Max = 10)] public partial Variables State { get; }
    [DiagonalBlock(nameof(State))] public partial Quadratic Deviation { get; }
    [DiagonalBlock(nameof(Thrust))] public partial Quadratic Effort { get; }

    [Minimize] Quadratic Cost => Deviation + 0.5 * Effort + 0.3 * Fires.Sum();

    [Constraint(nameof(Steps), nameof(States))]
    Constraint Motion(int t, int i) =>
        State[t, i] == (i % 2 == 1 ? 0.3 * Thrust[t, i / 2] : 0)
        + Enumerable.Range(0, 4).Sum(j => Dynamics[i, j] * (t == 0 ? Initial[j] : State[t - 1, j]));
}
