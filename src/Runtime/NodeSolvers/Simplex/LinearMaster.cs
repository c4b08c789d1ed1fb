using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using OnOffQp.NodeSolvers.Conic;
using OnOffQp.Numerics;
using OnOffQp.Numerics.Conic;
using OnOffQp.Numerics.Simplex;
using OnOffQp.Problems;

namespace OnOffQp.NodeSolvers.Simplex;

/// <summary>The columns and rows of an outer approximation in the simplex's terms, and the ways between them and the problem's variables.</summary>
internal sealed class LinearMaster
{
    private readonly Variable[] variables;
    private readonly NodeProgram root;

    public LinearMaster(Problem problem, OuterApproximation outer)
    {
        (Problem, variables, root) = (problem, problem.Variables, outer.Root);
        var program = outer.Master;
        (Lower, Upper, Rows) = ([.. program.Lower], [.. program.Upper], RowsOf(program));
        ImpliedRanges.Narrow(Lower, Upper, Rows, outer.Pieces);
        IsInteger = [.. Lower.Select((_, j) => j < variables.Length && variables[j].IsInteger)];

        // Rounding cuts measure an integer from its bound, which must be whole for that.
        foreach (var j in Enumerable.Range(0, variables.Length).Where(j => IsInteger[j]))
            (Lower[j], Upper[j]) = (Math.Floor(Lower[j]), Math.Ceiling(Upper[j]));
        Program = new([.. program.Cost], Lower, Upper) { Constant = program.Constant, ConstantSize = program.ConstantSize };
    }

    public Problem Problem { get; }

    /// <summary>It starts with no rows.</summary>
    public LinearProgram Program { get; }

    public Cut[] Rows { get; }

    /// <summary>The bounds of the columns at the root.</summary>
    public double[] Lower { get; }

    public double[] Upper { get; }

    public bool[] IsInteger { get; }

    /// <summary>Whether the variable's column holds its value, which is not so if it is fixed or a multiple of its switch.</summary>
    public bool HasOwnColumn(int variable) => root[variable].Column == variable;

    /// <summary>Gives the columns the bounds of a node. False if some of them cross.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Restrict(DualSimplex simplex, Domain domain)
    {
        var (lowers, uppers) = (domain.Lower, domain.Upper);
        for (var j = 0; j < variables.Length; j++)
        {
            var (lower, upper, governor) = (lowers[j], uppers[j], variables[j].Switch);
            if (governor != Variable.NoSwitch && lowers[governor] == 0)
                (lower, upper) = uppers[governor] == 0 || lower > upper ? (0, 0) : (double.MinNative(lower, 0), double.MaxNative(upper, 0));
            if (root[j].Column != j && !root[j].IsConstant && lower <= upper)
                continue;
            (lower, upper) = (double.MaxNative(lower, Lower[j]), double.MinNative(upper, Upper[j]));
            if (lower > upper)
                return false;
            simplex.SetBounds(j, lower, upper);
        }

        return !root.IsInfeasible;
    }

    /// <summary>The problem's variables at these columns, within the node's bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadPoint(double[] columns, Span<double> point)
    {
        for (var j = 0; j < variables.Length; j++)
        {
            var (column, factor) = root[j];
            point[j] = column < 0 ? factor
                : factor * double.MinNative(double.MaxNative(columns[column], Program.Lower[column]), Program.Upper[column]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsIntegral(double[] columns)
    {
        for (var j = 0; j < variables.Length; j++)
        {
            if (IsInteger[j] && Math.Abs(columns[j] - Math.Round(columns[j])) > 1e-6)
                return false;
        }

        return true;
    }

    /// <summary>The least and the greatest value of a row within the root's bounds, with room to spare.</summary>
    public (double Least, double Most) RangeOf(SparseVector row) => ImpliedRanges.Of(row, Lower, Upper);

    private static Cut[] RowsOf(ConicProgram program)
    {
        var (rows, next) = (new Cut[program.RowCount], 0);
        var (entries, sum) = (program.Entries, new SparseSum(program.VariableCount));
        foreach (var (kind, start, count) in CollectionsMarshal.AsSpan(program.Groups))
        {
            for (var row = start; row < start + count; row++)
            {
                for (; next < entries.Count && entries[next].Row == row; next++)
                    sum.Add(entries[next].Variable, entries[next].Value);
                var side = -program.RowConstants[row];
                rows[row] = new(CutKind.Row, sum.Take(), side, kind == ConeKind.Zero ? side : double.PositiveInfinity);
            }
        }

        return rows;
    }
}
