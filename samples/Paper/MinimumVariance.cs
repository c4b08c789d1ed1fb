namespace OnOffQp.Paper;

/// <summary>The paper's problem (46).</summary>
[Model]
internal sealed partial class MinimumVariance
{
    [Index] public required int[] Assets { get; init; }
    [Data(nameof(Assets), nameof(Assets))] public required double[,] Q { get; init; }
    [Data(nameof(Assets))] public required double[] Alpha { get; init; }
    public required double Rho { get; init; }
    public required int K { get; init; }

    [Binary(nameof(Assets))] public partial Variables Z { get; }
    [OnOff(nameof(Z), MinWhenOn = 0, MaxWhenOn = 1)] public partial Variables X { get; }
    [QuadraticBlock(nameof(X), nameof(Q))] public partial Quadratic Variance { get; }

    [Minimize] Quadratic Objective => Variance;
    [Constraint] Constraint Budget => X.Sum() == 1;
    [Constraint] Constraint Size => Z.Sum() <= K;
    [Constraint] Constraint Return => X.Dot(Alpha) >= Rho;
}
