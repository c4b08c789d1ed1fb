using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics.Simplex;

/// <summary>The bounded dual simplex method. Bounds and rows may change between solves, and each solve starts from the last basis.</summary>
internal sealed class DualSimplex
{
    public const long WorkBetweenPolls = 200_000;

    /// <summary>A smaller breach that no pivot can mend is let be, since its ray would prove nothing.</summary>
    public const double MinInfeasibility = 1e-7;

    private const int DegeneratePivotsBeforePerturbing = 40, MaxCleanUps = 4, MaxMishaps = 20;
    private const double Perturbation = 5e-7;

    /// <summary>The most by which the pivot from the row and the pivot from the column may differ, as a share.</summary>
    private const double PivotAgreement = 1e-7;

    private readonly SteepestEdge pricing;
    private readonly LongStepRatioTest ratioTest;
    private readonly IndexedVector tableauRow = new(), column = new();
    private long ownWork;
    private int degeneratePivots;
    private bool isPerturbed;
    private bool hasValues;

    public DualSimplex(LinearProgram program)
    {
        (Program, Basis) = (program, new(program));
        (pricing, ratioTest) = (new(program, Basis), new(Basis));
    }

    private enum Step
    {
        Pivoted,
        Declined,
        Ray,
        Inaccurate,
    }

    public LinearProgram Program { get; }

    public Basis Basis { get; }

    /// <summary>The row of the inverse at the position that was last to leave.</summary>
    public IndexedVector InverseRow { get; } = new();

    /// <summary>When infeasible: the variable that cannot reach its bound, and the sign that makes <see cref="InverseRow"/> a Farkas ray.</summary>
    public (int Variable, int Sign) Ray { get; private set; }

    public long Pivots { get; private set; }

    public long Work => ownWork + Basis.Work + pricing.Work + ratioTest.Work;

    public void SetBounds(int variable, double lower, double upper)
    {
        if (Program.Lower[variable] == lower && Program.Upper[variable] == upper)
            return;
        (Program.Lower[variable], Program.Upper[variable]) = (lower, upper);
        hasValues &= Basis.Rests[variable] == Rest.Basic;
    }

    public void SetRest(int variable, Rest rest)
    {
        Basis.Set(variable, rest);
        hasValues = false;
    }

    /// <summary>Solves until the objective reaches the cutoff or so much more work is done.</summary>
    public SimplexStatus Solve(double cutoff, long maxWork, Deadline deadline)
    {
        var (start, lastPivot) = (Work, Pivots + 1000 + (20L * Program.VariableCount));
        if (!Basis.IsFactored || isPerturbed ? !Refresh(deadline, keepsCosts: false) : deadline.HasPassed)
            return SimplexStatus.Interrupted;
        if (!hasValues)
            Basis.ComputeValues();
        (hasValues, degeneratePivots) = (true, 0);
        pricing.Reset();

        for (var (poll, cleanUps, mishaps) = (start, 0, 0); ;)
        {
            var position = pricing.Choose();
            if (isPerturbed && (position < 0 || Basis.Objective >= cutoff))
            {
                (cleanUps, isPerturbed) = (cleanUps + 1, false);
                Recompute(keepsCosts: false);
                continue;
            }

            if (!double.IsFinite(Basis.Objective) || Pivots > lastPivot || mishaps > MaxMishaps)
                return SimplexStatus.Stalled;
            if (position < 0 || Basis.Objective >= cutoff)
                return position < 0 ? SimplexStatus.Optimal : SimplexStatus.CutOff;

            var work = Work;
            if (work - start > maxWork)
                return SimplexStatus.WorkLimit;
            if (work - poll > WorkBetweenPolls && (poll = work) > 0 && deadline.HasPassed)
                return SimplexStatus.Interrupted;
            if (degeneratePivots > DegeneratePivotsBeforePerturbing && cleanUps < MaxCleanUps)
                Perturb();

            var step = Iterate(position);
            if (step == Step.Ray)
                return SimplexStatus.Infeasible;
            mishaps += step == Step.Inaccurate ? 1 : 0;
            if ((step == Step.Inaccurate || Basis.Factors.IsWorn) && !Refresh(deadline, isPerturbed))
                return SimplexStatus.Interrupted;
        }
    }

    /// <summary>Factors afresh, and leaves even the wrong signs within the tolerance for the next solve to mend. False if time ran out.</summary>
    public bool Sharpen(Deadline deadline)
    {
        if (!Refresh(deadline, keepsCosts: false))
            return false;
        Basis.ComputeValues(Tolerances.Rounding);
        return true;
    }

    /// <summary>Sets <see cref="InverseRow"/> to that of a position.</summary>
    public void ComputeInverseRow(int position)
    {
        InverseRow.Reset(Program.RowCount);
        InverseRow.Add(position, 1);
        Basis.Factors.SolveTransposed(InverseRow, isLeaving: true);
    }

    private bool Refresh(Deadline deadline, bool keepsCosts)
    {
        if (deadline.HasPassed || !Basis.Factor(deadline))
            return false;
        Recompute(keepsCosts);
        return true;
    }

    private void Recompute(bool keepsCosts)
    {
        if (!keepsCosts)
            Basis.ComputeDuals();
        Basis.ComputeValues();
        pricing.Reset();
        (hasValues, isPerturbed) = (true, keepsCosts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Step Iterate(int position)
    {
        var (leaving, values) = (Basis.Basic[position], Basis.Values);
        var rest = values[leaving] < Program.Lower[leaving] ? Rest.AtLower : Rest.AtUpper;
        var target = rest == Rest.AtLower ? Program.Lower[leaving] : Program.Upper[leaving];
        ComputeInverseRow(position);
        if (!pricing.Confirms(position, InverseRow))
            return Step.Declined;
        ComputeTableauRow();
        Ray = (leaving, -(int)rest);
        if (ratioTest.Choose(tableauRow, values[leaving] - target) is not (>= 0 and var entering))
        {
            pricing.Skip(position);
            return Math.Abs(values[leaving] - target) > MinInfeasibility * (1 + Math.Abs(target)) ? Step.Ray : Step.Declined;
        }

        Flip();
        column.Reset(Program.RowCount);
        Program.AddColumnTo(column, entering, 1);
        Basis.Factors.Solve(column, isEntering: true);
        var pivot = column[position];
        if (!(Math.Abs(pivot - tableauRow[entering]) <= (Basis.Factors.Updates > 0 ? PivotAgreement : 1e-2) * Math.Abs(pivot)))
            return Step.Inaccurate;

        var primalStep = (values[leaving] - target) / pivot;
        Basis.Objective += Basis.ReducedCosts[entering] * primalStep;
        UpdateDuals(leaving, entering, rest);
        pricing.Update(position, entering, InverseRow, column);
        Basis.Factors.Replace(position, pivot);
        Basis.Exchange(position, entering, rest);
        var entered = values[entering] + primalStep;
        MoveBasics(primalStep);
        (values[leaving], values[entering]) = (target, entered);
        pricing.Review(position);
        Pivots++;
        return Step.Pivoted;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ComputeTableauRow()
    {
        tableauRow.Reset(Program.VariableCount);
        foreach (var row in InverseRow.Indices)
        {
            var (indices, values) = Program.Row(row);
            tableauRow.Add(indices, values, InverseRow[row]);
            tableauRow.Add(Program.ColumnCount + row, -InverseRow[row]);
            ownWork += 10 + (2 * indices.Length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flip()
    {
        if (ratioTest.FlipCount == 0)
            return;
        column.Reset(Program.RowCount);
        for (var k = 0; k < ratioTest.FlipCount; k++)
        {
            var variable = ratioTest.Flipped(k);
            var rest = Basis.Rests[variable] = Basis.Rests[variable] == Rest.AtLower ? Rest.AtUpper : Rest.AtLower;
            var (old, value) = (Basis.Values[variable], Basis.Values[variable] = Basis.ValueAt(variable, rest));
            Basis.Objective += Basis.ReducedCosts[variable] * (value - old);
            ownWork += 15 + (2 * Program.AddColumnTo(column, variable, value - old));
        }

        Basis.Factors.Solve(column);
        MoveBasics(1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveBasics(double step)
    {
        var (values, basic) = (Basis.Values, Basis.Basic);
        foreach (var position in column.Indices)
        {
            values[basic[position]] -= step * column[position];
            pricing.Review(position);
        }

        ownWork += 7 * column.Count;
    }

    /// <summary>A reduced cost with the wrong sign, within the tolerance, enters as if it were 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateDuals(int leaving, int entering, Rest rest)
    {
        var (costs, entries) = (Basis.ReducedCosts, tableauRow.Values);
        var step = costs[entering] / entries[entering];
        if (step * (int)rest < 0)
        {
            foreach (var variable in tableauRow.Indices)
                costs[variable] -= step * entries[variable];
        }
        else
        {
            step = 0;
        }

        (costs[entering], costs[leaving]) = (0, -step);
        degeneratePivots = Math.Abs(step) > Basis.DualTolerance ? 0 : degeneratePivots + 1;
        ownWork += 200 + (2 * tableauRow.Count);
    }

    /// <summary>Moves each nonbasic cost a little further from a tie. Computing the duals afresh undoes it.</summary>
    private void Perturb()
    {
        for (var j = 0; j < Program.VariableCount; j++)
        {
            var scatter = 1 + ((j + Pivots) * 0.6180339887498949 % 1);
            var size = 1 + (j < Program.ColumnCount ? Math.Abs(Program.Cost[j]) : 0);
            if (Basis.Rests[j] is Rest.AtLower or Rest.AtUpper)
                Basis.ReducedCosts[j] += (int)Basis.Rests[j] * Perturbation * scatter * size;
        }

        (isPerturbed, degeneratePivots, ownWork) = (true, 0, ownWork + (10 * Program.VariableCount));
    }
}
