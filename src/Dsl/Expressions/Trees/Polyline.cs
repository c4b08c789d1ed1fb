using OnOffQp.Data;

namespace OnOffQp.Expressions;

/// <summary>The continuous function that joins some points by straight pieces. Its first and last pieces run on without end.</summary>
internal sealed class Polyline
{
    /// <summary>Slopes that differ by this share of their size are equal.</summary>
    private const double Rounding = 1e-12;

    private readonly (double X, double Y)[] points;

    public Polyline(IEnumerable<(double X, double Y)> corners)
    {
        points = [.. corners];
        if (points.Length < 2)
            throw new ModelException($"Piecewise needs at least two points, but has {points.Length}.");
        foreach (var (k, (x, y)) in points.Index())
        {
            if (!double.IsFinite(x) || !double.IsFinite(y) || (k > 0 && x <= points[k - 1].X))
            {
                throw new ModelException(
                    $"the point ({IndexSet.Text(x)}, {IndexSet.Text(y)}) of Piecewise must be finite, and to the right of the one before. "
                    + "For a jump, add a multiple of a switch.");
            }
        }
    }

    public int Pieces => points.Length - 1;

    /// <summary>The inner points at which the slope changes, and by how much.</summary>
    public IEnumerable<(double X, double Change)> Kinks =>
        from piece in Enumerable.Range(1, Pieces - 1)
        let change = Slope(piece) - Slope(piece - 1)
        where Math.Abs(change) > Rounding * Math.Abs(Slope(piece))
        select (points[piece].X, change);

    public double Slope(int piece) => (points[piece + 1].Y - points[piece].Y) / (points[piece + 1].X - points[piece].X);

    public double Intercept(int piece) => points[piece].Y - (Slope(piece) * points[piece].X);

    public (double Least, double Greatest) Domain(int piece) =>
        (piece == 0 ? double.NegativeInfinity : points[piece].X, piece == Pieces - 1 ? double.PositiveInfinity : points[piece + 1].X);

    public int PieceAt(double x) => Enumerable.Range(1, Pieces - 1).Count(piece => points[piece].X < x);

    /// <summary>The value, or at an infinite x the limit.</summary>
    public double At(double x)
    {
        var piece = PieceAt(x);
        return points[piece].Y + (Slope(piece) == 0 ? 0 : Slope(piece) * (x - points[piece].X));
    }
}
