using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;
using OnOffQp;

/// <summary>Uses what trimming could break: Math.NET, an enum as a set, and JSON. The package check adds it to its program.</summary>
[Model]
internal sealed partial class Features
{
    [Data(nameof(Side), nameof(Side))] public required Matrix<double> Covariance { get; init; }
    [Continuous(nameof(Side))] public partial Variables X { get; }
    [Minimize, QuadraticBlock(nameof(X), nameof(Covariance), Repair = true)] public partial Quadratic Risk { get; }
    [Constraint] Constraints Fixed => Covariance * X == 3;

    /// <summary>The nearest convex matrix has 1.5 in each entry, and X is (1, 1).</summary>
    [ModuleInitializer]
    internal static void Run()
    {
        var model = new Features { Covariance = new DenseMatrix(2, 2, [1, 2, 2, 1]) };
        var result = model.Solve(start: StartingPoint.FromJson(model.Solve().ToJson()));
        Console.WriteLine(FormattableString.Invariant($"Features: {result.Risk:F3} {result.X.ToVector()[1]:F3}"));
    }
}

internal enum Side
{
    Left,
    Right,
}
