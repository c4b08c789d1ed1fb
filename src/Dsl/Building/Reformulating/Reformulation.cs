using OnOffQp.Expressions;

namespace OnOffQp.Building;

/// <summary>
/// Replaces functions by helper variables and rows. Where a smaller value is better, a convex function becomes a variable that lies above it.
/// Where the value must be exact, only functions of switches, piecewise-linear ones, and those whose branch the bounds settle can stand.
/// </summary>
internal sealed class Reformulation(Layout layout)
{
    private readonly PositiveParts positiveParts = new(layout);
    private readonly Epigraphs epigraphs = new(layout);
    private readonly Dictionary<Atom, AffineFunction> exact = [];

    public Layout Layout { get; } = layout;

    public Ranges Ranges { get; } = new(layout);

    public Switching Switching { get; } = new(layout);

    public AffineFunction Exact(Expansion expansion) => Estimate(expansion, 0);

    /// <summary>
    /// A linear function that is at least the expression if the side is positive, at most if negative, and equal if 0. The helpers can always
    /// make it equal.
    /// </summary>
    public AffineFunction Estimate(Expansion expansion, double side)
    {
        if (expansion.Atoms.Count == 0)
            return expansion.AffineFunction;
        var function = ConvexFunction.Of(expansion, side > 0 ? Sense.AtMost : side < 0 ? Sense.AtLeast : Sense.Equal, this);
        return function.Terms.Length == 0
            ? new AffineFunction(function.Constant, function.Linear).Times(side < 0 ? -1 : 1)
            : throw new ModelException($"{ExpressionText.Of(expansion.Root)} is quadratic, but stands where only a linear expression can.");
    }

    /// <summary>Adds to the sum what stands for weight·atom: exactly, or else from above.</summary>
    public void Add(Atom atom, double weight, bool isExact, AffineSum sum)
    {
        switch (atom)
        {
            case AndAtom and:
                sum.Add(Once(and, () => AffineFunction.Of(Switching.And([.. and.Parts.Select(part => Exact(new(part.Value)))]))), weight);
                break;
            case PiecewiseAtom piecewise:
                AddPiecewise(piecewise, weight, isExact, sum);
                break;
            case AbsAtom { Argument: var e } when Ranges.SignOf(e) is not 0 and var sign:
                sum.Add(Estimate(e, isExact ? 0 : sign * weight), sign * weight);
                break;
            case AbsAtom { Argument: var e }:
                if (!positiveParts.TryAddAbsolute(Exact(e), atom, weight, isExact, sum))
                    throw Misused("absolute value", e, "minimised or bounded above. For a least size, use MinSize on an [OnOff] variable");
                break;
            case MaxAtom { Arguments: [{ Atoms: [] } first, { Atoms: [] } second] }:
                var (shorter, longer) = first.AffineFunction.Terms.Count < second.AffineFunction.Terms.Count ? (first, second) : (second, first);
                sum.Add(shorter.AffineFunction, weight);
                if (!positiveParts.TryAdd(longer.AffineFunction.Plus(shorter.AffineFunction.Times(-1)), atom, weight, isExact, sum))
                    throw MisusedMax(longer);
                break;
            case MaxAtom max:
                sum.Add(weight > 0 && !isExact ? epigraphs.Of(max, this) : throw MisusedMax(max.Arguments[0]), weight);
                break;
            case RatioAtom:
                throw new ModelException("a ratio can only be the whole objective. For a floor on it, write numerator >= floor * Risk.Sqrt().");
            case RootAtom root when weight > 0 && !isExact:
                sum.Add(epigraphs.Of(root, this), weight);
                break;
            default:
                throw Misused("square root", ((RootAtom)atom).Argument, "minimised or bounded above");
        }
    }

    private static ModelException MisusedMax(Expansion argument) =>
        Misused("Max or Min", argument, "minimised or bounded above if it is a Max, and the reverse if a Min. For one of several rules, write |");

    private static ModelException Misused(string function, Expansion argument, string use) => new(
        $"the {function} that holds {argument.Variables.FirstOrDefault()?.Name ?? ExpressionText.Of(argument.Root)} is not convex here: "
        + $"it can only be {use}.");

    /// <summary>Where every kink bends the right way, the function is its first piece plus a positive part for each, and needs no switch.</summary>
    private void AddPiecewise(PiecewiseAtom atom, double weight, bool isExact, AffineSum sum)
    {
        var function = atom.Function;
        var rises = Enumerable.Range(0, function.Pieces).Select(piece => Math.Sign(function.Slope(piece))).Where(sign => sign != 0).Distinct();
        var e = Estimate(atom.Argument, !isExact && rises.ToList() is [var rise] ? rise * weight : 0);
        var range = Layout.RangeOf(e);
        if (function.Kinks.Any(kink => kink.X > range.Least && kink.X < range.Greatest && (isExact || weight * kink.Change < 0)))
        {
            sum.Add(atom.Argument.Atoms.Count == 0 ? Once(atom, Choose) : Choose(), weight);
            return;
        }

        sum.Add(e, weight * function.Slope(0));
        sum.Constant += weight * function.Intercept(0);
        foreach (var (x, change) in function.Kinks)
        {
            var beyond = e with { Constant = e.Constant - x };
            if (!positiveParts.TryAdd(beyond, beyond, weight * change, isExact, sum))
                sum.Add(beyond, x <= range.Least ? weight * change : 0);
        }

        AffineFunction Choose() => Switching.Piecewise(function, e);
    }

    private AffineFunction Once(Atom atom, Func<AffineFunction> make) => exact.TryGetValue(atom, out var known) ? known : exact[atom] = make();
}
