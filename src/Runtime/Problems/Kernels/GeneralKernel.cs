using OnOffQp.Kernels.Formulas;

namespace OnOffQp.Kernels;

/// <summary>Evaluates the formulas that the generator unrolls, with nothing known in advance.</summary>
internal readonly struct GeneralKernel : IBlockKernel
{
    public static bool Relax(PieceKind kind, in Pair pair, Inequalities output)
    {
        var set = SetOf(kind, pair);
        foreach (var (_, row) in set.Rows)
            output.AddRow(row);
        foreach (var (_, cone) in set.Cones)
            output.AddCone(cone.Cost, cone.Share, cone.Root);
        return true;
    }

    public static bool Separate(PieceKind kind, in Pair pair, Inequalities output)
    {
        foreach (var (_, cone) in SetOf(kind, pair).Cones)
        {
            if (!cone.Root.IsZero)
                output.AddCut(cone.Tangent(output.ValueOf(cone.Cost), output.ValueOf(cone.Share), output.ValueOf(cone.Root)));
        }

        return true;
    }

    private static RelaxedSet SetOf(PieceKind kind, in Pair pair) => kind switch
    {
        PieceKind.Natural => RelaxedSets.Natural(pair),
        PieceKind.Perspective => RelaxedSets.Perspective(pair),
        PieceKind.SharedSwitch => RelaxedSets.SharedSwitch(pair),
        PieceKind.Conic => RelaxedSets.Conic(pair),
        _ => RelaxedSets.Hull(pair),
    };
}
