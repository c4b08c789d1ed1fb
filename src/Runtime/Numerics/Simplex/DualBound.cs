using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics.Simplex;

/// <summary>
/// Makes proofs of the simplex's multipliers y: the least of c'x − y'(A·x − logicals) over the bounds, summed in double-double from the program
/// as written, is a bound whatever y is. Without c, a positive least value shows that no point is feasible.
/// </summary>
internal sealed class DualBound(DualSimplex simplex)
{
    /// <summary>A multiplier this small beside the largest is noise, and could leave a slope that has no other terms.</summary>
    private const double Noise = 1e-14;

    private const int MaxRefinements = 2;

    private readonly LinearProgram program = simplex.Program;
    private readonly Basis basis = simplex.Basis;
    private readonly ExactSum[] sums = new ExactSum[simplex.Program.ColumnCount];
    private readonly IndexedVector multipliers = new(), correction = new();

    /// <summary>Of the last bound: the slope in each structural variable, 0 where it is only the rounding of its terms.</summary>
    public double[] Slopes { get; } = new double[simplex.Program.ColumnCount];

    public long Work { get; private set; }

    /// <summary>The bound from the present basis; −∞ if a slope points to a bound that is absent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double OfBasis()
    {
        if (!basis.IsFactored)
            return double.NegativeInfinity;
        multipliers.Reset(program.RowCount);
        for (var row = 0; row < program.RowCount; row++)
        {
            if (basis.Rests[program.ColumnCount + row] != Rest.Basic && basis.ReducedCosts[program.ColumnCount + row] is not 0 and var multiplier)
                multipliers.Add(row, multiplier);
        }

        Work += 2 * program.RowCount;
        return Refined(hasObjective: true, -1, basis.Objective - (1e-10 * (1 + Math.Abs(basis.Objective))));
    }

    /// <summary>Whether the ray of a solve that ended as infeasible proves it.</summary>
    public bool ConfirmsRay()
    {
        var (variable, sign) = simplex.Ray;
        multipliers.Reset(program.RowCount);
        foreach (var row in simplex.InverseRow.Indices)
        {
            if (basis.Rests[program.ColumnCount + row] != Rest.Basic || program.ColumnCount + row == variable)
                multipliers.Add(row, sign * simplex.InverseRow[row]);
        }

        return Refined(hasObjective: false, variable, double.Epsilon) > 0;
    }

    /// <summary>While the value is less than hoped for, corrects the multipliers so that the basic variables but one have no slope.</summary>
    private double Refined(bool hasObjective, int exempt, double hope)
    {
        var least = Evaluate(hasObjective);
        for (var step = 0; step < (double.IsFinite(least) ? 1 : MaxRefinements) && least < hope; step++)
        {
            var largest = 0.0;
            for (var j = 0; j < sums.Length; j++)
                largest = basis.Rests[j] == Rest.Basic && j != exempt ? Math.Max(largest, Math.Abs(sums[j].Value)) : largest;
            if (!(largest > 0))
                break;

            correction.Reset(program.RowCount);
            for (var j = 0; j < sums.Length; j++)
            {
                if (basis.Rests[j] == Rest.Basic && j != exempt && sums[j].Value != 0)
                    correction.Add(basis.Positions[j], sums[j].Value / largest);
            }

            basis.Factors.SolveTransposed(correction);
            foreach (var row in correction.Indices)
            {
                if (basis.Rests[program.ColumnCount + row] != Rest.Basic)
                    multipliers.Add(row, largest * correction[row]);
            }

            least = Evaluate(hasObjective);
        }

        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Evaluate(bool hasObjective)
    {
        var least = default(ExactSum);
        Array.Clear(sums);
        for (var j = 0; hasObjective && j < sums.Length; j++)
        {
            if (program.Cost[j] != 0)
                sums[j].Add(program.Cost[j]);
        }

        least.Add(hasObjective ? program.Constant : 0);
        AddRows(ref least, hasObjective ? 0 : Tolerances.Row);

        var (size, work, overlooked, perturbation) = (hasObjective ? program.ConstantSize : 0, 0.0, 0.0, 0.0);
        var (lower, upper, values) = (program.Lower, program.Upper, basis.Values);
        for (var j = 0; j < sums.Length; j++)
        {
            ref readonly var sum = ref sums[j];
            var slope = Slopes[j] = sum.Beyond(Tolerances.Slope);
            var worst = slope > 0 ? lower[j] : slope < 0 ? upper[j] : double.MinNative(double.MaxNative(values[j], lower[j]), upper[j]);
            if (slope == 0 && sum.Value != 0 && lower[j] < upper[j])
            {
                overlooked += Math.Abs(sum.Value * worst);
                perturbation = double.MaxNative(perturbation, Math.Abs(sum.Value) / sum.Size);
            }

            work += sum.Size * Math.Abs(values[j]);
            if (worst == 0)
                continue;
            size += double.IsFinite(worst) ? sum.Size * Math.Abs(worst) : double.PositiveInfinity;
            least.Add(sum.Total * (double.IsFinite(worst) ? worst : 0));
        }

        Work += 14 * sums.Length;
        var bound = least.Value - ((Tolerances.Rounding + perturbation) * (least.Size + size));
        return double.IsFinite(bound) && overlooked <= Tolerances.SlopeWork * work ? bound : double.NegativeInfinity;
    }

    /// <summary>
    /// Adds each row at the side that its multiplier asks for, which may be missed by this share, or drops it if that side is absent.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRows(ref ExactSum least, double tolerance)
    {
        var largest = 0.0;
        foreach (var row in multipliers.Indices)
            largest = double.MaxNative(largest, Math.Abs(multipliers[row]));
        foreach (var row in multipliers.Indices)
        {
            var multiplier = multipliers[row];
            var side = multiplier > 0 ? program.Lower[program.ColumnCount + row] : program.Upper[program.ColumnCount + row];
            if (!double.IsFinite(side) || Math.Abs(multiplier) <= Noise * largest)
            {
                multipliers.Add(row, -multiplier);
                continue;
            }

            least.Add(multiplier, side);
            if (tolerance > 0)
                least.Add(-tolerance * Math.Abs(multiplier * side));
            var (indices, values) = program.Row(row);
            for (var k = 0; k < indices.Length; k++)
                sums[indices[k]].Add(-multiplier, values[k]);
            Work += 15 + (4 * indices.Length);
        }
    }
}
