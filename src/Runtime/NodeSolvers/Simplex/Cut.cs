using OnOffQp.Numerics;

namespace OnOffQp.NodeSolvers.Simplex;

internal enum CutKind
{
    /// <summary>A row of the problem. It is checked at every point while it is out of the program.</summary>
    Row,

    /// <summary>A tangent of a cone. Once it is out, separation finds a better one.</summary>
    Tangent,

    /// <summary>The tangent that prices a switch while it is off. It stays in the program.</summary>
    BreakEven,

    /// <summary>A cut that rests on integrality. It is costly to find, so it is checked while it is out.</summary>
    Rounding,
}

/// <summary>Lower ≤ a'x ≤ Upper over the master's columns. It holds at every node, and is in the linear program only while it is of use.</summary>
internal sealed class Cut
{
    public const int Out = -1;

    /// <summary>Scales by a power of two, which rounds nothing, to a largest coefficient of about 1. The row's values are changed in place.</summary>
    public Cut(CutKind kind, SparseVector row, double lower, double upper = double.PositiveInfinity)
    {
        var factor = row.Count == 0 ? 1 : Math.ScaleB(1, -Math.ILogB(Dense.LargestMagnitude(row.Values)));
        var hash = (ulong)BitConverter.DoubleToInt64Bits(lower * factor);
        for (var k = 0; k < row.Count; k++)
        {
            row.Values[k] *= factor;
            hash = Mix(Mix(hash, row.Indices[k]), BitConverter.DoubleToInt64Bits(row.Values[k]));
        }

        (Kind, Row, Lower, Upper, Id) = (kind, row, lower * factor, upper * factor, (long)(hash >> 12));
    }

    public CutKind Kind { get; }

    public SparseVector Row { get; }

    public double Lower { get; }

    public double Upper { get; }

    /// <summary>A hash of the numbers, so that it means the same on every thread. It fits a double.</summary>
    public long Id { get; }

    /// <summary>Its row in the linear program, or <see cref="Out"/>.</summary>
    public int Place { get; set; } = Out;

    /// <summary>When it was last tight, by the pool's clock.</summary>
    public long LastUse { get; set; }

    public double BreachAt(ReadOnlySpan<double> columns)
    {
        var activity = Row.Dot(columns);
        return double.MaxNative(Lower - activity, activity - Upper);
    }

    private static ulong Mix(ulong hash, long value)
    {
        hash = (hash ^ (hash >> 29) ^ (ulong)value) * 0x9E3779B97F4A7C15;
        return hash ^ (hash >> 32);
    }
}
