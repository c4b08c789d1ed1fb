namespace OnOffQp.Numerics.Conic;

/// <summary>A checked bound, with the multipliers and the slopes that give it and the objective at the point that was checked.</summary>
internal sealed record DualBound(double Value, double[] Duals, double[] Slopes, double Objective);

/// <summary>
/// Makes proofs of iterates. A slope is paid for over its variable's whole range. Where that range is long, the multipliers are moved until the
/// slope vanishes, by iterative refinement with the method's own factors.
/// </summary>
/// <param name="program">The program as written, against which every proof is checked.</param>
/// <param name="scaled">The program that the iterates belong to.</param>
/// <param name="settings">Says how exact the program's data are.</param>
/// <param name="solveKkt">Overwrites a vector r with about K⁻¹r.</param>
internal sealed class DualCheck(ConicProgram program, ScaledProgram scaled, ConicSettings settings, Action<double[]> solveKkt)
{
    private const int MaxRefinements = 8;

    /// <summary>A payment of this share of the objective is not worth a refinement.</summary>
    private const double SlightPayment = 1e-10;

    /// <summary>A slope that stays this large beside its terms has only multipliers that should be 0.</summary>
    private const double Unbalanced = 1e-3;

    /// <summary>The best bound that the scaled point and multipliers lead to; it may be −∞.</summary>
    public DualBound Bound(double[] x, double[] z) =>
        Refine(scaled.RestoreVariables(x, isRay: false), scaled.RestoreDuals(z), hasObjective: true, settings.HasExactData ? 0 : Tolerances.Rounding);

    /// <summary>Multipliers that show that no point is feasible, if these lead to any.</summary>
    public double[]? Infeasibility(double[] z)
    {
        // A program that was put together in doubles may have lost several digits of a constant to cancellation.
        var margin = settings.HasExactData ? Tolerances.Rounding : Tolerances.Row;
        var proof = Refine(new double[program.VariableCount], scaled.RestoreDuals(z), hasObjective: false, margin);
        return proof.Value > 0 ? proof.Duals : null;
    }

    private DualBound Refine(double[] x, double[] y, bool hasObjective, double dataError)
    {
        var (lagrangian, best) = (new Lagrangian(program, scaled, hasObjective), default(DualBound));
        var (zeroRows, zeroVariables) = (new bool[y.Length], new bool[x.Length]);
        for (var round = 0; ; round++)
        {
            do
                lagrangian.Evaluate(x, y);
            while (round > 0 && ZeroUnbalanced(lagrangian, x, y, zeroVariables, zeroRows, hasObjective));

            var value = lagrangian.Least - (Math.Max(dataError, 10 * DoubleDouble.Epsilon) * lagrangian.Size);
            if (best is null || value > best.Value)
                best = new(value, [.. y], [.. lagrangian.Slopes], best?.Objective ?? lagrangian.Objective);

            var unpaid = Unpaid(lagrangian, x);
            if (round == MaxRefinements || (!hasObjective && value > 0) || !unpaid.AsSpan().ContainsAnyExcept(0) || settings.Deadline.HasPassed)
                return best;

            var step = scaled.ScaleSlopes(unpaid);
            solveKkt(step);
            Subtract(scaled.RestoreDuals(step[scaled.VariableCount..]), y, zeroRows);
            if (hasObjective)
                Subtract(scaled.RestoreVariables(step[..scaled.VariableCount], isRay: true), x, zeroVariables);
        }
    }

    private static void Subtract(double[] change, double[] values, bool[] isZero)
    {
        for (var k = 0; k < values.Length; k++)
            values[k] -= isZero[k] ? 0 : change[k];
    }

    /// <summary>The slopes toward absent bounds, or else those that cost much toward far ones; 0 for the others.</summary>
    private double[] Unpaid(Lagrangian lagrangian, double[] x)
    {
        var unpaid = new double[x.Length];
        for (var j = 0; j < x.Length; j++)
        {
            var value = Math.Clamp(x[j], program.Lower[j], program.Upper[j]);
            var (slope, distance) = (lagrangian.Slopes[j], Math.Abs(lagrangian.WorstValue(j) - value));
            var isFar = double.IsFinite(lagrangian.Least) ? distance > 100 * (Math.Abs(value) + scaled.UnitOf(j)) : double.IsInfinity(distance);
            unpaid[j] = isFar && Math.Abs(slope) * distance > SlightPayment * Math.Abs(lagrangian.Objective) ? slope : 0;
        }

        return unpaid;
    }

    /// <summary>Refinement only shrinks what should be 0, so that is set outright. False if there was nothing to set.</summary>
    private bool ZeroUnbalanced(Lagrangian lagrangian, double[] x, double[] y, bool[] zeroVariables, bool[] zeroRows, bool hasObjective)
    {
        var (unpaid, any) = (Unpaid(lagrangian, x), false);
        foreach (var (row, variable, _) in program.Entries)
        {
            if (y[row] != 0 && IsUnbalanced(variable))
                (y[row], zeroRows[row], any) = (0, true, true);
        }

        foreach (var (first, second, _) in program.Products)
        {
            if (x[second] != 0 && IsUnbalanced(first))
                (x[second], zeroVariables[second], any) = (0, true, true);
            if (x[first] != 0 && IsUnbalanced(second))
                (x[first], zeroVariables[first], any) = (0, true, true);
        }

        return any;

        bool IsUnbalanced(int j) => Math.Abs(unpaid[j]) > Unbalanced * lagrangian.SizeOfSlope(j) && (!hasObjective || program.Cost[j] == 0);
    }
}
