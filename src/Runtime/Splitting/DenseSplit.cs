using OnOffQp.Kernels;
using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Splitting;

/// <summary>One dense component and the block-diagonal B that is split off it. Until one is chosen, its declared diagonal serves.</summary>
internal sealed class DenseSplit(Component component, Variable[] variables, bool isInRow)
{
    public Component Component => component;

    /// <summary>Whether it belongs to a quadratic row and not to the objective.</summary>
    public bool IsInRow => isInRow;

    public SchurBound Room => field ??= SchurBound.Of(component.Matrix, index => variables[component.Variables[index]].IsOnOff);

    /// <summary>The variable of an index of the room.</summary>
    public int VariableAt(int index) => component.Variables[Room.Indices[index]];

    /// <summary>B in the room's scale: its diagonal, then B12 for each pair. Empty until a split is chosen.</summary>
    public double[] Values { get; private set; } = [];

    /// <summary>Indices of the room, the smaller first.</summary>
    public (int First, int Second)[] Pairs { get; private set; } = [];

    /// <summary>Takes a B that the caller has kept within the room.</summary>
    public void Take(double[] values, (int First, int Second)[] pairs) => (Values, Pairs) = (values, pairs);

    /// <summary>A barrier for the whole room, started at these values or a fraction of them; null if the room is too near singular.</summary>
    public BarrierSplit? StartBarrier(ReadOnlySpan<double> values, (int First, int Second)[] pairs, bool nonnegative = false)
    {
        var barrier = new BarrierSplit();
        barrier.Reset(Room.Size, nonnegative);
        for (var i = 0; i < Room.Size; i++)
            Room.Matrix.Row(i)[i..].CopyTo(barrier.Row(i));
        foreach (var (first, second) in pairs)
            barrier.AddPair(first, second, 0);
        values.CopyTo(barrier.Values);
        return Room.Size > 0 && barrier.Start() ? barrier : null;
    }

    public void TakeEigenvalue(double[]? units)
    {
        var scales = UserScales(units);
        var least = Math.Max(Symmetric.LeastEigenvalue(Room.Matrix.Scaled(scales)), 0);
        Take(Array.ConvertAll(scales, scale => least / (scale * scale)), []);

        // The eigenvalue is exact only up to rounding in the largest entry, which may dwarf it.
        for (var shrink = 1e-9; !Fits(Values); shrink *= 30)
            Dense.Scale(Math.Max(1 - shrink, 0), Values);
    }

    /// <summary>The paper's (44), or with pairs its (45).</summary>
    public void TakeTrace((int First, int Second)[] pairs, double[]? units, PaperSplitOptions options, double gap, Deadline deadline)
    {
        var couplings = pairs.Select(pair => Math.Sqrt(Room.Largest[pair.First] * Room.Largest[pair.Second]) / 12);
        if (StartBarrier([.. Room.Largest.Select(largest => largest / 4), .. couplings], pairs, !options.AllowNegativeOffDiagonal) is not { } barrier)
            return;
        var scales = UserScales(units);
        double[] weights =
        [
            .. scales.Select(scale => options.DiagonalWeight * scale * scale),
            .. pairs.Select(pair => options.OffDiagonalWeight * scales[pair.First] * scales[pair.Second]),
        ];
        barrier.Maximize(weights, gap, deadline);
        Take([.. barrier.Values], pairs);
    }

    /// <summary>The pairs (1, 2), (3, 4), … of the component, where both are in the room.</summary>
    public (int First, int Second)[] Neighbours() =>
    [
        .. Enumerable.Range(0, Math.Max(Room.Size - 1, 0))
            .Where(index => Room.Indices[index] % 2 == 0 && Room.Indices[index + 1] == Room.Indices[index] + 1)
            .Select(index => (index, index + 1)),
    ];

    /// <summary>Adds B, which is not empty, as pieces, and Q − B to the remainder.</summary>
    public void AddTo(List<SinglePiece> singles, List<PairPiece> pairPieces, List<QuadraticTerm> remainder)
    {
        var rest = component.Matrix.Copy();
        remainder.Add(new DenseTerm(component.Variables, rest) { Name = component.Name });

        var (indices, scales) = (Room.Indices, Room.Scales);
        var diagonal = new double[Room.Size];
        for (var i = 0; i < diagonal.Length; i++)
            rest[indices[i], indices[i]] -= diagonal[i] = Values[i] * scales[i] * scales[i];
        foreach (var (k, (i, j)) in Pairs.Index())
        {
            var cost = new PairMatrix(diagonal[i], Values[Room.Size + k] * scales[i] * scales[j], diagonal[j]);
            rest[indices[i], indices[j]] = rest[indices[j], indices[i]] -= cost.B12;
            var relaxation = component.Relaxation == Relaxation.Conic ? Relaxation.Conic : Relaxation.Hull;
            pairPieces.Add(new PairPiece(VariableAt(i), VariableAt(j), cost, relaxation, component.Kernel));
            diagonal[i] = diagonal[j] = 0;
        }

        for (var i = 0; i < diagonal.Length; i++)
        {
            if (diagonal[i] > 0)
                singles.Add(new SinglePiece(VariableAt(i), diagonal[i], component.Kernel));
        }
    }

    private bool Fits(double[] diagonal)
    {
        var rest = Room.Matrix.Copy();
        for (var i = 0; i < diagonal.Length; i++)
            rest[i, i] -= diagonal[i];
        return Dense.LargestMagnitude(diagonal) == 0 || Symmetric.IsPositiveSemidefinite(rest, 0);
    }

    /// <summary>The scales that turn the room's matrix into the user's.</summary>
    private double[] UserScales(double[]? units) => [.. Room.Scales.Select((scale, index) => scale / (units?[VariableAt(index)] ?? 1))];
}
