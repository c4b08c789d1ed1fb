using OnOffQp.Kernels;
using OnOffQp.Numerics.Conic;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.NodeSolvers.Conic;

/// <summary>
/// A split problem as a linear master with cuts, for a solver that knows no cones. Each piece and each square of the remainder has columns for
/// its cost. Every cut is an expression that is at least 0, is scaled to coefficients of about 1, and holds for every solution.
/// </summary>
internal sealed class OuterApproximation
{
    /// <summary>A cut whose cost weighs less than this beside its largest coefficient is beyond a solver's precision.</summary>
    private const double MinCostWeight = 1e-9;

    private readonly Formulator formulator;
    private readonly NodeFormulation formulation;

    public OuterApproximation(SplitProblem split, bool sharesSquares = false)
    {
        formulator = new(split);
        formulation = formulator.Formulate(new Domain(split.Problem), PieceForm.Linear, sharesSquares);
    }

    /// <summary>
    /// Columns, linear costs, and rows that are zero or nonnegative. Column j is the problem's variable j, but read it with <see cref="PointOf"/>.
    /// A variable with an absent bound is not tied to its switch on that side: the master must add that rule.
    /// </summary>
    public ConicProgram Master => formulation.Node.Program;

    public NodeProgram Root => formulation.Node;

    public List<NodePiece> Pieces => formulation.Pieces;

    /// <inheritdoc cref="NodeFormulation.Functions"/>
    public List<ColumnExpression> Functions => formulation.Functions;

    public double[] PointOf(double[] columns) => formulation.Node.PointOf(columns);

    /// <summary>The columns at a point in the problem's variables, with those for the pieces' costs left at 0.</summary>
    public double[] ColumnsOf(double[] point)
    {
        var columns = new double[Master.VariableCount];
        point.CopyTo(columns, 0);
        foreach (var (column, value) in formulation.Node.Definitions)
            columns[column] = value.ValueAt(columns);
        foreach (var piece in formulation.Pieces)
            piece.Lift(columns);
        return columns;
    }

    /// <summary>The cuts that a solution of the master violates by more than the tolerance, in units of the objective or row.</summary>
    public List<ColumnExpression> Separate(double[] columns, double tolerance)
    {
        var cuts = new List<ColumnExpression>();
        foreach (var piece in formulation.Pieces)
        {
            var point = piece.PointOf(columns);
            Collect(piece, piece.Separate(point, formulator.Scratch).Where(cut => cut.Dot(point) < -tolerance), cuts);
        }

        return cuts;
    }

    /// <summary>
    /// The cuts that touch each piece at a point in the problem's variables. At the root's solution they are a good start. At the best point
    /// for some whole values, they lift the master to that point's objective there, unless a hull has an absent bound.
    /// </summary>
    public List<ColumnExpression> Tangents(double[] point)
    {
        var (columns, cuts) = (ColumnsOf(point), new List<ColumnExpression>());
        foreach (var piece in formulation.Pieces)
            Collect(piece, piece.Tangents(columns, formulator.Scratch), cuts);
        return cuts;
    }

    private static void Collect(NodePiece piece, IEnumerable<Affine> found, List<ColumnExpression> cuts)
    {
        foreach (var cut in found)
        {
            var largest = Enumerable.Range(0, Affine.Size).Max(local => Math.Abs(cut[(Local)local]));
            if (largest * MinCostWeight < 1)
                cuts.Add(piece.Translate(1 / largest * cut));
        }
    }
}
