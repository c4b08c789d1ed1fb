using OnOffQp.Expressions;

namespace OnOffQp.Building;

/// <summary>The least and greatest values that the variables' bounds allow an expression.</summary>
internal sealed class Ranges(Layout layout)
{
    private readonly Dictionary<Atom, (double, double)> known = [];

    public (double Least, double Greatest) Of(Expansion expansion)
    {
        var (least, greatest) = layout.RangeOf(expansion.AffineFunction);
        foreach (var (atom, weight) in expansion.Atoms)
        {
            var (low, high) = Of(atom);
            (least, greatest) = (least + (weight * (weight > 0 ? low : high)), greatest + (weight * (weight > 0 ? high : low)));
        }

        return (least, greatest);
    }

    public (double Least, double Greatest) Of(Atom atom) => known.TryGetValue(atom, out var range) ? range : known[atom] = atom switch
    {
        AndAtom => (0, 1),
        AbsAtom abs when Of(abs.Argument) is var (least, greatest) => (Math.Max(Math.Max(least, -greatest), 0), Math.Max(-least, greatest)),
        MaxAtom max => (max.Arguments.Max(argument => Of(argument).Least), max.Arguments.Max(argument => Of(argument).Greatest)),
        PiecewiseAtom piecewise => Over(piecewise.Function, Of(piecewise.Argument)),
        ProductAtom product when product.Left != product.Right => (double.NegativeInfinity, double.PositiveInfinity),
        RatioAtom => (double.NegativeInfinity, double.PositiveInfinity),
        _ => (0, double.PositiveInfinity),
    };

    /// <summary>1 if the expression cannot be negative, −1 if it cannot be positive, else 0.</summary>
    public int SignOf(Expansion expansion) => Of(expansion) switch { ( >= 0, _) => 1, (_, <= 0) => -1, _ => 0 };

    private static (double, double) Over(Polyline function, (double Least, double Greatest) range)
    {
        var values = function.Kinks.Select(kink => Math.Clamp(kink.X, Math.Min(range.Least, range.Greatest), range.Greatest))
            .Concat([range.Least, range.Greatest]).Select(function.At).ToList();
        return (values.Min(), values.Max());
    }
}
