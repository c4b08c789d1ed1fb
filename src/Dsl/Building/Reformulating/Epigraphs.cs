using OnOffQp.Expressions;
using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Building;

/// <summary>Makes the variable that lies above a maximum or a square root.</summary>
internal sealed class Epigraphs(Layout layout)
{
    private readonly Dictionary<Atom, int> helpers = [];

    /// <summary>What stands under a square root. With a linear part, or a negative constant, the root would not be convex.</summary>
    public static QuadraticFunction Radicand(RootAtom root, Reformulation reformulation) =>
        ConvexFunction.Of(root.Argument, Sense.AtMost, reformulation) is { Linear.Count: 0, Constant: >= 0 } squares
            ? squares
            : throw new ModelException(
                $"Sqrt takes a block or a sum of squares, but was given {ExpressionText.Of(root.Argument.Root)}. "
                + "For a benchmark, set Around on a block; to follow another curve, use Piecewise.");

    public int Of(MaxAtom max, Reformulation reformulation)
    {
        if (helpers.TryGetValue(max, out var t))
            return t;
        helpers[max] = t = layout.AddAuxiliary(layout.Auxiliary("max"), reformulation.Ranges.Of(max), at => at.Of(max));
        foreach (var argument in max.Arguments)
            layout.AddRow(layout.Columns[t].Name, ConvexFunction.Of(argument, Sense.AtMost, reformulation).Minus(t), Sense.AtMost);
        return t;
    }

    /// <summary>t ≥ √q is the cone q / t ≤ t.</summary>
    public int Of(RootAtom root, Reformulation reformulation)
    {
        if (helpers.TryGetValue(root, out var t))
            return t;
        var (constant, _, terms) = Radicand(root, reformulation);
        if (constant > 0)
        {
            // A cone has no place for a constant but as the square of a variable that is fixed.
            var one = layout.AddAuxiliary(layout.Auxiliary("one") with { Lower = 1, Upper = 1 }, _ => 1);
            terms = [.. terms, new DiagonalTerm(new([one], [constant]))];
        }

        var squares = new QuadraticFunction(0, SparseVector.Empty, terms);
        var norm = layout.Auxiliary("root") with { Lower = 0 };
        helpers[root] = t = layout.AddAuxiliary(norm, at => Math.Sqrt(Math.Max(squares.Evaluate(at.Point), 0)));
        layout.AddRow(norm.Name, squares.Minus(t), Sense.AtMost, divisor: t);
        return t;
    }
}
