using OnOffQp.Numerics;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>
/// Walks toward the minimiser of a Newton model, pinning each limit that it meets and aiming again. A pin updates the aim with the factor
/// at hand: in the coordinates U·step it is a projection, so the pins' normals are kept orthogonal there.
/// </summary>
internal sealed class RatioTest(NewtonModel model, AugmentedLagrangian rows)
{
    /// <summary>A row gives way by its penalty, which takes a coordinate of its own; this many are spare.</summary>
    private const int MaxRowPins = 16;

    private double[] step = [];
    private double[] aim = [];
    private double[] heading = [];
    private double[] normals = [];
    private double[] squaredLengths = [];
    private bool[] pinned = [];
    private bool[] exhausted = [];
    private int stride;
    private int rowPins;

    private enum Limit
    {
        None,
        Move,
        SourceShare,
        Row,
    }

    public ReadOnlySpan<double> Step => step.AsSpan(0, stride);

    public int Pins { get; private set; }

    /// <summary>Whether a move stopped at the end of its range.</summary>
    public bool IsPinned(int move) => pinned[move];

    /// <summary>Computes the step and advances the rows' activities by it. False if it stopped short of its aim.</summary>
    public bool Take()
    {
        Start();
        while (true)
        {
            aim.AsSpan(0, stride).CopyTo(heading);
            Dense.AddScaled(-1, Step, heading);
            var obstacle = NearestRow(NearestMove());
            Dense.AddScaled(obstacle.Fraction, heading.AsSpan(0, stride), step);
            if (obstacle.Limit == Limit.None || (obstacle.Limit == Limit.Row && rowPins == MaxRowPins))
            {
                if (obstacle.Limit == Limit.Row)
                    rows.Hold(obstacle.Index, obstacle.Side);
                for (var row = 0; row < rows.Count; row++)
                    rows.Advance(row, model.Affects(row) ? Dense.Dot(model.EffectsOn(row), Step) : 0);
                return obstacle.Limit == Limit.None;
            }

            Pin(obstacle);
        }
    }

    private void Start()
    {
        (stride, Pins, rowPins) = (model.Hessian.Stride, 0, 0);
        Buffers.Reserve(ref step, stride);
        Buffers.Reserve(ref aim, stride);
        Buffers.Reserve(ref heading, stride);
        Buffers.Reserve(ref pinned, stride);
        Buffers.Reserve(ref exhausted, stride);
        step.AsSpan(0, stride).Clear();
        aim.AsSpan(0, stride).Clear();
        pinned.AsSpan(0, stride).Clear();
        exhausted.AsSpan(0, stride).Clear();
        Dense.AddScaled(-1, model.Gradient, aim);
        model.Hessian.Solve(aim);
    }

    private Obstacle NearestMove()
    {
        var nearest = new Obstacle(Limit.None, 0, 0, 1);
        var moves = model.FreeDirections.All;
        for (var index = 0; index < moves.Length; index++)
        {
            ref readonly var move = ref moves[index];
            if ((aim[index] < move.Least || aim[index] > move.Most) && !pinned[index])
                nearest = nearest.Or(Limit.Move, index, heading[index], (heading[index] > 0 ? move.Most : move.Least) - step[index]);

            // Several transfers together can empty their source.
            if (move.IsTransfer && TransfersFrom(index) is > 1 and var count && !exhausted[index])
            {
                var rate = Sum(heading, index, count);
                if (rate > 0)
                    nearest = nearest.Or(Limit.SourceShare, index, rate, move.Most - Sum(step, index, count));
            }
        }

        return nearest;
    }

    private Obstacle NearestRow(Obstacle nearest)
    {
        for (var row = 0; row < rows.Count; row++)
        {
            if (rows.IsHeld(row) || !model.Affects(row))
                continue;
            var last = rows.Activities[row] + Dense.Dot(model.EffectsOn(row), aim);
            if (last >= rows.Lower[row] && last <= rows.Upper[row])
                continue;
            var now = rows.Activities[row] + Dense.Dot(model.EffectsOn(row), step);
            if (Math.Abs(last - now) > 1e-12)
                nearest = nearest.Or(Limit.Row, row, last - now, (last > now ? rows.Upper[row] : rows.Lower[row]) - now);
        }

        return nearest;
    }

    /// <summary>The number of transfers in this move's block if it is the first of them, else 0.</summary>
    private int TransfersFrom(int first)
    {
        var moves = model.FreeDirections.All;
        var (block, count) = (moves[first].Block, 1);
        if (first > 0 && moves[first - 1].Block == block)
            return 0;
        while (first + count < moves.Length && moves[first + count].Block == block && moves[first + count].IsTransfer)
            count++;
        return count;
    }

    private static double Sum(double[] values, int first, int count) => values[first] + values[first + 1] + (count > 2 ? values[first + 2] : 0);

    private void Pin(Obstacle obstacle)
    {
        var length = stride + MaxRowPins;
        Buffers.Reserve(ref normals, (Pins + 1) * length);
        Buffers.Reserve(ref squaredLengths, Pins + 1);
        var normal = normals.AsSpan(Pins * length, length);
        normal.Clear();
        var shortfall = Describe(obstacle, normal) - Dense.Dot(normal[..stride], aim);

        model.Hessian.SolveTransposed(normal);
        for (var earlier = 0; earlier < Pins; earlier++)
        {
            var other = normals.AsSpan(earlier * length, length);
            Dense.AddScaled(-Dense.Dot(other, normal) / squaredLengths[earlier], other, normal);
        }

        // A limit that earlier pins already imply was met by rounding alone.
        var squaredLength = Dense.Dot(normal, normal);
        if (squaredLength > 1e-18)
        {
            normal[..stride].CopyTo(heading);
            model.Hessian.SolveFactor(heading);
            Dense.AddScaled(shortfall / squaredLength, heading.AsSpan(0, stride), aim);
            squaredLengths[Pins++] = squaredLength;
        }

        for (var move = 0; move < model.FreeDirections.Count; move++)
        {
            if (pinned[move])
                aim[move] = step[move];
        }
    }

    /// <summary>Records the limit as met, writes its normal, and returns the value that normal·step keeps from now on.</summary>
    private double Describe(Obstacle obstacle, Span<double> normal)
    {
        var index = obstacle.Index;
        switch (obstacle.Limit)
        {
            case Limit.Move:
                (pinned[index], normal[index]) = (true, 1);
                return step[index] = obstacle.Side > 0 ? model.FreeDirections.All[index].Most : model.FreeDirections.All[index].Least;
            case Limit.SourceShare:
                exhausted[index] = true;
                normal.Slice(index, TransfersFrom(index)).Fill(1);
                return model.FreeDirections.All[index].Most;
            default:
                rows.Hold(index, obstacle.Side);
                model.EffectsOn(index).CopyTo(normal);
                normal[stride + rowPins++] = 1 / Math.Sqrt(AugmentedLagrangian.Stiffness);
                return -rows.Residual(index);
        }
    }

    /// <summary>The first limit on the way, met after this fraction of it.</summary>
    private readonly record struct Obstacle(Limit Limit, int Index, int Side, double Fraction)
    {
        public Obstacle Or(Limit limit, int index, double rate, double room) =>
            room / rate < Fraction ? new(limit, index, rate > 0 ? 1 : -1, Math.Max(room / rate, 0)) : this;
    }
}
