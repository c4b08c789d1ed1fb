namespace OnOffQp.Tests;

/// <summary>A model whose objective and constraints a test hands in, so that only the run-time checks see them.</summary>
[Model]
internal sealed partial class Sketch(Func<Sketch, Quadratic> objective, Func<Sketch, IEnumerable<Constraint>>? rules = null)
{
    [Index] public string[] Items { get; init; } = ["a", "b", "c", "d"];
    [Index] public string[] Groups { get; init; } = ["g", "h", "i", "j"];
    [Map(nameof(Items), nameof(Groups))] public string[] Group { get; init; } = ["h", "h", "g", "g"];
    [Data(nameof(Items))] public double[] Gain { get; init; } = [3, 1, -1, -2];
    [Data(nameof(Groups))] public double[] Cap { get; init; } = [1, 2, 3, 4];

    [Binary(nameof(Items))] public partial Variables On { get; }
    [OnOff(nameof(On))] public partial Variables W { get; }
    [Continuous] public partial Variable X { get; }
    [Continuous(Min = 0)] public partial Variable Y { get; }
    [DiagonalBlock(nameof(W))] public partial Quadratic Norm { get; }

    [Minimize] Quadratic Objective => objective(this);
    [Constraint] IEnumerable<Constraint>? Rules => rules?.Invoke(this);
}
