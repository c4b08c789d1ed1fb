using OnOffQp;

namespace Samples;

/// <summary>Steer x' = Ax + Bu towards zero at quadratic cost, when every step in which the thruster fires has a setup cost too.</summary>
[Model]
public sealed partial class Control
{
    [Index] public required int Steps { get; init; }
    [Index] public required string[] States { get; init; }
    [Data(nameof(States), nameof(States))] public required double[,] A { get; init; }
    [Data(nameof(States))] public required double[] B { get; init; }
    [Data(nameof(States))] public required double[] Initial { get; init; }
    [Data(nameof(States))] public required double[] StateWeight { get; init; }
    public required double ThrustWeight { get; init; }
    public required double SetupCost { get; init; }

    [Binary(nameof(Steps))] public partial Variables Fires { get; }
    [OnOff(nameof(Fires), MinWhenOn = -2, MaxWhenOn = 2)] public partial Variables Thrust { get; }

    /// <summary>The state at the end of each step.</summary>
    [Continuous(nameof(Steps), nameof(States))] public partial Variables State { get; }

    [DiagonalBlock(nameof(State), nameof(StateWeight))] public partial Quadratic Deviation { get; }
    [DiagonalBlock(nameof(Thrust))] public partial Quadratic Effort { get; }

    [Minimize] Quadratic Cost => Deviation + ThrustWeight * Effort + SetupCost * Fires.Sum();

    [Constraint(nameof(Steps), nameof(States))]
    Constraint Motion(int step, int i) =>
        State[step, i] == B[i] * Thrust[step] + Enumerable.Range(0, States.Length).Sum(j => A[i, j] * Before(step, j));

    Linear Before(int step, int i) => step == 0 ? Initial[i] : State[step - 1, i];
}
