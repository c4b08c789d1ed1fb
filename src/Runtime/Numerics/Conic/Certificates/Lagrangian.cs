using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace OnOffQp.Numerics.Conic;

/// <summary>
/// f(v) − y'e(v) with f replaced by its tangent at x, summed in double-double from the program as written. For y in the dual cone, its least value
/// over the bounds is a bound on the optimum. Without f, a positive least value shows that no point is feasible.
/// </summary>
internal sealed class Lagrangian(ConicProgram program, ScaledProgram scaled, bool hasObjective)
{
    /// <summary>Over a unit of each variable, the slopes that are taken as 0 may do this share of what the objective's terms do.</summary>
    private const double MostDrowned = 1e-6;

    private readonly ExactSum[] sums = new ExactSum[program.VariableCount];
    private double work;

    /// <summary>The slope in each variable; 0 where it is only the rounding of its terms.</summary>
    public double[] Slopes { get; } = new double[program.VariableCount];

    /// <summary>The least value over the bounds; −∞ if a slope points to a bound that is absent.</summary>
    public double Least { get; private set; }

    /// <summary>The sum of the magnitudes of the terms in <see cref="Least"/>.</summary>
    public double Size { get; private set; }

    /// <summary>f(x).</summary>
    public double Objective { get; private set; }

    /// <summary>Moves the multipliers into the dual cone, and evaluates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(double[] x, double[] y)
    {
        MoveIntoDualCone(y);
        Array.Clear(sums);
        (Size, work) = (0, 0);
        var least = hasObjective ? AddTangent(x) : default;
        var (unitCost, unitOverlooked) = (0.0, 0.0);
        for (var j = 0; j < sums.Length; j++)
            unitCost += sums[j].Size * (scaled.UnitOf(j) + Math.Abs(x[j]));
        foreach (var (row, variable, value) in CollectionsMarshal.AsSpan(program.Entries))
        {
            sums[variable].Add(-y[row], value);
            work += Math.Abs(y[row] * value * x[variable]);
        }

        for (var row = 0; row < y.Length; row++)
            (least, Size) = (least - DoubleDouble.Product(y[row], program.RowConstants[row]), Size + Math.Abs(y[row] * program.RowConstants[row]));

        var (isBounded, overlooked, perturbation) = (true, 0.0, 0.0);
        for (var j = 0; j < sums.Length; j++)
        {
            Slopes[j] = sums[j].Beyond(Tolerances.Slope);
            var worst = Slopes[j] == 0 ? Math.Clamp(x[j], program.Lower[j], program.Upper[j]) : WorstValue(j);
            if (Slopes[j] == 0 && sums[j].Value != 0 && program.Lower[j] < program.Upper[j])
            {
                overlooked += Math.Abs(sums[j].Value * x[j]);
                unitOverlooked += Math.Abs(sums[j].Value) * scaled.UnitOf(j);
                perturbation = Math.Max(perturbation, Math.Abs(sums[j].Value) / sums[j].Size);
            }

            if (double.IsFinite(worst))
                (least, Size) = (least + (sums[j].Total * worst), Size + (sums[j].Size * Math.Abs(worst)));
            else
                isBounded = false;
        }

        // Dependent rows can have huge multipliers that cancel, and beside those a true slope looks like rounding.
        least -= perturbation * Size;
        isBounded &= unitCost == 0 || unitOverlooked <= MostDrowned * unitCost;
        Least = isBounded && overlooked <= Tolerances.SlopeWork * work && double.IsFinite(least.Value) ? least.Value : double.NegativeInfinity;
    }

    /// <summary>The sum of the magnitudes of the terms in a variable's slope.</summary>
    public double SizeOfSlope(int variable) => sums[variable].Size;

    /// <summary>The bound toward which the variable's slope falls.</summary>
    public double WorstValue(int variable) => Slopes[variable] > 0 ? program.Lower[variable] : program.Upper[variable];

    /// <summary>Adds ∇f(x) to the slopes, and returns the tangent's constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private DoubleDouble AddTangent(double[] x)
    {
        var (linear, quadratic) = (default(ExactSum), default(ExactSum));
        for (var j = 0; j < sums.Length; j++)
        {
            sums[j].Add(program.Cost[j]);
            linear.Add(program.Cost[j], x[j]);
        }

        foreach (var (first, second, value) in CollectionsMarshal.AsSpan(program.Products))
        {
            var partial = DoubleDouble.Product(value, x[second]);
            sums[first].Add(partial);
            sums[second].Add(value, x[first]);
            quadratic.Add(partial * x[first]);
        }

        (Objective, work) = ((program.Constant + linear.Total + quadratic.Total).Value, linear.Size + Math.Abs(quadratic.Value));
        Size = quadratic.Size + Math.Max(program.ConstantSize, Math.Abs(program.Constant));
        return program.Constant - quadratic.Total;
    }

    /// <summary>The dual of e0·e1 ≥ ‖e‖² is 4·y0·y1 ≥ ‖y‖². It is y1 that gives way, as e1 is a constant or a bounded share.</summary>
    private void MoveIntoDualCone(double[] y)
    {
        foreach (var (kind, start, count) in program.Groups)
        {
            var heads = kind switch { ConeKind.Zero => 0, ConeKind.Nonnegative => count, ConeKind.SecondOrder => 1, _ => 2 };
            for (var row = start; row < start + heads; row++)
                y[row] = Math.Max(y[row], 0);
            if (kind is ConeKind.Zero or ConeKind.Nonnegative)
                continue;

            var tail = y.AsSpan(start + heads, count - heads);
            var squares = Dense.Dot(tail, tail) * (1 + Tolerances.Rounding);
            if (y.AsSpan(start, heads).Contains(0))
                tail.Clear();
            else
                y[start + heads - 1] = Math.Max(y[start + heads - 1], heads == 1 ? Math.Sqrt(squares) : squares / (4 * y[start]));
        }
    }
}
