using OnOffQp.Numerics;
using OnOffQp.Numerics.Simplex;

namespace OnOffQp.Tests.Simplex;

/// <summary>A sparse program of small whole numbers, with ties everywhere, that is built around a point and multipliers that are optimal.</summary>
internal sealed class PlantedLinearProgram
{
    private readonly Random random;

    public PlantedLinearProgram(int seed, int columns, int rows)
    {
        random = new(seed);
        Point = [.. Enumerable.Range(0, columns).Select(_ => (double)random.Next(-3, 4))];
        var (cost, lower, upper) = (new double[columns], new double[columns], new double[columns]);
        for (var j = 0; j < columns; j++)
            (lower[j], upper[j], cost[j]) = Around(Point[j]);
        Simplex = new(new(cost, lower, upper));
        for (var i = 0; i < rows; i++)
        {
            var row = Row();
            var (least, most, multiplier) = Around(row.Dot(Point));
            row.AddTo(cost, multiplier);
            Simplex.Basis.AddRow(row, least, most);
        }

        Optimum = Dense.Dot(cost, Point);
    }

    public double[] Point { get; }

    public double Optimum { get; }

    public DualSimplex Simplex { get; }

    public SparseVector Row() => SparseVector.Of(Enumerable.Range(0, 5).Select(_ => (random.Next(Point.Length), (double)random.Next(-3, 4))));

    /// <summary>Bounds that hold the value, and a multiplier that they allow there.</summary>
    private (double Lower, double Upper, double Multiplier) Around(double value) => random.Next(6) switch
    {
        0 => (value, value, random.Next(-2, 3)),
        1 or 2 => (value, value + Room(), random.Next(3)),
        3 => (value - Room(), value, -random.Next(3)),
        _ => (value - Room(), value + Room(), 0),
    };

    private double Room() => random.Next(3) == 0 ? double.PositiveInfinity : random.Next(1, 5);
}
