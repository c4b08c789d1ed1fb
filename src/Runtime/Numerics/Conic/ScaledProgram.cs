using System.Runtime.InteropServices;

namespace OnOffQp.Numerics.Conic;

/// <summary>
/// What the interior-point method sees: min x'Px/2 + q'x with Ax + s = b and s in the cone. It is equilibrated, the bounds are its last rows,
/// and a rotated cone e0·e1 ≥ ‖e‖² is turned into (e0 + e1)/2 ≥ ‖((e0 − e1)/2, e)‖.
/// </summary>
internal sealed class ScaledProgram
{
    private readonly StandardForm form;
    private readonly Equilibration scaling;

    public ScaledProgram(StandardForm form, Equilibration scaling)
    {
        (this.form, this.scaling, VariableCount, FirstBoundRow) = (form, scaling, form.Q.Length, form.B.Length);
        var units = scaling.Units;
        (Lower, Upper) = ([.. form.Lower.Select((bound, j) => bound / units[j])], [.. form.Upper.Select((bound, j) => bound / units[j])]);
        CostScale = ChooseCostScale();
        (Q, Constant) = ([.. form.Q.Select((cost, j) => cost * units[j] * CostScale)], form.Constant * CostScale);
        P = form.P with { Values = new double[form.P.Count] };
        for (var j = 0; j < VariableCount; j++)
        {
            for (var p = P.Starts[j]; p < P.Starts[j + 1]; p++)
                P.Values[p] = form.P.Values[p] * CostScale * units[j] * units[P.Columns[p]];
        }

        var (entries, constants) = ScaleRows();
        AddBounds(Lower, -1, entries, constants);
        AddBounds(Upper, 1, entries, constants);
        (B, RowCount) = ([.. constants], constants.Count);
        A = SparseMatrix.Of(RowCount, VariableCount, CollectionsMarshal.AsSpan(entries));
        ATransposed = A.Transposed(VariableCount);
        Groups = [.. form.Groups, new(ConeKind.Nonnegative, FirstBoundRow, RowCount - FirstBoundRow)];
        Weights = Array.ConvertAll<double, double>([.. Q, .. B], constant => 1 / Math.Max(1, Math.Abs(constant)));
    }

    public int VariableCount { get; }

    public int RowCount { get; }

    public int FirstBoundRow { get; }

    public SparseMatrix P { get; }

    public SparseMatrix A { get; }

    public SparseMatrix ATransposed { get; }

    public double[] Q { get; }

    public double[] B { get; }

    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>How much a residual counts, by variable and then by row: less where the constant is large.</summary>
    public double[] Weights { get; }

    public double Constant { get; }

    public double CostScale { get; }

    public RowGroup[] Groups { get; }

    /// <summary>The unit of a variable of the program as written; 0 if it is fixed.</summary>
    public double UnitOf(int variable) => form.ColumnOf(variable) is >= 0 and var column ? scaling.Units[column] : 0;

    /// <summary>The variables of the program as written. A ray leaves the fixed ones at 0.</summary>
    public double[] RestoreVariables(double[] x, bool isRay) => form.RestoreVariables([.. x.Select((value, j) => value * scaling.Units[j])], isRay);

    /// <summary>The multipliers of the program as written.</summary>
    public double[] RestoreDuals(double[] z)
    {
        var duals = z[..FirstBoundRow];
        Turn(duals);
        for (var i = 0; i < duals.Length; i++)
            duals[i] *= scaling.Factors[i] / CostScale;
        return form.RestoreDuals(duals);
    }

    /// <summary>Slopes of the program as written, as a residual by variable and then by row.</summary>
    public double[] ScaleSlopes(double[] slopes)
    {
        var residual = new double[VariableCount + RowCount];
        for (var j = 0; j < slopes.Length; j++)
        {
            if (form.ColumnOf(j) is >= 0 and var column)
                residual[column] = slopes[j] * scaling.Units[column] * CostScale;
        }

        return residual;
    }

    private static void AddBounds(double[] bounds, double sign, List<(int, int, double)> entries, List<double> constants)
    {
        for (var j = 0; j < bounds.Length; j++)
        {
            if (!double.IsFinite(bounds[j]))
                continue;
            entries.Add((constants.Count, j, sign));
            constants.Add(sign * bounds[j]);
        }
    }

    /// <summary>Brings the median cost to 1, so that one large penalty does not push all else below the tolerance.</summary>
    private double ChooseCostScale()
    {
        var (diagonal, units) = (form.P.Diagonal(), scaling.Units);
        var costs = form.Q.Select((cost, j) => Math.Max(Math.Abs(cost), diagonal[j] * units[j]) * units[j]).Where(double.IsNormal).ToArray();
        Array.Sort(costs);
        return costs.Length == 0 ? 1 : 1 / Math.Max(costs[costs.Length / 2], 1e-4 * costs[^1]);
    }

    private (List<(int, int, double)> Entries, List<double> Constants) ScaleRows()
    {
        var (starts, columns, values) = form.A;
        var entries = new List<(int, int, double)>(form.A.Count + (2 * VariableCount) + (2 * form.Groups.Count));
        foreach (var (kind, start, count) in form.Groups)
        {
            for (var i = start; i < start + count; i++)
            {
                for (var p = starts[i]; p < starts[i + 1]; p++)
                {
                    var value = values[p] * scaling.Factors[i] * scaling.Units[columns[p]];
                    if (kind == ConeKind.Rotated && i < start + 2)
                        entries.AddRange((start, columns[p], 0.5 * value), (start + 1, columns[p], (i == start ? 0.5 : -0.5) * value));
                    else
                        entries.Add((i, columns[p], value));
                }
            }
        }

        List<double> constants = [.. form.B.Select((constant, i) => constant * scaling.Factors[i])];
        Turn(CollectionsMarshal.AsSpan(constants));
        return (entries, constants);
    }

    /// <summary>The turn is symmetric, so it also takes multipliers back.</summary>
    private void Turn(Span<double> rows)
    {
        foreach (var (kind, i, _) in form.Groups)
        {
            if (kind == ConeKind.Rotated)
                (rows[i], rows[i + 1]) = (0.5 * (rows[i] + rows[i + 1]), 0.5 * (rows[i] - rows[i + 1]));
        }
    }
}
