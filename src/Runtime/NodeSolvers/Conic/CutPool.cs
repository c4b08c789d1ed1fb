using OnOffQp.Kernels;

namespace OnOffQp.NodeSolvers.Conic;

/// <summary>The cuts of each piece, in the piece's own variables so that they serve at every node. Cuts that stay slack are dropped.</summary>
internal sealed class CutPool
{
    /// <summary>The number of solves in a row that a cut may be slack.</summary>
    public const int MaxAge = 8;

    public const int MaxCutsPerPiece = 60;

    /// <summary>A cut whose cost weighs less than this beside its largest coefficient is beyond a solver's precision.</summary>
    private const double MinCostWeight = 1e-9;

    private readonly Dictionary<PieceKey, List<Entry>> entries = [];

    public int Count => entries.Values.Sum(list => list.Count);

    /// <summary>The cut with 1 as its largest coefficient, or null if it is too badly scaled to use.</summary>
    public static Affine? Scaled(in Affine cut)
    {
        var largest = Largest(cut);
        return largest * MinCostWeight < 1 ? 1 / largest * cut : null;
    }

    public IEnumerable<Affine> CutsOf(PieceKey piece) => entries.TryGetValue(piece, out var list) ? list.Select(entry => entry.Cut) : [];

    /// <summary>Takes a cut in units of cost, unless it is badly scaled. A full piece gives up the cut that has been slack longest.</summary>
    public bool Add(PieceKey piece, in Affine cut)
    {
        if (Scaled(cut) is not { } scaled)
            return false;
        if (!entries.TryGetValue(piece, out var list))
            list = entries[piece] = [];
        if (list.Count == MaxCutsPerPiece)
            list.Remove(list.MaxBy(entry => entry.Age)!);
        list.Add(new(scaled, Largest(cut)));
        return true;
    }

    /// <summary>Ages the cuts that leave more than <paramref name="slack"/>, in units of cost, at the point.</summary>
    public void Age(PieceKey piece, in Affine point, double slack)
    {
        if (!entries.TryGetValue(piece, out var list))
            return;
        foreach (var entry in list)
            entry.Age = entry.Scale * entry.Cut.Dot(point) > slack ? entry.Age + 1 : 0;
        list.RemoveAll(entry => entry.Age > MaxAge);
    }

    private static double Largest(in Affine cut)
    {
        var largest = 0.0;
        for (var i = 0; i < Affine.Size; i++)
            largest = Math.Max(largest, Math.Abs(cut[(Local)i]));
        return largest;
    }

    private sealed class Entry(Affine cut, double scale)
    {
        public Affine Cut { get; } = cut;

        public double Scale { get; } = scale;

        public int Age { get; set; }
    }
}
