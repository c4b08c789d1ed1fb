// The runtime's Kernels/Formulas are linked into this project, where their types are symbols: running a formula records it.
global using Affine = OnOffQp.Generators.Kernels.Symbol;
global using Lanes = OnOffQp.Generators.Kernels.Symbol;
global using Real = OnOffQp.Generators.Kernels.Symbol;
using OnOffQp.Generators.Kernels;

namespace OnOffQp.Kernels;

/// <summary>The recording twin of the runtime's class of this name.</summary>
internal static class Arithmetic
{
    public static Symbol Min(Symbol a, Symbol b) =>
        a.Value == double.PositiveInfinity || b.Value <= a.Value ? b
        : b.Value == double.PositiveInfinity || a.Value <= b.Value ? a
        : new(Operation.Min, a, b);

    public static Symbol Max(Symbol a, Symbol b) =>
        a.Value == double.NegativeInfinity || b.Value >= a.Value ? b
        : b.Value == double.NegativeInfinity || a.Value >= b.Value ? a
        : new(Operation.Max, a, b);

    public static Symbol Sqrt(Symbol a) => a.Value is { } known ? Math.Sqrt(known) : new Symbol(Operation.Sqrt, a);

    public static Symbol IfPositive(Symbol test, Symbol value) =>
        test.Value > 0 ? value : test.Value <= 0 || value.Value == 0 ? 0 : new Symbol(Operation.IfPositive, test, value);

    public static Symbol Named(string name, Symbol value) =>
        value.Operation is Operation.Local or Operation.Variable ? value
        : new(Operation.Local, value) { Text = name, Value = value.Value };
}
