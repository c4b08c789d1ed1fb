using System.Runtime.InteropServices;

namespace OnOffQp.Numerics.Conic;

/// <summary>
/// A program as min x'Px/2 + q'x with b − Ax in the cones and x within bounds. Fixed variables are substituted, rows that this leaves constant
/// are dropped, and the rest are sorted: equalities, inequalities, cones.
/// </summary>
internal sealed class StandardForm
{
    private const int Dropped = -1;

    private readonly ConicProgram program;
    private readonly int[] columnOf, rowOf;
    private readonly List<double> constants = [];

    /// <summary>A row with no variable left may miss by the given share of its terms.</summary>
    public StandardForm(ConicProgram program, double allowance)
    {
        this.program = program;
        (columnOf, rowOf) = (new int[program.VariableCount], new int[program.RowCount]);
        var kept = new List<int>(program.VariableCount);
        for (var j = 0; j < columnOf.Length; j++)
        {
            columnOf[j] = program.Lower[j] == program.Upper[j] ? Dropped : kept.Count;
            if (columnOf[j] != Dropped)
                kept.Add(j);
        }

        (Lower, Upper, Q) = (Pick(program.Lower), Pick(program.Upper), Pick(program.Cost));
        P = BuildObjective();
        A = BuildRows(allowance);
        B = [.. constants];

        double[] Pick(List<double> values) => [.. kept.Select(j => values[j])];
    }

    public SparseMatrix P { get; }

    public SparseMatrix A { get; }

    public double[] Q { get; }

    public double[] B { get; }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public double Constant { get; private set; }

    /// <summary>The equalities, the inequalities, and then each cone.</summary>
    public List<RowGroup> Groups { get; } = [];

    public IEnumerable<RowGroup> Cones => Groups.Skip(2);

    /// <summary>A row of the program that the fixed variables break on their own, with a multiplier that shows it.</summary>
    public (int Row, double Multiplier)? BrokenRow { get; private set; }

    /// <summary>The column of one of the program's variables; negative if it is fixed.</summary>
    public int ColumnOf(int variable) => columnOf[variable];

    public double LargestFiniteBound(int variable) =>
        Math.Max(double.IsFinite(Lower[variable]) ? Math.Abs(Lower[variable]) : 0, double.IsFinite(Upper[variable]) ? Math.Abs(Upper[variable]) : 0);

    /// <summary>The program's variables. A ray leaves the fixed ones at 0.</summary>
    public double[] RestoreVariables(double[] x, bool isRay) =>
        [.. columnOf.Select((column, j) => column != Dropped ? x[column] : isRay ? 0 : program.Lower[j])];

    public double[] RestoreDuals(double[] z) => Array.ConvertAll(rowOf, row => row == Dropped ? 0 : z[row]);

    private SparseMatrix BuildObjective()
    {
        Constant = program.Constant;
        for (var j = 0; j < columnOf.Length; j++)
            Constant += columnOf[j] == Dropped ? program.Cost[j] * program.Lower[j] : 0;

        var entries = new List<(int, int, double)>(2 * program.Products.Count);
        foreach (var (first, second, value) in program.Products)
        {
            Interruption.Poll(10);
            var (i, j) = (columnOf[first], columnOf[second]);
            if (i != Dropped && j != Dropped)
                entries.AddRange((i, j, value), (j, i, value));
            else if (i != Dropped || j != Dropped)
                Q[Math.Max(i, j)] += value * program.Lower[i == Dropped ? first : second];
            else
                Constant += value * program.Lower[first] * program.Lower[second];
        }

        return SparseMatrix.Of(Q.Length, Q.Length, CollectionsMarshal.AsSpan(entries));
    }

    private SparseMatrix BuildRows(double allowance)
    {
        var sums = Reals<DoubleDouble>.From([.. program.RowConstants]);
        var (values, magnitudes, varies) = (new double[sums.Length], new double[sums.Length], new bool[sums.Length]);
        foreach (var (row, variable, value) in program.Entries)
        {
            Interruption.Poll(10);
            var known = columnOf[variable] == Dropped ? DoubleDouble.Product(value, program.Lower[variable]) : 0;
            (sums[row], magnitudes[row]) = (sums[row] + known, magnitudes[row] + Math.Abs(known.Value));
            varies[row] |= columnOf[variable] != Dropped;
        }

        // What is left of a cancellation is rounding, which scaling would blow up into a demand.
        for (var row = 0; row < values.Length; row++)
            values[row] = Math.Abs(sums[row].Value) <= (varies[row] ? Tolerances.Rounding : allowance) * magnitudes[row] ? 0 : sums[row].Value;

        SortRows(values, varies);
        var entries = new List<(int, int, double)>(program.Entries.Count);
        foreach (var (row, variable, value) in program.Entries)
        {
            Interruption.Poll(10);
            if (rowOf[row] != Dropped && columnOf[variable] != Dropped)
                entries.Add((rowOf[row], columnOf[variable], -value));
        }

        return SparseMatrix.Of(constants.Count, Q.Length, CollectionsMarshal.AsSpan(entries));
    }

    private void SortRows(double[] values, bool[] varies)
    {
        Array.Fill(rowOf, Dropped);
        var groups = program.Groups.ConvertAll(group => Simplify(group, values, varies));
        foreach (var kind in (ReadOnlySpan<ConeKind>)[ConeKind.Zero, ConeKind.Nonnegative])
        {
            var start = constants.Count;
            foreach (var group in groups)
            {
                for (var row = group.Start; group.Kind == kind && row < group.Start + group.Count; row++)
                {
                    if (varies[row])
                        Keep(row);
                    else if (kind == ConeKind.Zero ? values[row] != 0 : values[row] < 0)
                        BrokenRow = (row, -Math.Sign(values[row]));
                }
            }

            Groups.Add(new(kind, start, constants.Count - start));
        }

        foreach (var group in groups.Where(group => group.Kind is ConeKind.SecondOrder or ConeKind.Rotated))
        {
            Groups.Add(group with { Start = constants.Count });
            for (var row = group.Start; row < group.Start + group.Count; row++)
                Keep(row);
        }

        void Keep(int row)
        {
            rowOf[row] = constants.Count;
            constants.Add(values[row]);
        }
    }

    /// <summary>A cone whose norm is of zeros only, as a switched-off variable leaves it, says only that its leading rows are not negative.</summary>
    private static RowGroup Simplify(RowGroup group, double[] values, bool[] varies)
    {
        if (group.Kind is ConeKind.Zero or ConeKind.Nonnegative)
            return group;
        var leading = group.Kind == ConeKind.Rotated ? 2 : 1;
        for (var row = group.Start + leading; row < group.Start + group.Count; row++)
        {
            if (varies[row] || values[row] != 0)
                return group;
        }

        return new(ConeKind.Nonnegative, group.Start, leading);
    }
}
