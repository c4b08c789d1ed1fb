using OnOffQp;

namespace Samples;

/// <summary>The least-squares fit on the best few predictors. The coefficients have no bounds, so none has to be guessed.</summary>
[Model]
public sealed partial record BestSubset
{
    [Index] public required string[] Predictors { get; init; }
    [Index] public int Rows => Response.Length;
    [Data(nameof(Rows), nameof(Predictors))] public required double[][] Table { get; init; }
    [Data(nameof(Rows))] public required double[] Response { get; init; }
    public int MaxPredictors { get; init; }

    [Binary(nameof(Predictors))] public partial Variables Chosen { get; }
    [OnOff(nameof(Chosen))] public partial Variables Coefficient { get; }
    [Continuous] public partial Variable Intercept { get; }

    [Minimize]
    [SquaresBlock(nameof(Coefficient), nameof(Table), nameof(Response), Intercept = nameof(Intercept))]
    public partial Quadratic Residual { get; }

    [Constraint] Constraint Size => Chosen.Sum() <= MaxPredictors;
}
