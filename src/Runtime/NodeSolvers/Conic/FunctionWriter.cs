using OnOffQp.Kernels;
using OnOffQp.Numerics;
using OnOffQp.Numerics.Conic;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.NodeSolvers.Conic;

/// <summary>Writes one split function into a node's program: function 0 as the objective, and any other as a row that is at most 0.</summary>
internal sealed class FunctionWriter(NodeFormulation formulation, int function, PieceForm form, QuadraticFunction remainder, Inequalities scratch)
{
    private readonly NodeProgram node = formulation.Node;
    private readonly ColumnExpression linear = formulation.Node.Translate(remainder.Linear, remainder.Constant);
    private readonly List<ColumnExpression> roots = [];

    public bool TakesProducts => function == 0 && form != PieceForm.Linear;

    public void AddSingle(SinglePiece single, Domain domain)
    {
        var (variable, weight, kernel) = single;
        if (form == PieceForm.Plain || node.SwitchOf(variable).IsConstant)
        {
            AddSquares([Squares.Of(variable, weight)]);
            return;
        }

        var piece = Pair.OfSingle(Math.Max(weight, 0), domain.Lower[variable], domain.Upper[variable]);
        Add(new(kernel, PieceKind.Perspective, piece)
        {
            [Local.X1] = node[variable],
            [Local.Z1] = node.SwitchOf(variable),
        });
    }

    public void AddPair(PairPiece pair, Domain domain, Variable[] variables)
    {
        var (first, second, cost, relaxation, kernel) = pair;
        var (on1, on2) = (node.SwitchOf(first), node.SwitchOf(second));
        if (node[second].IsZero)
            AddSingle(new(first, cost.B11, kernel), domain);
        else if (node[first].IsZero)
            AddSingle(new(second, cost.B22, kernel), domain);
        else if (form == PieceForm.Plain || (on1.IsConstant && on2.IsConstant))
            AddSquares(Squares.Of(first, second, cost));
        else
            AddFreePair(on1 == on2 ? PieceKind.SharedSwitch : relaxation == Relaxation.Conic ? PieceKind.Conic : PieceKind.Hull);

        void AddFreePair(PieceKind kind)
        {
            // The cones of T(S) depend on the bounds, so they take the problem's own, and their cuts hold at every node.
            var box = kind == PieceKind.Conic
                ? new Pair(cost, variables[first].Lower, variables[first].Upper, variables[second].Lower, variables[second].Upper)
                : new Pair(cost, domain.Lower[first], domain.Upper[first], domain.Lower[second], domain.Upper[second]);
            Add(new(kernel, kind, WideBounds.Opened(box, form))
            {
                [Local.X1] = node[first],
                [Local.X2] = node[second],
                [Local.Z1] = on1,
                [Local.Z2] = on2,
            });
        }
    }

    public void AddProducts(DenseTerm term)
    {
        var live = Enumerable.Range(0, term.Variables.Length).Where(i => !node[term.Variables[i]].IsZero).ToArray();
        foreach (var i in live)
        {
            foreach (var j in live)
                node.AddProduct(node[term.Variables[i]], node[term.Variables[j]], term.Matrix[i, j]);
        }
    }

    public void AddSquares(ReadOnlySpan<SparseVector> rows)
    {
        foreach (var row in rows)
            AddSquare(node.Translate(row));
    }

    public void Close()
    {
        formulation.Functions.Add(linear);
        if (function == 0)
        {
            node.AddCost(linear);
        }
        else if (roots.Count == 0)
        {
            node.AddNonnegative(Room());
        }
        else
        {
            // Σ root² ≤ −linear, with the two sides of the rotated cone about as large as each other.
            var balance = Math.Abs(linear.Constant) < 1e-12 ? 1 : Math.Sqrt(Math.Abs(linear.Constant));
            node.AddGroup(ConeKind.Rotated, [Room().Times(1 / balance), new(balance), .. roots]);
        }
    }

    /// <summary>For cuts each square is a piece of its own, whose tangents then serve in every combination (Vielma et al., 2017).</summary>
    public void CloseAsCone(QuadraticRow cone)
    {
        var divisor = node[cone.Divisor];
        foreach (var root in cone.Function.Terms.SelectMany(Squares.WithOffsets).Select(root => node.Translate(root.Row, root.Offset)))
        {
            if (divisor.IsZero)
                node.AddZero(root);
            else if (divisor.IsConstant)
                AddSquare(root.Times(1 / Math.Sqrt(divisor.Factor)));
            else if (form == PieceForm.Linear && !root.IsZero)
                Add(NodePiece.Square(root.Terms.IsEmpty ? Slot.Constant(root.Constant) : node.ColumnFor(root), divisor));
            else if (!root.IsZero)
                roots.Add(root);
        }

        if (divisor.IsConstant || roots.Count == 0)
            Close();
        else
            node.AddGroup(ConeKind.Rotated, [Room(), new ColumnExpression().Add(divisor), .. roots]);
    }

    private void AddSquare(ColumnExpression root)
    {
        if (root.Terms.IsEmpty)
            linear.Add(Slot.Constant(root.Constant * root.Constant));
        else if (form == PieceForm.Linear)
            AddAsPiece(root);
        else if (function == 0)
            AddToObjective(root);
        else
            roots.Add(root);
    }

    /// <summary>−linear, and what its constant may have lost when squares were multiplied out.</summary>
    private ColumnExpression Room() => linear.Times(-1).Add(Slot.Constant(2 * Tolerances.Rounding * linear.ConstantScale));

    private void Add(NodePiece piece)
    {
        piece.AddTo(node, linear, scratch);
        if (piece.Cones.Count > 0)
            formulation.Pieces.Add(piece);
        if (form != PieceForm.Cones)
            return;
        foreach (var cone in piece.Cones)
            node.AddGroup(ConeKind.Rotated, cone);
    }

    private void AddAsPiece(ColumnExpression root)
    {
        var slot = node.ColumnFor(root);
        if (formulation.SharedSquares?.GetValueOrDefault(slot.Column) is { } known)
        {
            linear.Add(known[Local.T1], Math.Pow(slot.Factor / known[Local.X1].Factor, 2));
            return;
        }

        var piece = NodePiece.Square(slot, Slot.Constant(1));
        Add(piece);
        formulation.SharedSquares?.Add(slot.Column, piece);
    }

    // A long row gets a column of its own, so that a factor model never becomes a dense matrix.
    private void AddToObjective(ColumnExpression root)
    {
        Slot[] parts = root.Terms switch
        {
            [var only] => [new(only.Column, only.Value), Slot.Constant(root.Constant)],
            [var one, var other] => [new(one.Column, one.Value), new(other.Column, other.Value), Slot.Constant(root.Constant)],
            _ => [node.ColumnFor(root)],
        };
        foreach (var left in parts)
        {
            foreach (var right in parts)
                node.AddProduct(left, right, 1);
        }
    }
}
