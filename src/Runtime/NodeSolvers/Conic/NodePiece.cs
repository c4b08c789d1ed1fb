using OnOffQp.Kernels;

namespace OnOffQp.NodeSolvers.Conic;

/// <summary>A piece at one node: its kernel, and the slot that stands for each of the kernel's variables.</summary>
internal sealed class NodePiece
{
    private readonly Slot[] slots = new Slot[Affine.Size];
    private readonly BlockKernel kernel;
    private readonly PieceKind kind;
    private readonly Pair pair;

    public NodePiece(BlockKernel kernel, PieceKind kind, in Pair pair)
    {
        (this.kernel, this.kind, this.pair) = (kernel, kind, pair);
        Array.Fill(slots, Slot.Constant(0));
        this[Local.One] = Slot.Constant(1);
    }

    /// <summary>The cost, share and root of each cone that does not vanish at this node.</summary>
    public List<ColumnExpression[]> Cones { get; } = [];

    /// <summary>Whether each share is 0 or at least 1 in a solution.</summary>
    public bool HasWholeShares { get; private init; } = true;

    public IEnumerable<int> CostColumns => slots.Skip((int)Local.T1).Where(slot => !slot.IsConstant).Select(slot => slot.Column);

    public Slot this[Local local]
    {
        get => slots[(int)local];
        set => slots[(int)local] = value;
    }

    /// <summary>root² / divisor, which is a perspective.</summary>
    public static NodePiece Square(Slot root, Slot divisor) =>
        new(BlockKernel.General, PieceKind.Perspective, Pair.OfSingle(1, double.NegativeInfinity, double.PositiveInfinity))
        {
            [Local.X1] = root,
            [Local.Z1] = divisor,
            HasWholeShares = divisor == Slot.Constant(1),
        };

    /// <summary>Adds the piece's own columns and rows, and its parts of the cost.</summary>
    public void AddTo(NodeProgram program, ColumnExpression cost, Inequalities scratch)
    {
        if (kind == PieceKind.Hull)
            PlaceBothOn(program);

        kernel.Relax(kind, pair, scratch);
        foreach (var row in scratch.Rows)
            program.AddNonnegative(Translate(row));

        foreach (var cone in scratch.Cones)
        {
            if (Translate(cone.Root) is not { IsZero: false } root)
                continue;
            for (var part = Local.T1; part <= Local.T4; part++)
            {
                if (cone.Cost[part] != 0 && this[part].IsConstant)
                    cost.Add(this[part] = program.AddColumn(0, double.PositiveInfinity));
            }

            Cones.Add([Translate(cone.Cost), Translate(cone.Share), root]);
        }
    }

    /// <summary>The cuts that the point violates. They hold at every node, and are overwritten by the next use of the scratch.</summary>
    public List<Affine> Separate(in Affine point, Inequalities scratch)
    {
        kernel.Separate(kind, pair, point, scratch);
        return scratch.Cuts;
    }

    /// <summary>The cuts that touch the piece at these values of the columns, whatever cost they give it.</summary>
    public List<Affine> Tangents(ReadOnlySpan<double> columns, Inequalities scratch)
    {
        var point = PointOf(columns);
        for (var part = Local.T1; part <= Local.T4; part++)
            point[part] = 0;
        return Separate(point, scratch);
    }

    /// <summary>Sets the hull's own columns as if the two switches were independent, which is exact where they are whole.</summary>
    public void Lift(Span<double> columns)
    {
        var point = PointOf(columns);
        var (z1, z2) = (point[Local.Z1], point[Local.Z2]);
        ReadOnlySpan<(Local, double)> lifted = [(Local.Both, z1 * z2), (Local.P1, point[Local.X1] * z2), (Local.P2, point[Local.X2] * z1)];
        foreach (var (local, value) in lifted)
        {
            if (!this[local].IsConstant)
                columns[this[local].Column] = value / this[local].Factor;
        }
    }

    /// <summary>The point with every switch on, no cost, and each variable at this share of its range, or at 0 if that is wide.</summary>
    public Affine AllOnAt(double share)
    {
        var (first, second) = (Between(pair.Lower1, pair.Upper1), Between(pair.Lower2, pair.Upper2));
        return Affine.One + Affine.Z1 + Affine.Z2 + Affine.Both + (first * (Affine.X1 + Affine.P1)) + (second * (Affine.X2 + Affine.P2));

        double Between(double lower, double upper) => upper - lower < 1e3 ? lower + (share * (upper - lower)) : 0;
    }

    /// <summary>For a perspective whose switch has a fee: the point, on, at which fee and square cost least for each unit of x.</summary>
    public Affine? BreakEven(List<double> costs) =>
        kind == PieceKind.Perspective && this[Local.Z1] is { IsConstant: false, Column: var on } && costs[on] > 0 && pair.Lower1 >= 0
            ? Affine.One + Affine.Z1 + (Math.Max(Math.Min(Math.Sqrt(costs[on] / pair.Cost.B11), pair.Upper1), pair.Lower1) * Affine.X1)
            : null;

    public Affine PointOf(ReadOnlySpan<double> columns)
    {
        var point = default(Affine);
        for (var i = 0; i < slots.Length; i++)
            point[(Local)i] = slots[i].ValueAt(columns);
        return point;
    }

    public ColumnExpression Translate(in Affine function)
    {
        var expression = new ColumnExpression();
        for (var i = 0; i < slots.Length; i++)
        {
            if (function[(Local)i] != 0)
                expression.Merge(slots[i], function[(Local)i]);
        }

        return expression;
    }

    // With one switch on, "both on" is the other switch, and all of the other variable falls in it.
    private void PlaceBothOn(NodeProgram program)
    {
        var (firstIsOn, secondIsOn) = (this[Local.Z1].IsConstant, this[Local.Z2].IsConstant);
        var both = this[Local.Both] = firstIsOn ? this[Local.Z2] : secondIsOn ? this[Local.Z1] : program.AddColumn(0, 1);
        this[Local.P1] = secondIsOn ? this[Local.X1] : Part(pair.Lower1, pair.Upper1);
        this[Local.P2] = firstIsOn ? this[Local.X2] : Part(pair.Lower2, pair.Upper2);

        Slot Part(double lower, double upper) => lower == upper ? both.Times(lower) : program.AddColumn(Math.Min(lower, 0), Math.Max(upper, 0));
    }
}
