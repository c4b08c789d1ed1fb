using OnOffQp.Generators.Kernels;
using OnOffQp.Generators.Reading;

namespace OnOffQp.Generators.Emitting;

/// <summary>Works out what a block's kernel may assume.</summary>
internal static class KernelShapes
{
    /// <summary>Null for a block on variables without a switch, which is not relaxed.</summary>
    public static KernelShape? Of(Member block, ModelSymbols model)
    {
        var relaxation = (KernelRelaxation)(int)(block["Relaxation"].Number ?? 0);
        if (block.Role != Role.PairBlock)
            return model.Find(block["variables"]) is { Role: Role.OnOff } x ? new(relaxation, PairsOf(block, x, model), BoundsOf(x)) : null;
        if (model.Find(block["first"]) is not { Role: Role.OnOff } first || model.Find(block["second"]) is not { Role: Role.OnOff } second)
            return null;

        var pairs = first["switch"].Name != second["switch"].Name ? KernelPairs.OwnSwitches
            : first["Through"].Name == second["Through"].Name ? KernelPairs.SharedSwitch
            : KernelPairs.Mixed;
        return new(relaxation, pairs, BoundsOf(first))
        {
            Second = BoundsOf(second),
            Cost = (block["b11"].Number, block["b12"].Number, block["b22"].Number) is ({ } b11, { } b12, { } b22) ? new(b11, b12, b22) : null,
        };
    }

    private static KernelPairs PairsOf(Member block, Member variables, ModelSymbols model) =>
        block.Role is Role.DiagonalBlock or Role.FactorBlock ? KernelPairs.None
        : variables["Through"].Value is not null ? KernelPairs.Mixed
        : !model.SetsOf(model.Find(variables["switch"])!).Contains(model.SetAlong(block)) ? KernelPairs.SharedSwitch
        : KernelPairs.OwnSwitches;

    /// <summary>A value when off or a minimum size moves the bounds at run time.</summary>
    private static KernelBounds BoundsOf(Member variables) =>
        variables["WhenOff"].Value is not null || variables["MinSize"].Value is not null
            ? new(null, null)
            : new(Bound(variables["MinWhenOn"], double.NegativeInfinity), Bound(variables["MaxWhenOn"], double.PositiveInfinity));

    private static double? Bound(Argument argument, double absent) => argument.Value is null ? absent : argument.Number;
}
