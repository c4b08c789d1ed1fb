using OnOffQp.Numerics;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>The unknowns of one Newton step: the ways in which the mixture can change, each with its range and what it does to x.</summary>
internal sealed class FreeDirections
{
    private Move[] moves = [];
    private Effect[] leads = [];
    private Effect[] extras = [];
    private int extraCount;

    public int Count { get; private set; }

    public ReadOnlySpan<Move> All => moves.AsSpan(0, Count);

    /// <summary>Each move's first effect; its amount is zero if the move changes no x.</summary>
    public ReadOnlySpan<Effect> Leads => leads.AsSpan(0, Count);

    /// <summary>The further effects, in the order of their moves. Most moves have none.</summary>
    public ReadOnlySpan<Effect> Extras => extras.AsSpan(0, extraCount);

    public void Clear() => Count = extraCount = 0;

    public void Add(in Move move)
    {
        Buffers.Reserve(ref moves, Count + 1);
        Buffers.Reserve(ref leads, Count + 1);
        (moves[Count], leads[Count]) = (move, new Effect(Count, 0, 0));
        Count++;
    }

    /// <summary>A unit of the latest move adds this amount to the item.</summary>
    public void AddEffect(int item, double amount)
    {
        if (amount == 0)
            return;
        var effect = new Effect(Count - 1, item, amount);
        if (leads[Count - 1].Amount == 0)
        {
            leads[Count - 1] = effect;
            return;
        }

        Buffers.Reserve(ref extras, extraCount + 1);
        extras[extraCount++] = effect;
    }
}

/// <summary>
/// A transfer of share from pattern <paramref name="Source"/> to <paramref name="Pattern"/>, or, where <paramref name="Item"/> is not −1,
/// a shift of share·value for that item in the pattern. All transfers of a block stand together and have one source.
/// </summary>
internal readonly record struct Move(int Block, int Pattern, int Source, int Item, double Least, double Most)
{
    /// <summary>For a shift, the pattern's share before the step.</summary>
    public double Share { get; init; }

    public bool IsTransfer => Item < 0;
}

internal readonly record struct Effect(int Move, int Item, double Amount);
