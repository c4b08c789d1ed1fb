namespace OnOffQp.Cli.Subset;

/// <summary>Least squares on at most a given number of predictors. The dummies of a text predictor share its switch.</summary>
[Model]
internal sealed partial record SubsetModel
{
    [Index] public required int Rows { get; init; }
    [Index] public required string[] Terms { get; init; }
    [Index] public required string[] Predictors { get; init; }
    [Map(nameof(Terms), nameof(Predictors))] public required string[] PredictorOf { get; init; }
    [Data(nameof(Rows), nameof(Terms))] public required double[,] Matrix { get; init; }
    [Data(nameof(Rows))] public required double[] Response { get; init; }
    [Data(nameof(Terms))] public required double[] Floors { get; init; }
    [Data(nameof(Terms))] public required double[] Caps { get; init; }
    public double Ridge { get; init; }
    public required string[] Forced { get; init; }
    public int MostPredictors { get; init; }

    [Binary(nameof(Predictors))] public partial Variables Chosen { get; }
    [OnOff(nameof(Chosen), Through = nameof(PredictorOf), MinWhenOn = nameof(Floors), MaxWhenOn = nameof(Caps))]
    public partial Variables Coefficient { get; }
    [SquaresBlock(nameof(Coefficient), nameof(Matrix), nameof(Response))] public partial Quadratic Residuals { get; }
    [DiagonalBlock(nameof(Coefficient))] public partial Quadratic Norm { get; }

    [Minimize] private Quadratic Objective => Ridge > 0 ? Residuals + (Ridge * Norm) : Residuals;
    [Constraint] private Constraint Size => Chosen.Sum() <= MostPredictors;
    [Constraint] private Constraints Kept => Chosen.Only(Forced) == 1;
}
