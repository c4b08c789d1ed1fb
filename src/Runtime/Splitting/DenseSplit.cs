using OnOffQp.Kernels;
using OnOffQp.LinearAlgebra;
using OnOffQp.Problems;

namespace OnOffQp.Splitting;

/// <summary>One dense component and the block-diagonal B that is at present split off it. At first that is nothing.</summary>
internal sealed class DenseSplit(Component component, Variable[] variables)
{
    private double[] values = [];
    private (int First, int Second)[] pairs = [];

    public Component Component => component;

    public SplitRoom Room => field ??= SplitRoom.Of(component.Matrix, index => variables[component.Variables[index]].IsOnOff);

    /// <summary>The variable of an index of the room.</summary>
    public int VariableAt(int index) => component.Variables[Room.Indices[index]];

    /// <summary>Takes the barrier's present B.</summary>
    public void Adopt(BarrierSplit barrier) => (values, pairs) = ([.. barrier.Values], barrier.Pairs);

    public BarrierSplit StartBarrier((int First, int Second)[] pairs, bool nonnegative = false) =>
        new(Room.Matrix, pairs, nonnegative, Array.ConvertAll(Room.Largest, largest => largest / 4));

    public void TakeEigenvalue(double[]? units)
    {
        var scales = UserScales(units);
        var least = Math.Max(Symmetric.LeastEigenvalue(Room.Matrix.Scaled(scales)), 0);
        (values, pairs) = (Array.ConvertAll(scales, scale => least / (scale * scale)), []);

        // The eigenvalue is exact only up to rounding in the largest entry, which may dwarf it.
        for (var shrink = 1e-9; !Fits(values); shrink *= 30)
            Dense.Scale(Math.Max(1 - shrink, 0), values);
    }

    /// <summary>The paper's (44), or its (45) on neighbours if the component asks for pairs.</summary>
    public void TakeTrace(double[]? units, PaperSplitOptions options, double gap, Deadline deadline)
    {
        if (Room.Size == 0)
            return;
        var neighbours = Enumerable.Range(0, component.AsksForPairs ? Room.Size - 1 : 0)
            .Where(index => Room.Indices[index] % 2 == 0 && Room.Indices[index + 1] == Room.Indices[index] + 1)
            .Select(index => (First: index, Second: index + 1))
            .ToArray();
        var scales = UserScales(units);
        var barrier = StartBarrier(neighbours, !options.AllowNegativeOffDiagonal);
        double[] weights =
        [
            .. scales.Select(scale => options.DiagonalWeight * scale * scale),
            .. neighbours.Select(pair => options.OffDiagonalWeight * scales[pair.First] * scales[pair.Second]),
        ];
        barrier.Maximize(weights, gap, deadline);
        Adopt(barrier);
    }

    /// <summary>Adds B as pieces, and Q − B to the remainder.</summary>
    public void AddTo(List<SinglePiece> singles, List<PairPiece> pairPieces, List<QuadraticTerm> remainder)
    {
        var rest = values.Length == 0 ? component.Matrix : component.Matrix.Copy();
        remainder.Add(new DenseTerm(component.Variables, rest) { Name = component.Name });
        if (values.Length == 0)
            return;

        var (indices, scales) = (Room.Indices, Room.Scales);
        var diagonal = new double[Room.Size];
        for (var i = 0; i < diagonal.Length; i++)
            rest[indices[i], indices[i]] -= diagonal[i] = values[i] * scales[i] * scales[i];
        foreach (var (k, (i, j)) in pairs.Index())
        {
            var cost = new PairMatrix(diagonal[i], values[Room.Size + k] * scales[i] * scales[j], diagonal[j]);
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
