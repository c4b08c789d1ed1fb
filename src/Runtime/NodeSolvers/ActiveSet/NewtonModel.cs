using System.Numerics;
using OnOffQp.Numerics;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>
/// The quadratic model of the objective in the moves of a mixture. With share λ and values v, a pattern costs λ·v'Bv; a transfer is linear in
/// that cost, and a shift u = λ·Δv adds 2v'Bu + u'Bu/λ.
/// </summary>
internal sealed class NewtonModel(ActiveSetLayout layout, NodeBox box, ConvexCombination combination, AugmentedLagrangian rows)
{
    /// <summary>Curvature added to every move, so that a flat direction runs to a bound. It changes steps, never the bound.</summary>
    private const double Damping = 1e-9;

    private readonly int[] shiftOfSlot = new int[2 * layout.Items.Length];
    private readonly bool[] isAffected = new bool[layout.Rows.Length];
    private double[] gradient = [];
    private double[] rowEffects = [];
    private double[] heldEffects = [];

    public FreeDirections FreeDirections { get; } = new();

    public Cholesky Hessian { get; } = new();

    public ReadOnlySpan<double> Gradient => gradient.AsSpan(0, Hessian.Stride);

    /// <summary>What a unit of each move adds to a row.</summary>
    public ReadOnlySpan<double> EffectsOn(int row) => rowEffects.AsSpan(row * Hessian.Stride, Hessian.Stride);

    /// <summary>False if no move changes the row.</summary>
    public bool Affects(int row) => isAffected[row];

    /// <summary>Lists the moves and returns their number.</summary>
    public int ListMoves()
    {
        FreeDirections.Clear();
        foreach (var block in combination.Live)
        {
            if (!BitOperations.IsPow2(combination.Active[block]))
                ListTransfers(block);
            for (var rest = combination.Active[block] & ~1; rest != 0; rest &= rest - 1)
                ListShifts(block, BitOperations.TrailingZeroCount(rest));
        }

        return FreeDirections.Count;
    }

    /// <summary>Builds and factors the model, given the slopes of the linear part and the remainder. False if that fails.</summary>
    public bool Build(Costs costs, ReadOnlySpan<double> slopes)
    {
        Hessian.Reset(FreeDirections.Count);
        var stride = Hessian.Stride;
        Buffers.Reserve(ref gradient, stride);
        Buffers.Reserve(ref rowEffects, rows.Count * stride);
        gradient.AsSpan(0, stride).Clear();
        rowEffects.AsSpan(0, rows.Count * stride).Clear();
        isAffected.AsSpan().Clear();

        var moves = FreeDirections.All;
        for (var index = 0; index < moves.Length; index++)
        {
            if (moves[index].IsTransfer)
                AddTransfer(index, moves[index], costs, slopes);
            else
                AddShift(index, moves[index], costs);
        }

        foreach (var effect in FreeDirections.Leads)
            AddEffect(effect.Move, effect.Item, effect.Amount, slopes);
        foreach (var effect in FreeDirections.Extras)
            AddEffect(effect.Move, effect.Item, effect.Amount, slopes);
        costs.Remainder.AddCurvature(1, FreeDirections, Hessian);
        AddHeldRows();
        for (var index = 0; index < moves.Length; index++)
            Hessian.Row(index)[index] += Damping + (1e-15 * Hessian.Row(index)[index]);
        return Hessian.Factor(Damping);
    }

    private void ListTransfers(int block)
    {
        var shares = combination.Shares.AsSpan(layout.Patterns * block, layout.Patterns);
        var source = 0;
        for (var pattern = 1; pattern < shares.Length; pattern++)
            source = shares[pattern] > shares[source] ? pattern : source;

        for (var rest = combination.Active[block] & ~(1 << source); rest != 0; rest &= rest - 1)
        {
            var pattern = BitOperations.TrailingZeroCount(rest);
            FreeDirections.Add(new Move(block, pattern, source, -1, -shares[pattern], shares[source]));
            foreach (var item in layout.Blocks[block].Items)
                FreeDirections.AddEffect(item, combination.ValueOf(item, pattern) - combination.ValueOf(item, source));
        }
    }

    private void ListShifts(int block, int pattern)
    {
        var share = combination.Shares[(layout.Patterns * block) + pattern];
        if (share == 0)
            return;
        foreach (var item in layout.Blocks[block].Items)
        {
            var slot = layout.Slot(item, pattern);
            if (!combination.Moving[slot] || !layout.Items[item].IsOn(pattern))
                continue;
            shiftOfSlot[slot] = FreeDirections.Count;
            var value = combination.Values[slot];
            var (least, most) = (share * (box.Lower[item] - value), share * (box.Upper[item] - value));
            FreeDirections.Add(new Move(block, pattern, pattern, item, least, most) { Share = share });
            FreeDirections.AddEffect(item, 1);
        }
    }

    private void AddTransfer(int index, in Move move, Costs costs, ReadOnlySpan<double> slopes)
    {
        gradient[index] = combination.CostOf(move.Block, move.Pattern, costs) - combination.CostOf(move.Block, move.Source, costs);
        var block = layout.Blocks[move.Block];
        for (var place = 0; place < block.Count; place++)
        {
            var on = SwitchBlock.PatternsWith(place);
            AddEffect(index, layout.Items.Length + block.SwitchAt(place), ((on >> move.Pattern) & 1) - ((on >> move.Source) & 1), slopes);
        }
    }

    private void AddShift(int index, in Move move, Costs costs)
    {
        var perShare = 1 / combination.Shares[(layout.Patterns * move.Block) + move.Pattern];
        gradient[index] = 2 * combination.HalfDerivative(move.Item, move.Pattern, costs);
        Hessian.Row(index)[index] = ((2 * costs.Weights[move.Item]) + Damping) * perShare;

        ref readonly var item = ref layout.Items[move.Item];
        if (!item.IsCoupled(move.Pattern) || item.Partner < move.Item)
            return;
        if (layout.Slot(item.Partner, move.Pattern) is var slot && combination.Moving[slot])
            Hessian.Row(index)[shiftOfSlot[slot]] = 2 * costs.Couplings[item.Pair] * perShare;
    }

    private void AddEffect(int move, int coordinate, double amount, ReadOnlySpan<double> slopes)
    {
        if (amount == 0)
            return;
        gradient[move] += amount * slopes[coordinate];
        var (indices, values) = layout.Columns[coordinate];
        var stride = Hessian.Stride;
        for (var k = 0; k < indices.Length; k++)
        {
            rowEffects[(indices[k] * stride) + move] += amount * values[k];
            isAffected[indices[k]] = true;
        }
    }

    private void AddHeldRows()
    {
        var (stride, dense) = (Hessian.Stride, 0);
        Buffers.Reserve(ref heldEffects, rows.Count * stride);
        for (var row = 0; row < rows.Count; row++)
        {
            if (!rows.IsHeld(row) || !isAffected[row])
                continue;
            var effects = EffectsOn(row);
            Dense.AddScaled(rows.Multipliers[row], effects, gradient);
            if (8 * layout.Rows[row].Count > stride)
            {
                effects.CopyTo(heldEffects.AsSpan(stride * dense++));
                continue;
            }

            Interruption.Poll((long)layout.Rows[row].Count * stride);
            for (var move = 0; move < FreeDirections.Count; move++)
            {
                if (effects[move] != 0)
                    Dense.AddScaled(AugmentedLagrangian.Stiffness * effects[move], effects, Hessian.Row(move));
            }
        }

        Hessian.AddGram(heldEffects, dense, AugmentedLagrangian.Stiffness);
    }
}
