using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>
/// The linear rows as an augmented Lagrangian: a row held to one of its sides costs y·r + (ρ/2)·r² for its residual r, so its multiplier is
/// y + ρ·r. Any point is then a fair start, and dependent rows do no harm.
/// </summary>
internal sealed class AugmentedLagrangian(ActiveSetLayout layout)
{
    /// <summary>ρ: large enough that one pass nearly meets the rows, small enough to leave ten digits for the curvature.</summary>
    public const double Stiffness = 1e6;

    private const double Breach = 1e-10;

    private readonly double[] estimates = new double[layout.Rows.Length];

    /// <summary>+1 for a row held to its upper side, −1 to its lower side, 0 for one that is not held.</summary>
    private readonly int[] sides = new int[layout.Rows.Length];

    public int Count => sides.Length;

    public double[] Lower { get; } = Array.ConvertAll(layout.Problem.Rows, row => row.Lower);

    public double[] Upper { get; } = Array.ConvertAll(layout.Problem.Rows, row => row.Upper);

    public double[] Activities { get; } = new double[layout.Rows.Length];

    public double[] Multipliers { get; } = new double[layout.Rows.Length];

    public bool IsHeld(int row) => sides[row] != 0;

    private double Target(int row) => sides[row] > 0 ? Upper[row] : Lower[row];

    public double Residual(int row) => sides[row] == 0 ? 0 : Activities[row] - Target(row);

    /// <summary>Moves a row's limits. It is let go if the side that it was held to is gone.</summary>
    public void Limit(int row, double lower, double upper)
    {
        (Lower[row], Upper[row]) = (lower, upper);
        if (sides[row] != 0 && !double.IsFinite(Target(row)))
            (sides[row], estimates[row], Multipliers[row]) = (0, 0, 0);
    }

    public void Hold(int row, int side) => sides[row] = side;

    /// <summary>Computes the activities at the mixture's point and holds each row that it breaches.</summary>
    public void Measure(ConvexCombination combination)
    {
        Activities.AsSpan().Clear();
        foreach (var item in combination.Support)
            layout.Columns[item].AddTo(Activities, combination.Point[item]);
        foreach (var block in combination.Live)
        {
            for (var place = layout.Blocks[block].Count - 1; place >= 0; place--)
            {
                var coordinate = layout.Items.Length + layout.Blocks[block].SwitchAt(place);
                layout.Columns[coordinate].AddTo(Activities, combination.Point[coordinate]);
            }
        }

        for (var row = 0; row < sides.Length; row++)
        {
            if (sides[row] == 0)
                sides[row] = Activities[row] > Upper[row] + Breach ? 1 : Activities[row] < Lower[row] - Breach ? -1 : 0;
            Multipliers[row] = estimates[row] + (Stiffness * Residual(row));
        }
    }

    /// <summary>Adds to a row's activity. The multiplier takes the change before rounding does, since ρ would magnify what is lost.</summary>
    public void Advance(int row, double change)
    {
        Multipliers[row] = sides[row] == 0 ? 0 : estimates[row] + (Stiffness * (Residual(row) + change));
        Activities[row] += change;
    }

    /// <summary>Lets go of the inequalities whose multiplier pulls toward their side. Returns the strongest such pull.</summary>
    public double ReleasePulling()
    {
        var strongest = 0.0;
        for (var row = 0; row < sides.Length; row++)
        {
            if (sides[row] * Multipliers[row] < 0 && Lower[row] != Upper[row])
            {
                strongest = Math.Max(strongest, Math.Abs(Multipliers[row]));
                (sides[row], estimates[row], Multipliers[row]) = (0, 0, 0);
            }
        }

        return strongest;
    }

    /// <summary>The most by which a held row misses its side, or another row is breached.</summary>
    public double LargestResidual()
    {
        var largest = 0.0;
        for (var row = 0; row < sides.Length; row++)
        {
            var breach = Math.Max(Activities[row] - Upper[row], Lower[row] - Activities[row]);
            largest = Math.Max(largest, Math.Max(Math.Abs(Residual(row)), breach));
        }

        return largest;
    }

    /// <summary>The step of the method of multipliers, y ← y + ρ·r.</summary>
    public void AdoptMultipliers() => Multipliers.AsSpan().CopyTo(estimates);

    /// <summary>With y = 0 the rows are a plain penalty.</summary>
    public void ForgetMultipliers() => estimates.AsSpan().Clear();

    /// <summary>Σ |multiplier·coefficient| over a coordinate's column.</summary>
    public double SizeOfSlope(ReadOnlySpan<double> multipliers, int coordinate)
    {
        var ((indices, values), size) = (layout.Columns[coordinate], 0.0);
        for (var k = 0; k < indices.Length; k++)
            size += Math.Abs(values[k] * multipliers[indices[k]]);
        return size;
    }

    /// <summary>Sets to 0 what is only the rounding of a multiplier, which would leave a slope with no terms to be small beside.</summary>
    public static void DropNoise(Span<double> multipliers)
    {
        var noise = 1e-13 * Math.Max(Dense.LargestMagnitude(multipliers), 1);
        foreach (ref var multiplier in multipliers)
            multiplier = Math.Abs(multiplier) > noise ? multiplier : 0;
    }

    /// <summary>Adds Σ multiplier·row to the slopes, and returns Σ multiplier·side.</summary>
    public ExactSum AddSlopes(ReadOnlySpan<double> multipliers, Span<double> slopes)
    {
        var offset = default(ExactSum);
        for (var row = 0; row < multipliers.Length; row++)
        {
            if (multipliers[row] == 0)
                continue;
            offset.Add(multipliers[row], multipliers[row] > 0 ? Upper[row] : Lower[row]);
            if (layout.DenseRows[row] is { } dense)
                Dense.AddScaled(multipliers[row], dense, slopes);
            else
                layout.Rows[row].AddTo(slopes, multipliers[row]);
        }

        return offset;
    }

    public void Save(WarmStart start)
    {
        for (var row = 0; row < sides.Length; row++)
        {
            if (sides[row] == 0)
                continue;
            start.Write(sides[row] * (row + 1));
            start.Write(Multipliers[row]);
        }
    }

    public void Load(ReadOnlySpan<double> numbers)
    {
        sides.AsSpan().Clear();
        estimates.AsSpan().Clear();
        for (var k = 0; k < numbers.Length; k += 2)
        {
            var row = (int)Math.Abs(numbers[k]) - 1;
            (sides[row], estimates[row], Multipliers[row]) = (Math.Sign(numbers[k]), numbers[k + 1], numbers[k + 1]);
        }
    }
}
