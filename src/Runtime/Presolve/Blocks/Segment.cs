using OnOffQp.Numerics;

namespace OnOffQp.Presolve;

/// <summary>A block's variables as Values + t·Rates, for t from Lower to Upper.</summary>
internal sealed record Segment(double Lower, double Upper, double[] Values, double[] Rates)
{
    public bool IsPoint => Lower == Upper;

    public static Segment Point(double[] values) => new(0, 0, values, new double[values.Length]);

    public double[] At(double t)
    {
        var point = new double[Values.Length];
        for (var k = 0; k < point.Length; k++)
            point[k] = Tolerances.Net(Values[k], -t * Rates[k]);
        return point;
    }
}

/// <summary>
/// What a block can be for one setting of its binaries, less what is no better in any row or cost: a path of segments, along which the parameter
/// t = Parameter'variables rises. Every cost, and every use of a row, is convex in t.
/// </summary>
internal sealed record Pattern(Segment[] Segments, double[] Parameter)
{
    public bool IsPoint => Segments is [{ IsPoint: true }];

    /// <summary>Whether the parameter is an integer variable.</summary>
    public bool IsWhole { get; init; }

    public static Pattern Point(double[] values) => new([Segment.Point(values)], new double[values.Length]);

    /// <summary>The place of the segment that is nearest to t.</summary>
    public int PlaceOf(double t) => Array.FindIndex(Segments, segment => t <= segment.Upper) is >= 0 and var place ? place : Segments.Length - 1;

    public double[] At(double t) => Segments[PlaceOf(t)].At(Math.Clamp(t, Segments[0].Lower, Segments[^1].Upper));
}
