using System.Runtime.CompilerServices;
using OnOffQp.Numerics;

namespace OnOffQp.Presolve;

/// <summary>
/// The dictionary of a tiny linear program. Each row is an affine function of the columns, with its constant first. A pivot makes a row the
/// meaning of a column. The first rows are the constraints, which must not be negative. Bland's rule picks every pivot.
/// </summary>
internal sealed class Tableau(double[][] rows, int constraints, int[] tight)
{
    public const int Free = -1;

    private const double Feasibility = 1e-9, MinPivot = 1e-9;
    private const int MaxPivots = 500;

    private int pivots;

    /// <summary>A pivot was too small, or there were too many. Nothing that follows can be trusted.</summary>
    public bool HasFailed { get; private set; }

    public int Width => tight.Length;

    public double[] this[int row] => rows[row];

    public static Tableau Of(double[][] rows, int constraints)
    {
        var tight = new int[rows[0].Length];
        Array.Fill(tight, Free);
        return new(rows, constraints, tight);
    }

    public Tableau Copy() => new(Array.ConvertAll(rows, row => row[..]), constraints, tight[..]);

    public bool IsSlack(int column) => tight[column] != Free;

    /// <summary>The column with the row's largest coefficient, perhaps only among those that are no slack; null if there is none.</summary>
    public int? LargestOf(int row, bool onlyFree = false)
    {
        var (largest, chosen) = (0.0, default(int?));
        for (var column = 1; column < Width; column++)
        {
            if (Math.Abs(rows[row][column]) > largest && !(onlyFree && IsSlack(column)))
                (largest, chosen) = (Math.Abs(rows[row][column]), column);
        }

        return chosen;
    }

    /// <summary>Of the slacks whose coefficient in the row has this sign, that of the first constraint; null if there is none.</summary>
    public int? FirstSlack(int row, int sign)
    {
        var chosen = default(int?);
        for (var column = 1; column < Width; column++)
            chosen = IsSlack(column) && sign * rows[row][column] > 0 && (chosen is null || tight[column] < tight[chosen.Value]) ? column : chosen;
        return chosen;
    }

    /// <summary>Holds a row at 0 for good. False if it cannot be.</summary>
    public bool Eliminate(int row)
    {
        if (LargestOf(row) is not { } column)
            return Math.Abs(rows[row][0]) <= Feasibility;
        Pivot(row, column);
        foreach (var other in rows)
            other[column] = 0;
        return true;
    }

    /// <summary>Moves to a vertex. False if there is none.</summary>
    public bool MakeFeasible()
    {
        for (var column = 1; column < Width; column++)
        {
            if (FirstConstraint(row => row[column] != 0) is { } row)
                Pivot(row, column);
        }

        while (!HasFailed && FirstConstraint(row => row[0] < -Feasibility) is { } broken)
        {
            if (FirstSlack(broken, 1) is not { } entering)
                return false;
            Pivot(broken, entering);
        }

        return true;
    }

    /// <summary>Makes the change in a row, from its present value, the meaning of a column.</summary>
    public void MakeParameter(int row, int column)
    {
        var value = rows[row][0];
        rows[row][0] = 0;
        Pivot(row, column);
        rows[row][0] = value;
    }

    /// <summary>The primal simplex method. False if there is no least value.</summary>
    public bool Minimize(int objective)
    {
        while (!HasFailed && FirstSlack(objective, -1) is { } entering)
        {
            if (Blocking(entering, 1).Row is not { } leaving)
                return false;
            Pivot(leaving, entering);
        }

        return true;
    }

    /// <summary>How far a column can move in a direction, and the constraint that stops it.</summary>
    public (double Distance, int? Row) Blocking(int column, int direction)
    {
        var (distance, blocking) = (double.PositiveInfinity, default(int?));
        for (var row = 0; row < constraints; row++)
        {
            if (direction * rows[row][column] < 0 && Math.Max(rows[row][0], 0) / Math.Abs(rows[row][column]) is var room && room < distance)
                (distance, blocking) = (room, row);
        }

        return (distance, blocking);
    }

    public void Advance(int column, double amount)
    {
        foreach (var row in rows)
            row[0] = Tolerances.Net(row[0], -amount * row[column]);
    }

    /// <summary>A dual pivot, which keeps a constraint that is about to break. False if nothing can keep it.</summary>
    public bool Hold(int row, int objective)
    {
        if (FirstSlack(row, 1) is not { } entering)
            return false;
        for (var column = 1; column < Width; column++)
        {
            if (IsSlack(column) && rows[row][column] > 0 && Rank(column).CompareTo(Rank(entering)) < 0)
                entering = column;
        }

        Pivot(row, entering);
        return !HasFailed;

        (double Ratio, int Constraint) Rank(int column) => (rows[objective][column] / rows[row][column], tight[column]);
    }

    private int? FirstConstraint(Predicate<double[]> matches) => Array.FindIndex(rows, 0, constraints, matches) is >= 0 and var row ? row : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pivot(int index, int column)
    {
        var pivot = rows[index][..];
        HasFailed |= ++pivots > MaxPivots || Math.Abs(pivot[column]) < MinPivot * Dense.LargestMagnitude(pivot.AsSpan(1));
        foreach (var row in rows)
        {
            var factor = row[column] / pivot[column];
            for (var k = 0; k < row.Length && factor != 0; k++)
                row[k] = k == column ? factor : Tolerances.Net(row[k], factor * pivot[k]);
        }

        tight[column] = index < constraints ? index : Free;
    }
}
