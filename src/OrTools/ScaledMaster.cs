using OnOffQp.NodeSolvers.Conic;
using OnOffQp.Numerics;
using OnOffQp.Numerics.Conic;
using OnOffQp.Problems;

namespace OnOffQp.OrTools;

/// <summary>
/// A master in its frame, holding only numbers that OR-Tools resolves. Any other number is changed in the direction that relaxes the master,
/// so a poor frame can weaken the bound but not raise it.
/// </summary>
internal sealed class ScaledMaster
{
    /// <summary>The range of a bound or a row's side that is not 0.</summary>
    private const double MinSide = 1e-6, GreatestSide = 1e6;

    private const double MinCost = 1e-6, GreatestCost = 1e7;

    /// <summary>Beside the largest in its row.</summary>
    private const double MinCoefficient = 1e-5;

    /// <summary>A row of the model that has to be widened by more than this, as a big M does, no longer says what it should.</summary>
    private const double MaxWidening = 1e-3;

    /// <summary>A sum this small beside its terms is rounding.</summary>
    private const double Cancellation = 1e-14;

    private readonly (double Lower, double Upper)[] ranges;

    private ScaledMaster(ConicProgram program, MasterFrame frame)
    {
        Frame = frame;
        ranges = [.. program.Cost.Select((_, j) => (frame.Reduce(j, program.Lower[j]), frame.Reduce(j, program.Upper[j])))];
        Bounds = Array.ConvertAll(ranges, range => (Lowered(range.Lower), -Lowered(-range.Upper)));
        (Cost, Offset) = (new double[ranges.Length], program.Constant);
        for (var j = 0; j < Cost.Length; j++)
        {
            var cost = program.Cost[j] * frame.Units[j] / frame.ObjectiveUnit;
            Cost[j] = Math.Abs(cost) < MinCost || IsFixed(j) ? 0 : Math.Clamp(cost, -GreatestCost, GreatestCost);
            Offset += (program.Cost[j] * frame.Origin[j]) + (frame.ObjectiveUnit * Least(j, cost - Cost[j]));
        }
    }

    public MasterFrame Frame { get; }

    public (double Lower, double Upper)[] Bounds { get; }

    /// <summary>The problem's objective is at least Offset + Frame.ObjectiveUnit·Cost'y.</summary>
    public double[] Cost { get; }

    public double Offset { get; }

    public List<LinearRow> Rows { get; } = [];

    /// <summary>Null if the objective or a row of the model does not fit the frame.</summary>
    public static ScaledMaster? Of(ConicProgram program, IEnumerable<ColumnExpression> cuts, MasterFrame frame)
    {
        var master = new ScaledMaster(program, frame);
        if (!double.IsFinite(master.Offset) || !Array.TrueForAll(master.Bounds, IsNear))
            return null;

        var terms = program.Entries.ToLookup(entry => entry.Row, entry => (entry.Variable, entry.Value));
        foreach (var (kind, start, count) in program.Groups)
        {
            for (var row = start; row < start + count; row++)
            {
                if (!master.TryAdd(terms[row], program.RowConstants[row], kind == ConeKind.Zero, MaxWidening))
                    return null;
            }
        }

        master.Add(cuts);
        return master;
    }

    /// <summary>A cut that does not fit is left out.</summary>
    public void Add(IEnumerable<ColumnExpression> cuts)
    {
        foreach (var cut in cuts)
            TryAdd(cut.Terms.ToArray(), cut.Constant, isEquality: false, double.PositiveInfinity);
    }

    private static bool IsNear((double Lower, double Upper) sides) => sides.Lower <= GreatestSide && sides.Upper >= -GreatestSide;

    private static double Lowered(double side) =>
        side < -GreatestSide ? double.NegativeInfinity : Math.Abs(side) >= MinSide ? side : side < 0 ? -MinSide : 0;

    private bool IsFixed(int column) => ranges[column].Lower == ranges[column].Upper;

    /// <summary>The least of factor·y over the column's range.</summary>
    private double Least(int column, double factor) => factor == 0 ? 0 : factor * (factor > 0 ? ranges[column].Lower : ranges[column].Upper);

    /// <summary>Adds constant + terms ≥ 0, or = 0. A term too small to keep widens the sides by all that it can come to.</summary>
    private bool TryAdd(IEnumerable<(int Column, double Value)> terms, double constant, bool isEquality, double mostWidening)
    {
        var (entries, size, largest) = (SparseVector.Of(terms), Math.Abs(constant), 0.0);
        foreach (var (j, value) in entries.Entries())
        {
            (constant, size) = (constant + (value * Frame.Origin[j]), size + Math.Abs(value * Frame.Origin[j]));
            largest = Math.Max(largest, IsFixed(j) ? 0 : Math.Abs(value) * Frame.Units[j]);
        }

        var unit = largest > 0 ? MasterFrame.PowerOfTwo(largest) : 1;
        var (kept, least, most) = (new List<(int, double)>(entries.Count), 0.0, 0.0);
        foreach (var (j, value) in entries.Entries())
        {
            var scaled = value * Frame.Units[j] / unit;
            if (Math.Abs(scaled) >= MinCoefficient && !IsFixed(j))
                kept.Add((j, scaled));
            else
                (least, most) = (least + Least(j, scaled), most - Least(j, -scaled));
        }

        var side = Math.Abs(constant) <= Cancellation * size ? 0 : -constant / unit;
        var (lower, upper) = (Lowered(side - most), isEquality ? -Lowered(least - side) : double.PositiveInfinity);
        if (most - least > mostWidening || !IsNear((lower, upper)) || Cancellation * size > MinSide * unit)
            return false;
        if (double.IsFinite(lower) || double.IsFinite(upper))
            Rows.Add(new("", SparseVector.Of(kept), lower, upper));
        return true;
    }
}
