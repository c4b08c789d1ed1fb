using OnOffQp.Kernels.Formulas;

namespace OnOffQp.Generators.Kernels;

/// <summary>A block's shape as the pair that its formulas are run on: constants where the kernel may rely on them, and inputs elsewhere.</summary>
internal static class KnownNumbers
{
    /// <summary>Only the bounds that are 0 or absent, which the solver's scaling leaves as they are.</summary>
    public static Pair AtAnyScale(KernelShape shape) => Of(shape, null, bound => bound is 0 or double.PositiveInfinity or double.NegativeInfinity);

    /// <summary>Every literal, if the cost is one: the runtime then converts to and from the units in which the pair was written.</summary>
    public static Pair AsWritten(KernelShape shape) => shape.Cost is { } cost ? Of(shape, cost, _ => true) : AtAnyScale(shape);

    private static Pair Of(KernelShape shape, LiteralCost? cost, Func<double, bool> isKept)
    {
        var (first, second) = (shape.First, shape.Second ?? shape.First);
        return new(
            new(Number(cost?.B11, "Cost.B11"), Number(cost?.B12, "Cost.B12"), Number(cost?.B22, "Cost.B22")),
            Bound(first.Lower, "Lower1"),
            Bound(first.Upper, "Upper1"),
            Bound(second.Lower, "Lower2"),
            Bound(second.Upper, "Upper2"));

        Symbol Bound(double? value, string member) => Number(value is { } known && isKept(known) ? known : null, member);
    }

    private static Symbol Number(double? value, string member) => value is { } known && !double.IsNaN(known) ? known : Symbol.Input($"pair.{member}");
}
