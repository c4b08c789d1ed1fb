using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics.Simplex;

/// <summary>Where a variable rests. For a bound, the value is the direction in which the variable can leave it.</summary>
internal enum Rest : sbyte
{
    AtUpper = -1,
    Basic = 0,
    AtLower = 1,
    Fixed = 2,

    /// <summary>At 0, for want of a bound.</summary>
    Free = 3,
}

/// <summary>
/// A basis of a linear program with its primal and dual values. It is always dual feasible: each nonbasic variable rests at the bound that its
/// reduced cost asks for, or far out if that bound is absent.
/// </summary>
internal sealed class Basis
{
    public const double DualTolerance = 1e-9;

    /// <summary>The distance at which an artificial bound stands in for one that is absent, or farther.</summary>
    private const double Far = 1e6;

    private readonly LinearProgram program;
    private readonly IndexedVector vector = new();
    private readonly int[] structurals;
    private double[] values = [], reducedCosts = [], weights = [];
    private Rest[] rests = [];
    private int[] positions = [], basic = [];
    private long ownWork;

    public Basis(LinearProgram program)
    {
        (this.program, structurals) = (program, new int[program.ColumnCount]);
        Reserve();
        rests.AsSpan(0, program.ColumnCount).Fill(Rest.Free);
        weights.AsSpan().Fill(1);
    }

    public BasisFactors Factors { get; } = new();

    public bool IsFactored { get; private set; }

    public double[] Values => values;

    public double[] ReducedCosts => reducedCosts;

    /// <summary>By basic variable, about the squared norm of its row of the inverse.</summary>
    public double[] Weights => weights;

    public Rest[] Rests => rests;

    /// <summary>By variable; negative if it is not basic.</summary>
    public int[] Positions => positions;

    /// <summary>The variable at each position.</summary>
    public int[] Basic => basic;

    public double Objective { get; set; }

    public long Work => ownWork + Factors.Work;

    /// <summary>Any number of variables may be made basic: factoring mends the count.</summary>
    public void Set(int variable, Rest rest)
    {
        IsFactored &= (rest == Rest.Basic) == (rests[variable] == Rest.Basic);
        rests[variable] = rest;
    }

    /// <summary>Adds a row to the program, with its logical basic.</summary>
    public void AddRow(SparseVector row, double lower, double upper)
    {
        var (position, logical) = (program.RowCount, program.VariableCount);
        program.AddRow(row, lower, upper);
        Reserve();
        (values[logical], reducedCosts[logical], weights[logical], rests[logical]) = (row.Dot(values), 0, 1, Rest.Basic);
        (positions[logical], basic[position]) = (position, logical);
        IsFactored = IsFactored && Factors.TryAddRow(row, positions);
        ownWork += 40 + (8 * row.Count);
    }

    /// <summary>Keeps only these rows of the program, which are in increasing order.</summary>
    public void KeepRows(ReadOnlySpan<int> kept)
    {
        for (var row = 0; row < kept.Length; row++)
        {
            var (to, from) = (program.ColumnCount + row, program.ColumnCount + kept[row]);
            (values[to], weights[to], rests[to]) = (values[from], weights[from], rests[from]);
        }

        program.KeepRows(kept);
        (IsFactored, ownWork) = (false, ownWork + (10 * kept.Length) + (4 * program.EntryCount));
    }

    /// <summary>False if time ran out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factor(Deadline deadline)
    {
        var (columns, count) = (program.ColumnCount, 0);
        for (var j = 0; j < columns; j++)
        {
            if (rests[j] == Rest.Basic)
                structurals[count++] = j;
        }

        for (var row = 0; row < program.RowCount; row++)
            basic[row] = rests[columns + row] == Rest.Basic ? columns + row : -1;
        if (!(IsFactored = Factors.Factor(program, structurals.AsSpan(0, count), basic.AsSpan(0, program.RowCount), deadline)))
            return false;

        positions.AsSpan(0, program.VariableCount).Fill(-1);
        foreach (var j in structurals.AsSpan(0, count))
            rests[j] = Rest.Free;
        for (var row = 0; row < program.RowCount; row++)
            (positions[basic[row]], rests[basic[row]]) = (row, Rest.Basic);
        ownWork += 3 * program.VariableCount;
        return true;
    }

    /// <summary>Computes the reduced costs afresh. That of a logical is its row's multiplier.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ComputeDuals()
    {
        var (columns, costs) = (program.ColumnCount, reducedCosts);
        vector.Reset(program.RowCount);
        for (var j = 0; j < columns; j++)
        {
            if (rests[j] == Rest.Basic && program.Cost[j] != 0)
                vector.Add(positions[j], program.Cost[j]);
        }

        Factors.SolveTransposed(vector);
        program.Cost.CopyTo(costs, 0);
        Array.Clear(costs, columns, program.RowCount);
        foreach (var row in vector.Indices)
        {
            program.Row(row).AddTo(costs, -(costs[columns + row] = vector[row]));
            ownWork += 8 + program.Row(row).Count;
        }

        foreach (var variable in basic.AsSpan(0, program.RowCount))
            costs[variable] = 0;
        ownWork += 2 * program.VariableCount;
    }

    /// <summary>
    /// Puts each nonbasic variable where its reduced cost asks, if that is beyond the tolerance, and computes the basic ones afresh.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ComputeValues(double tolerance = 10 * DualTolerance)
    {
        vector.Reset(program.RowCount);
        for (var j = 0; j < program.VariableCount; j++)
        {
            if (rests[j] == Rest.Basic)
                continue;
            if ((values[j] = ValueAt(j, rests[j] = RestOf(j, tolerance))) != 0)
                ownWork += 5 + (2 * program.AddColumnTo(vector, j, -values[j]));
        }

        Factors.Solve(vector);
        for (var row = 0; row < program.RowCount; row++)
            values[basic[row]] = vector[row];
        Objective = program.Constant + Dense.Dot(program.Cost, values.AsSpan(0, program.ColumnCount));
        ownWork += 6 * program.VariableCount;
    }

    /// <summary>The distance of a flip. It is infinite, so that none is made, for a logical or to an artificial bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double RangeOf(int variable) =>
        variable < program.ColumnCount && program.Upper[variable] - program.Lower[variable] is < Far and var range ? range : double.PositiveInfinity;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ValueAt(int variable, Rest rest) => rest switch
    {
        Rest.AtLower => double.MaxNative(program.Lower[variable], double.MinNative(program.Upper[variable], 0) - Far),
        Rest.AtUpper => double.MinNative(program.Upper[variable], double.MaxNative(program.Lower[variable], 0) + Far),
        Rest.Fixed => program.Lower[variable],
        _ => 0,
    };

    public void Exchange(int position, int entering, Rest leavingRest)
    {
        var leaving = basic[position];
        (positions[leaving], rests[leaving]) = (-1, program.Lower[leaving] == program.Upper[leaving] ? Rest.Fixed : leavingRest);
        (positions[entering], rests[entering], basic[position]) = (position, Rest.Basic, entering);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Rest RestOf(int variable, double tolerance)
    {
        var (lower, upper, cost) = (program.Lower[variable], program.Upper[variable], reducedCosts[variable]);
        if (lower == upper)
            return Rest.Fixed;
        if (Math.Abs(cost) > tolerance)
            return cost > 0 ? Rest.AtLower : Rest.AtUpper;
        var (hasLower, hasUpper) = (lower >= double.MinNative(upper, 0) - Far, upper <= double.MaxNative(lower, 0) + Far);
        return !hasLower ? (hasUpper ? Rest.AtUpper : Rest.Free)
            : !hasUpper ? Rest.AtLower
            : rests[variable] is Rest.AtLower or Rest.AtUpper ? rests[variable]
            : Math.Abs(upper - values[variable]) < Math.Abs(lower - values[variable]) ? Rest.AtUpper
            : Rest.AtLower;
    }

    private void Reserve()
    {
        var length = program.VariableCount;
        Buffers.Reserve(ref values, length);
        Buffers.Reserve(ref reducedCosts, length);
        Buffers.Reserve(ref weights, length);
        Buffers.Reserve(ref rests, length);
        Buffers.Reserve(ref positions, length);
        Buffers.Reserve(ref basic, program.RowCount);
    }
}
