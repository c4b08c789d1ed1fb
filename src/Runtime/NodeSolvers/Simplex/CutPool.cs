using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using OnOffQp.Numerics.Simplex;

namespace OnOffQp.NodeSolvers.Simplex;

/// <summary>
/// Decides which rows are in the linear program. Inequalities start outside, and one that stays slack leaves again. It waits until a point
/// violates it or a saved basis needs it. When the pool is full, the cuts that have waited longest are forgotten.
/// </summary>
internal sealed class CutPool
{
    /// <summary>The number of solves in a row that a cut may be slack.</summary>
    private const int MaxAge = 4;

    /// <summary>The same for a row of the problem, for which no other can stand in.</summary>
    private const int MaxRowAge = 50;

    private const int MaxEntries = 2_000_000;

    /// <summary>Of the violated rows with more entries than this, only the worst come in at once, as they often mend the others.</summary>
    private const int MaxShortLength = 20, MaxLongRowsPerRound = 50;

    private readonly LinearMaster master;
    private readonly DualSimplex simplex;
    private readonly Dictionary<long, Cut> cuts = [];
    private readonly List<Cut> active = [], checkedCuts = [];
    private readonly List<(double Depth, int Index)> violated = [];
    private readonly List<int> kept = [];
    private long clock;
    private long entries;

    public CutPool(LinearMaster master, DualSimplex simplex)
    {
        (this.master, this.simplex) = (master, simplex);
        foreach (var row in master.Rows)
        {
            if (row.Lower == row.Upper)
                Activate(row);
            else
                checkedCuts.Add(row);
        }
    }

    /// <summary>The cut at each row of the program.</summary>
    public ReadOnlySpan<Cut> Active => CollectionsMarshal.AsSpan(active);

    public long Work { get; private set; }

    public Cut? Find(long id) => cuts.GetValueOrDefault(id);

    /// <summary>Puts a new cut in the program. False if it is there already.</summary>
    public bool Add(Cut cut)
    {
        Work += 100;
        ref var known = ref CollectionsMarshal.GetValueRefOrAddDefault(cuts, cut.Id, out var exists);
        if (exists)
            return Activate(known!);
        (known, entries) = (cut, entries + SizeOf(cut));
        if (cut.Kind == CutKind.Rounding)
            checkedCuts.Add(cut);
        return Activate(cut);
    }

    /// <summary>Puts a cut of the pool in the program. False if it is there already.</summary>
    public bool Activate(Cut cut)
    {
        cut.LastUse = clock;
        if (cut.Place != Cut.Out)
            return false;
        cut.Place = active.Count;
        active.Add(cut);

        // With a second side, a multiplier of the wrong sign costs a proof little, and the simplex can mend it by a flip.
        simplex.Basis.AddRow(cut.Row, cut.Lower, double.IsFinite(cut.Upper) ? cut.Upper : Math.Max(master.RangeOf(cut.Row).Most, cut.Lower + 1));
        return true;
    }

    /// <summary>Brings back the waiting cuts of a kind that the point violates, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int ActivateViolated(CutKind kind, double tolerance)
    {
        var (columns, count) = (simplex.Basis.Values, 0);
        violated.Clear();
        for (var index = 0; index < checkedCuts.Count; index++)
        {
            var cut = checkedCuts[index];
            if (cut.Place != Cut.Out || cut.Kind != kind)
                continue;
            Work += 6 + cut.Row.Count;
            if (cut.BreachAt(columns) is var breach && breach > tolerance * (1 + Math.Abs(cut.Lower)))
                violated.Add((-breach, index));
        }

        violated.Sort();
        var longRows = 0;
        foreach (var (_, index) in violated)
        {
            if (checkedCuts[index].Row.Count <= MaxShortLength || longRows++ < MaxLongRowsPerRound)
                count += Activate(checkedCuts[index]) ? 1 : 0;
        }

        Work += 2 * checkedCuts.Count;
        return count;
    }

    /// <summary>Counts a solve, in which the rows with a basic logical were slack.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Age()
    {
        var rests = simplex.Basis.Rests.AsSpan(master.Program.ColumnCount, active.Count);
        clock++;
        for (var row = 0; row < rests.Length; row++)
        {
            if (rests[row] != Rest.Basic)
                active[row].LastUse = clock;
        }

        Work += 3 * rests.Length;
    }

    /// <summary>Takes the old rows out of the program, if they are enough to be worth a new factorisation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RemoveOld()
    {
        var rests = simplex.Basis.Rests.AsSpan(master.Program.ColumnCount, active.Count);
        kept.Clear();
        for (var row = 0; row < rests.Length; row++)
        {
            if (rests[row] != Rest.Basic || !IsOld(active[row]))
                kept.Add(row);
        }

        Work += 4 * rests.Length;
        if (active.Count - kept.Count <= (simplex.Basis.IsFactored ? 10 + (active.Count / 5) : active.Count / 20))
            return;

        foreach (var cut in active)
            cut.Place = Cut.Out;
        for (var row = 0; row < kept.Count; row++)
            (active[row] = active[kept[row]]).Place = row;
        active.RemoveRange(kept.Count, active.Count - kept.Count);
        simplex.Basis.KeepRows(CollectionsMarshal.AsSpan(kept));
        if (entries > MaxEntries + (10L * master.Program.EntryCount))
            Forget();
    }

    /// <summary>Stops checking the rounding cuts that have been out of use for so many solves.</summary>
    public void Retire(int age) => checkedCuts.RemoveAll(cut => cut is { Kind: CutKind.Rounding, Place: Cut.Out } && clock - cut.LastUse > age);

    /// <summary>Its entries, and as many again as its object is worth.</summary>
    private static int SizeOf(Cut cut) => cut.Row.Count + 12;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsOld(Cut cut) =>
        cut.Lower != cut.Upper && cut.Kind != CutKind.BreakEven && clock - cut.LastUse > (cut.Kind == CutKind.Row ? MaxRowAge : MaxAge);

    private void Forget()
    {
        var waiting = cuts.Values.Where(cut => cut.Place == Cut.Out).OrderBy(cut => cut.LastUse).ToArray();
        foreach (var cut in waiting.AsSpan(0, waiting.Length / 2))
        {
            cuts.Remove(cut.Id);
            entries -= SizeOf(cut);
        }

        Work += 200L * waiting.Length;
    }
}
