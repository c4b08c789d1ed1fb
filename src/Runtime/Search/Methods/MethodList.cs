namespace OnOffQp.Search;

/// <summary>Every method, in the order in which they are asked. Among those that may start, the earlier one goes first.</summary>
internal static class MethodList
{
    public static IMethod[] All { get; } =
    [
        new PreciseMethod(),
        new ChainMethod(),
        new BlockMethod(),
        new SubsetMethod(),
        new ActiveSetMethod(SplitStage.Declared),
        new ActiveSetMethod(SplitStage.Diagonal),
        new ActiveSetMethod(SplitStage.Pairs),
        new SimplexMethod(),
        new ConicMethod(),
        new PartsMethod(),
    ];
}
