using OnOffQp.Expressions;
using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Building;

/// <summary>
/// Turns ±(an expression) into a function that the solver can minimise or bound above, keeping every structure that is plainly convex.
/// </summary>
internal sealed class ConvexFunction
{
    private readonly Layout layout;
    private readonly AffineSum affine = new();
    private readonly SquareSum squares;
    private readonly List<QuadraticTerm> blocks = [];
    private LooseProducts? loose;

    private ConvexFunction(Layout layout) => (this.layout, squares) = (layout, new(affine));

    /// <param name="expansion">The expression.</param>
    /// <param name="sense">AtMost to minimise it or bound it above; AtLeast to get its negative; Equal if it must be linear.</param>
    /// <param name="absolutes">The model's absolute values so far.</param>
    /// <param name="layout">The model's variables, for their names.</param>
    public static QuadraticFunction Of(Expansion expansion, Sense sense, AbsoluteValues absolutes, Layout layout)
    {
        var sign = sense == Sense.AtLeast ? -1 : 1;
        var function = new ConvexFunction(layout);
        function.affine.Add(expansion.AffineFunction, sign);
        foreach (var (atom, weight) in expansion.Atoms)
        {
            if (atom is Block block)
                function.Add(block, sign * weight);
            else if (atom is ProductAtom product)
                function.Add(product, sign * weight);
            else if (!absolutes.TryAdd((AbsAtom)atom, sign * weight, sense == Sense.Equal, function.affine))
                throw MisusedAbsolute(layout.Columns[((AbsAtom)atom).Argument.Terms.Indices[0]].Name);
        }

        var (terms, linear) = (function.Terms(), function.affine.ToAffine());
        if (sense == Sense.Equal && terms.Length > 0)
            throw new ModelException("a quadratic cannot be set equal to anything, as that is not convex. Bound it above with <= instead.");
        var result = new QuadraticFunction(linear.Constant, linear.Terms, terms);
        var isFinite = linear.IsFinite && Array.TrueForAll(terms, term => double.IsFinite(Math.Pow(Dense.LargestMagnitude(term.Offsets), 2)));
        return isFinite ? result : throw new ModelException("the numbers overflow. Use smaller units.");
    }

    private static ModelException MisusedAbsolute(string variable) => new(
        $"the absolute value that holds {variable} is not convex here: it can only be minimised or bounded above. "
        + "For a least size, use MinSize on an [OnOff] variable.");

    private void Add(Block block, double weight)
    {
        affine.Add(new AffineFunction(block.Function.Constant, block.Function.Linear), weight);
        foreach (var term in block.Function.Terms)
        {
            if (weight > 0)
                blocks.Add(weight == 1 ? term : term.Times(weight));
            else
                Loosen(term, weight);
        }
    }

    private void Add(ProductAtom product, double weight)
    {
        var (left, right) = (product.Left, product.Right);
        var ratio = left.RatioTo(right);
        if (weight * ratio > 0)
        {
            // left = ratio·right + a constant
            squares.Add(right, weight * ratio);
            affine.Add(right, weight * (left.Constant - (ratio * right.Constant)));
            return;
        }

        affine.Add(left, weight * right.Constant);
        affine.Add(right.Terms, weight * left.Constant);
        if (left.Terms.Count > 0 && right.Terms.Count > 0)
            (loose ??= new()).Add(left.Terms, right.Terms, weight);
    }

    /// <summary>Multiplies a term out.</summary>
    private void Loosen(QuadraticTerm term, double weight)
    {
        var (constant, linear, _) = new QuadraticFunction(0, SparseVector.Empty, [term]).Expanded(layout.Columns.Count);
        affine.Add(new AffineFunction(constant, linear), weight);
        (loose ??= new()).Add(term, weight);
    }

    /// <summary>
    /// Products that are not convex alone may be with the squares, or with the blocks too; only then do those give up their structure.
    /// </summary>
    private QuadraticTerm[] Terms()
    {
        var kept = squares.Terms();
        if (loose is null)
            return [.. blocks, .. kept];

        List<QuadraticTerm>? merged;
        foreach (var lender in new[] { kept, blocks })
        {
            if (loose.TryConvex(layout, out merged, out _))
                return [.. blocks, .. kept, .. merged];
            lender.ForEach(term => Loosen(term, 1));
            lender.Clear();
        }

        return loose.TryConvex(layout, out merged, out var fault) ? [.. merged] : throw new ModelException(fault);
    }
}
